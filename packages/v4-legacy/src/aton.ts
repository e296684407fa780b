import { type Bytes, fits, writeUint32 } from "@inet/bytes";
import { toBytes } from "./address.js";

/** What `inet_addr` and `inet_network` return for malformed text. It is also 255.255.255.255. */
export const INADDR_NONE = 0xffffffff;

const enum Char {
  Dot = 46,
  Zero = 48,
  LowerA = 97,
  LowerX = 120,
  /** The bit that makes a letter lowercase. */
  Lower = 32,
}

/** The value of a hex digit. Any other character gives 16 or more. */
function digitValue(code: number): number {
  const decimal = code ^ Char.Zero;
  if (decimal < 10) return decimal;
  const letter = (code | Char.Lower) - Char.LowerA;
  return letter < 0 ? 16 : letter + 10;
}

/**
 * Reads one to four C integer literals with dots between them, or returns -1. Every part is a byte,
 * except that in an address the last one fills all the bytes that are left.
 */
function readDotted(text: string, isAddress: boolean): number {
  if (typeof text !== "string") return -1;
  const end = text.length;
  let packed = 0;
  for (let index = 0, dots = 0; dots < 4 && index < end; dots++, index++) {
    let base = 10;
    if (text.charCodeAt(index) === Char.Zero) {
      base = index + 1 < end && (text.charCodeAt(index + 1) | Char.Lower) === Char.LowerX ? 16 : 8;
      if (base === 16) index += 2;
    }
    const start = index;
    let part = 0;
    let code = 0;
    for (; index < end; index++) {
      code = text.charCodeAt(index);
      const digit = digitValue(code);
      if (digit >= base) break;
      part = part * base + digit;
    }
    if (index === start) return -1;
    if (code !== Char.Dot) {
      // Only ASCII whitespace may follow.
      if (index < end && /[^ \t-\r]/.test(text.slice(index))) return -1;
      const room = isAddress ? (0xffffffff >>> (8 * dots)) + 1 : 256;
      return part < room ? packed * room + part : -1;
    }
    if (part > 255) return -1;
    packed = (packed << 8) | part;
  }
  return -1;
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
  const value = readDotted(cp, true);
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
  return readDotted(cp, true) >>> 0;
}

/**
 * Reads a network number of one to four parts of up to 255, packed to the right: `10.1` is
 * `0x0a01`. Returns `INADDR_NONE` for malformed text.
 */
export function inet_network(cp: string): number {
  return readDotted(cp, false) >>> 0;
}

/**
 * Reads the forms of `inet_aton`, such as `127.1`, `0x7f000001` and `010.0.0.1`, into four new
 * bytes. Returns `null` for other text.
 */
export function parseLegacyIPv4(text: string): Bytes | null {
  const value = readDotted(text, true);
  return value < 0 ? null : toBytes(value);
}
