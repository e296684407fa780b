// Text is gathered as character codes and made a string in one step. Concatenation would build a
// rope that the first reader has to flatten, at more than the cost of the printing.

import { Char } from "./chars.js";

// Each grows to the longest text that it has held.
const quadCodes: number[] = [];
const groupCodes: number[] = [];

/** Dotted decimal. The caller has checked the bounds. */
export function printIPv4(src: Uint8Array, offset: number): string {
  let length = 0;
  for (let i = 0; i < 4; i++) {
    if (i > 0) quadCodes[length++] = Char.Dot;
    const byte = src[offset + i];
    // Division by 10 and by 100, exact for a byte.
    const tens = (byte * 205) >> 11;
    const hundreds = (byte * 41) >> 12;
    // A leading zero is written, then overwritten: cheaper than a branch that cannot be guessed.
    quadCodes[length] = Char.Zero + hundreds;
    length += (99 - byte) >>> 31;
    quadCodes[length] = Char.Zero + tens - hundreds * 10;
    length += (9 - byte) >>> 31;
    quadCodes[length++] = Char.Zero + byte - tens * 10;
  }
  return String.fromCharCode(...quadCodes).slice(0, length);
}

/** RFC 5952 text, with a dotted tail if IPv4-mapped. The caller has checked the bounds. */
export function printIPv6(src: Uint8Array, offset: number): string {
  // `::` takes the longest run of two or more zero groups, and the first of equals.
  let gapStart = -1;
  let gapLength = 1;
  for (let i = 0, run = 0; i < 8; i++) {
    run = src[offset + 2 * i] | src[offset + 2 * i + 1] ? 0 : run + 1;
    if (run > gapLength) {
      gapLength = run;
      gapStart = i + 1 - run;
    }
  }

  if (gapStart === 0 && gapLength === 5 && (src[offset + 10] & src[offset + 11]) === 0xff) {
    return `::ffff:${printIPv4(src, offset + 12)}`;
  }
  let length = 0;
  for (let i = 0; i < 8; i++) {
    if (i === gapStart) {
      if (i === 0) groupCodes[length++] = Char.Colon;
      groupCodes[length++] = Char.Colon;
      i += gapLength - 1;
      continue;
    }
    const group = (src[offset + 2 * i] << 8) | src[offset + 2 * i + 1];
    for (let shift = (31 - Math.clz32(group | 1)) & 12; shift >= 0; shift -= 4) {
      const digit = (group >> shift) & 15;
      const toLetter = ((9 - digit) >> 31) & (Char.LowerA - Char.Zero - 10);
      groupCodes[length++] = Char.Zero + digit + toLetter;
    }
    if (i < 7) groupCodes[length++] = Char.Colon;
  }
  return String.fromCharCode(...groupCodes).slice(0, length);
}
