import { fits } from "@inet/bytes";
import { type InAddr, requireNumber, toNumber } from "./address.js";

/** The text of each byte, and then the same with a dot: joining four strings is faster than seven. */
const PARTS: string[] = /* @__PURE__ */ Array.from({ length: 512 }, (_, i) =>
  i < 256 ? `${i}` : `${i - 256}.`,
);

/** Returns an address in dotted decimal. Throws a `RangeError` for a bad address. */
export function inet_ntoa(addr: InAddr): string {
  const value = requireNumber(addr);
  const dotted = (shift: number): string => PARTS[256 + ((value >> shift) & 255)];
  return dotted(24) + dotted(16) + dotted(8) + PARTS[value & 255];
}

/**
 * Writes the dotted text and a zero byte to `buffer`, and returns the text's length, as on HP-UX.
 * Returns -1, and writes nothing, if they do not fit `buflen` or an argument is bad.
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
