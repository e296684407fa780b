// The text of print.ts, straight into bytes. One function for both kinds of array would slow each,
// so a test ties the two files together.
//
// A leading zero is written and then overwritten, which is cheaper than an unpredictable branch:
// `(9 - x) >>> 31` is 1 if x > 9, else 0.
import { Char, hexDigit } from "./chars.js";

/** Writes dotted decimal, and returns where it ends. The caller has checked the bounds. */
export function writeIPv4(src: Uint8Array, offset: number, dst: Uint8Array, at: number): number {
  for (let i = 0; i < 4; i++) {
    const byte = src[offset + i];
    // Division by 10 and by 100, exact for a byte.
    const tens = (byte * 205) >> 11;
    const hundreds = (byte * 41) >> 12;
    if (i) dst[at++] = Char.Dot;
    dst[at] = Char.Zero + hundreds;
    at += (99 - byte) >>> 31;
    dst[at] = Char.Zero + tens - hundreds * 10;
    at += (9 - byte) >>> 31;
    dst[at++] = Char.Zero + byte - tens * 10;
  }
  return at;
}

/** Writes the groups of the bytes from `from` to `to`, with colons between them. */
function writeGroups(
  src: Uint8Array,
  from: number,
  to: number,
  dst: Uint8Array,
  at: number,
): number {
  for (let i = from; i < to; i += 2) {
    const group = (src[i] << 8) | src[i + 1];
    if (i > from) dst[at++] = Char.Colon;
    dst[at] = hexDigit(group >> 12);
    at += (0xfff - group) >>> 31;
    dst[at] = hexDigit((group >> 8) & 15);
    at += (0xff - group) >>> 31;
    dst[at] = hexDigit((group >> 4) & 15);
    at += (0xf - group) >>> 31;
    dst[at++] = hexDigit(group & 15);
  }
  return at;
}

/** Writes the text of RFC 5952, and returns where it ends. The caller has checked the bounds. */
export function writeIPv6(src: Uint8Array, offset: number, dst: Uint8Array, at: number): number {
  // A bit for each group that is zero, the first group's lowest.
  let runs = 0;
  for (let i = 0; i < 8; i++)
    runs |= (((src[offset + 2 * i] | src[offset + 2 * i + 1]) - 1) >>> 31) << i;
  // Each step shortens every run by one, so the starts of the longest are what is left last.
  let length = 1;
  for (; runs & (runs >> 1); length++) runs &= runs >> 1;
  if (length === 1) return writeGroups(src, offset, offset + 16, dst, at);

  const gap = offset + 2 * (31 - Math.clz32(runs & -runs));
  at = writeGroups(src, offset, gap, dst, at);
  dst[at++] = Char.Colon;
  dst[at++] = Char.Colon;
  const isMapped = gap === offset && length === 5 && (src[offset + 10] & src[offset + 11]) === 0xff;
  at = writeGroups(src, gap + 2 * length, offset + (isMapped ? 12 : 16), dst, at);
  if (!isMapped) return at;
  dst[at] = Char.Colon;
  return writeIPv4(src, offset + 12, dst, at + 1);
}
