import { type Bytes, isBytes } from "@inet/bytes";
import { store, toBytes } from "./address.js";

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
 * Parses an IPv4 address in the traditional notation, with one to four parts. The last part fills all
 * the bytes that are left, so `127.1` is 127.0.0.1. For strict parsing, use `inet_pton`.
 *
 * @param cp - The text. A part is decimal, octal after `0`, or hex after `0x`. Trailing whitespace is
 * allowed, but unlike in C, no text may follow it.
 * @param addr - Receives the address in its first four bytes. Omit it or pass `null` to only check `cp`.
 * @returns 1 on success. It returns 0 and writes nothing if `cp` is invalid, or if `addr` is given
 * and is not a `Uint8Array` of at least four bytes.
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
  if (!isBytes(addr) || addr.length < 4) return 0;
  store(addr, value);
  return 1;
}

/**
 * Parses an IPv4 address like `inet_aton`, and returns it as a number.
 *
 * @param cp - The text, in any form that `inet_aton` accepts.
 * @returns An unsigned number that reads as the address is written: `1.2.3.4` is `0x01020304` on every
 * CPU. Invalid text gives `INADDR_NONE`, which is not -1. That is also the value of 255.255.255.255,
 * so use `inet_aton` to tell the two apart.
 *
 * @example
 * ```ts
 * import { INADDR_NONE, inet_addr } from "@inet/v4-legacy";
 *
 * inet_addr("192.0.2.1"); // => 0xc0000201
 * inet_addr("192.0.2.256"); // => INADDR_NONE
 * ```
 */
export function inet_addr(cp: string): number {
  return readDotted(cp, true) >>> 0;
}

/**
 * Parses a network number, such as those in `/etc/networks`.
 *
 * @param cp - One to four parts of at most 255, each decimal, octal or hex.
 * @returns The parts packed into the low bytes of an unsigned number, or `INADDR_NONE` for invalid text.
 *
 * @example
 * ```ts
 * import { inet_network } from "@inet/v4-legacy";
 *
 * inet_network("10.1"); // => 0x0a01
 * ```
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
