// Hop-by-Hop and Destination Options headers: RFC 8200, sections 4.2, 4.3 and 4.6. The length is in
// 8-byte units, not counting the first 8 bytes. Pad1 is a single zero byte.
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +---------------+---------------+---------------+---------------+
//   |  next header  |     length    |  option type  |  data length  |
//   +---------------+---------------+---------------+---------------+
//   |           data, then further options and padding ...          |
//   +---------------------------------------------------------------+
import { isUint } from "@inet/bytes";

export const enum Wire {
  LengthByte = 1,
  FirstOption = 2,
  MaxHeader = 2048,
}

export const enum Padding {
  Pad1 = 0,
  PadN = 1,
}

/**
 * Replaces C's output pointers. Pass `{}`, and the function sets its fields. `type` is the option
 * type, and `len` is the length of its data in bytes. `databuf` is a view of that data in the
 * header, not a copy. `inet6_opt_append` sets only `databuf`.
 */
export type OptionOut = { type?: number; len?: number; databuf?: Uint8Array };

/** Anything but an object counts as C's null pointer. */
export function isOut(out: OptionOut | null | undefined): out is OptionOut {
  return typeof out === "object" && out !== null;
}

export function isOptionType(type: number): boolean {
  return isUint(type, 255) && type > Padding.PadN;
}

/** C requires `align <= len`, which would rule out an empty option, so that may have align 1. */
export function isAlignment(align: number, length: number): boolean {
  return align === 1 || ((align === 2 || align === 4 || align === 8) && align <= length);
}

export function roundUp(offset: number, align: number): number {
  return (offset + align - 1) & -align;
}

/** Where an option ends if it is added at `offset`. RFC 3542, section 8, aligns the end. */
export function optionEnd(offset: number, length: number, align: number): number {
  return roundUp(offset + 2 + length, align);
}

/** Fills `from` up to `to` with one Pad1 or one zeroed PadN. */
export function pad(header: Uint8Array, from: number, to: number): void {
  for (let i = from; i < to; i++) header[i] = 0;
  if (to - from > 1) {
    header[from] = Padding.PadN;
    header[from + 1] = to - from - 2;
  }
}

/**
 * Where the next option that is not padding starts, or `end` if there is none.
 * For an option or padding that runs past `end`, the complement (`~`) of where it starts.
 */
export function seekOption(header: Uint8Array, offset: number, end: number): number {
  while (offset < end) {
    if (header[offset] === Padding.Pad1) {
      offset++;
      continue;
    }
    if (offset + 2 > end || offset + 2 + header[offset + 1] > end) return ~offset;
    if (header[offset] !== Padding.PadN) return offset;
    offset += 2 + header[offset + 1];
  }
  return end;
}
