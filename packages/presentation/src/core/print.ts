// Text is gathered as character codes and made a string in one step. Concatenation would build a
// rope that the first reader has to flatten, at more than the cost of the printing.
import { Char, hexDigit } from "./chars.js";

/** How many decimal digits each byte has. */
const DIGITS: Uint8Array = /* @__PURE__ */ Uint8Array.from(
  /* @__PURE__ */ new Uint8Array(256),
  (_, byte) => `${byte}`.length,
);

const codesByLength: number[][] = [];

/** An array of this length, which every call shares. */
function codesOf(length: number): number[] {
  codesByLength[length] ??= Array(length).fill(0);
  return codesByLength[length];
}

/** Dotted decimal. The caller has checked the bounds. `(9 - x) >> 31` is -1 if x > 9, else 0. */
export function printIPv4(src: Uint8Array, offset: number): string {
  const codes = codesOf(
    3 +
      DIGITS[src[offset]] +
      DIGITS[src[offset + 1]] +
      DIGITS[src[offset + 2]] +
      DIGITS[src[offset + 3]],
  );
  let length = 0;
  for (let i = 0; i < 4; i++) {
    const byte = src[offset + i];

    // Division by 10 and by 100, exact for a byte.
    const tens = (byte * 205) >> 11;
    const hundreds = (byte * 41) >> 12;
    if (i) codes[length++] = Char.Dot;
    // A leading zero is written, then overwritten: cheaper than an unpredictable branch.
    codes[length] = Char.Zero + hundreds;
    length -= (99 - byte) >> 31;
    codes[length] = Char.Zero + tens - hundreds * 10;
    length -= (9 - byte) >> 31;
    codes[length++] = Char.Zero + byte - tens * 10;
  }
  return String.fromCharCode(...codes);
}

/** RFC 5952 text, with a dotted tail if IPv4-mapped. The caller has checked the bounds. */
export function printIPv6(src: Uint8Array, offset: number): string {
  // `::` takes the longest run of two or more zero groups, and the first of equals.
  // Both are counted in bytes.
  let gapStart = -1;
  let gapLength = 2;
  for (let i = 0, run = 0; i < 16; i += 2) {
    run = src[offset + i] | src[offset + i + 1] ? 0 : run + 2;
    if (run > gapLength) {
      gapLength = run;
      gapStart = i + 2 - run;
    }
  }
  if (!gapStart && gapLength === 10 && (src[offset + 10] & src[offset + 11]) === 0xff) {
    return `::ffff:${printIPv4(src, offset + 12)}`;
  }

  const codes = codesOf(39);
  let length = 0;
  for (let i = 0; i < 16; i += 2) {
    if (i === gapStart) {
      if (!i) codes[length++] = Char.Colon;
      codes[length++] = Char.Colon;
      i += gapLength - 2;
    } else {
      const group = (src[offset + i] << 8) | src[offset + i + 1];
      // From the first digit that is not zero: the complement of the leading zeros is its top bit.
      for (let shift = ~Math.clz32(group | 1) & 12; shift >= 0; shift -= 4) {
        codes[length++] = hexDigit((group >> shift) & 15);
      }
      if (i < 14) codes[length++] = Char.Colon;
    }
  }
  return String.fromCharCode(...codes).slice(0, length);
}

/** Eight groups of four digits. The caller has checked the length. */
export function printExpanded(src: Uint8Array): string {
  const codes = codesOf(39);
  for (let i = 0, length = 0; i < 16; i++) {
    if (i && !(i & 1)) codes[length++] = Char.Colon;
    codes[length++] = hexDigit(src[i] >> 4);
    codes[length++] = hexDigit(src[i] & 15);
  }
  return String.fromCharCode(...codes);
}
