/**
 * What binary parsers and builders throw. Tell errors apart by `code`: `instanceof` fails when a
 * program holds two copies of this package, or both its ESM and CommonJS builds.
 */
export class InetError extends Error {
  /** The cause, such as `TRUNCATED`. Codes are stable; messages are not. */
  declare readonly code: string;
  /** The byte of the input at which the fault lies, where one applies. */
  declare readonly offset: number | undefined;

  constructor(code: string, message: string, offset?: number) {
    super(message);
    this.name = "InetError";
    this.code = code;
    this.offset = offset;
  }
}
