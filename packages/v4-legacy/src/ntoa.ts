import { fits } from "@inet/bytes";
import { type InAddr, requireNumber, toNumber } from "./address.js";

/** The text of each byte, and then the same with a dot: joining four strings is faster than seven. */
const PARTS: string[] = /* @__PURE__ */ Array.from({ length: 512 }, (_, i) =>
  i < 256 ? `${i}` : `${i - 256}.`,
);

/**
 * Formats an IPv4 address in dotted decimal.
 *
 * @param addr - A 32-bit number, signed or unsigned, or a view whose first four bytes are the address.
 * Further bytes are ignored, so use `formatIP` for an address that may be IPv6.
 * @returns The text. There is no failure value: an invalid `addr` throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { inet_addr, inet_ntoa } from "@inet/v4-legacy";
 *
 * inet_ntoa(inet_addr("192.168.1.5") & inet_addr("255.255.255.0")); // => "192.168.1.0"
 * ```
 */
export function inet_ntoa(addr: InAddr): string {
  const value = requireNumber(addr);
  const dotted = (shift: number): string => PARTS[256 + ((value >> shift) & 255)];
  return dotted(24) + dotted(16) + dotted(8) + PARTS[value & 255];
}

/**
 * Formats an IPv4 address like `inet_ntoa`, into the caller's buffer.
 *
 * @param addr - The address, as for `inet_ntoa`.
 * @param buffer - Receives the text as ASCII, followed by a NUL. Sixteen bytes are always enough.
 * @param buflen - How many bytes of `buffer` may be used. The default is all of them.
 * @returns The length of the text without its NUL, as on HP-UX. It returns -1 and writes nothing if
 * the text does not fit or an argument is invalid.
 *
 * @example
 * ```ts
 * import { inet_ntoa_r } from "@inet/v4-legacy";
 *
 * const buffer = new Uint8Array(16);
 * const length = inet_ntoa_r(0xc0000201, buffer);
 * new TextDecoder().decode(buffer.subarray(0, length)); // => "192.0.2.1"
 * ```
 */
export function inet_ntoa_r(
  addr: InAddr,
  buffer: Uint8Array,
  buflen: number = buffer?.length,
): number {
  if (toNumber(addr) < 0 || !fits(buffer, 0, buflen)) return -1;
  const text = inet_ntoa(addr);
  if (text.length >= buflen) return -1;
  for (let i = 0; i < text.length; i++) buffer[i] = text.charCodeAt(i);
  buffer[text.length] = 0;
  return text.length;
}
