/** The codes of the errors that these packages throw. A later release may add some. */
export type InetErrorCode =
  | "BAD_ADDRESS"
  | "BAD_ARGUMENT"
  | "BAD_CAPTURE"
  | "BAD_CIDR"
  | "BAD_FAMILY"
  | "BAD_HEX"
  | "BAD_LENGTH"
  | "BAD_LIST"
  | "BAD_OPTION"
  | "BAD_PLATFORM"
  | "BAD_PORT"
  | "BAD_RANGE"
  | "BAD_SEGMENTS_LEFT"
  | "BAD_TYPE"
  | "BAD_ZONE"
  | "NEEDS_DESTINATION"
  | "OVERRUN"
  | "STRICT_HOP"
  | "TOO_LONG"
  | "TRUNCATED";

/**
 * The error that parsers and builders throw. Test for it with `isInetError`, and check `code` for
 * the cause. `instanceof` fails when a program loads two copies of this package, or both of its
 * builds.
 */
export class InetError extends Error {
  /** The cause, such as `TRUNCATED`. Codes are stable; messages are not. */
  declare readonly code: InetErrorCode | (string & {});
  /**
   * The position of the error, if known: a byte index in binary input, or a character index in
   * text. For an invalid entry in a list of prefixes passed to `@inet/cidr`, it is that entry's
   * index.
   */
  declare readonly offset: number | undefined;

  constructor(code: InetError["code"], message: string, offset?: number) {
    super(message);
    this.name = "InetError";
    this.code = code;
    this.offset = offset;
  }
}

/**
 * Says whether `value` is an `InetError`, whichever copy of this package or whichever realm made it.
 * The `EAI_` errors of name lookups are of another kind.
 *
 * @example
 * ```ts
 * import { InetError, isInetError } from "@inet/bytes";
 *
 * isInetError(new InetError("TRUNCATED", "the header is cut")); // => true
 * isInetError(new RangeError()); // => false
 * ```
 */
export function isInetError(value: unknown): value is InetError {
  const error = value as InetError | null | undefined;
  return error?.name === "InetError" && typeof error.code === "string";
}
