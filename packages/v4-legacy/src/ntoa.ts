import { fits } from "@inet/bytes";
import { type InAddr, requireNumber, toNumber } from "./address.js";

/** Returns an address in dotted decimal. Throws a `RangeError` for a bad address. */
export function inet_ntoa(addr: InAddr): string {
  const value = requireNumber(addr);
  return `${value >>> 24}.${(value >> 16) & 255}.${(value >> 8) & 255}.${value & 255}`;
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
