import { type Bytes, fits, writeUint32 } from "@inet/bytes";
import { toBytes } from "./address.js";

/** What `inet_addr` and `inet_network` return for malformed text. It is also 255.255.255.255. */
export const INADDR_NONE = 0xffffffff;

/** A C integer literal, then a dot or the end. Only ASCII white space may trail. */
const PART = /(?:0x([\da-f]+)|(0[0-7]*)|([1-9]\d*))(?:(\.)|[ \t-\r]*$)/iy;

/** The one to four numbers of the dotted notation, of any size, or `null`. */
function readParts(text: string): number[] | null {
  if (typeof text !== "string") return null;
  const parts: number[] = [];
  PART.lastIndex = 0;
  while (parts.length < 4) {
    const match = PART.exec(text);
    if (!match) break;
    const [, hex, octal, decimal, dot] = match;
    parts.push(Number.parseInt(hex ?? octal ?? decimal, hex ? 16 : octal ? 8 : 10));
    if (!dot) return parts;
  }
  return null;
}

/** The address, or -1. Each part is a byte, but the last, which fills all that is left. */
function readAddress(text: string): number {
  const parts = readParts(text);
  if (!parts) return -1;
  const last = parts.pop() as number;
  if (last >= 256 ** (4 - parts.length) || parts.some((part) => part > 255)) return -1;
  return parts.reduce((sum, part, i) => sum + part * 256 ** (3 - i), last);
}

/**
 * Reads one to four decimal, octal or hex parts into the first four bytes of `addr`, and returns 1.
 * It returns 0, and writes nothing, for bad text or a short `addr`. Without `addr` it only checks.
 * Unlike C, it refuses text after trailing white space.
 *
 * @example
 * ```ts
 * import { inet_aton, inet_ntoa } from "@inet/v4-legacy";
 *
 * const addr = new Uint8Array(4);
 * inet_aton("0x7f.1", addr); // => 1
 * inet_ntoa(addr); // => "127.0.0.1"
 * ```
 */
export function inet_aton(cp: string, addr?: Uint8Array | null): 0 | 1 {
  const value = readAddress(cp);
  if (value < 0) return 0;
  if (addr === null || addr === undefined) return 1;
  if (!fits(addr, 0, 4)) return 0;
  writeUint32(addr, 0, value);
  return 1;
}

/**
 * Reads text as `inet_aton` does, and returns the address as a number: `1.2.3.4` is `0x01020304`.
 * Returns `INADDR_NONE` for malformed text.
 */
export function inet_addr(cp: string): number {
  return readAddress(cp) >>> 0;
}

/**
 * Reads a network number of one to four parts of up to 255, packed to the right: `10.1` is
 * `0x0a01`. Returns `INADDR_NONE` for malformed text.
 */
export function inet_network(cp: string): number {
  const parts = readParts(cp);
  if (!parts || parts.some((part) => part > 255)) return INADDR_NONE;
  return parts.reduce((sum, part) => sum * 256 + part);
}

/**
 * Reads the forms of `inet_aton`, such as `127.1`, `0x7f000001` and `010.0.0.1`, into four new
 * bytes. Returns `null` for other text.
 */
export function parseLegacyIPv4(text: string): Bytes | null {
  const value = readAddress(text);
  return value < 0 ? null : toBytes(value);
}
