import { copyBytes, fits, isUint } from "@inet/bytes";
import {
  isAlignment,
  isOptionType,
  isOut,
  type OptionOut,
  optionEnd,
  pad,
  roundUp,
  Wire,
} from "./wire.js";

/** Whether the header may grow from `offset` to `end`. The sizing pass ignores `extlen`. */
function hasRoom(extbuf: Uint8Array | null, extlen: number, offset: number, end: number): boolean {
  if (offset < Wire.FirstOption || end > Wire.MaxHeader) return false;
  return extbuf === null || (fits(extbuf, 0, extlen) && end <= extlen);
}

/**
 * Starts a header and returns 2, the offset of its first option. With a buffer, `extlen` must be a
 * multiple of 8 from 8 to 2048, or the result is -1. To learn the size first, pass `null` here and
 * in the later calls; then nothing is written.
 */
export function inet6_opt_init(extbuf: Uint8Array | null, extlen: number): number {
  if (extbuf === null) return Wire.FirstOption;
  if (!fits(extbuf, 0, extlen) || extlen < 8 || extlen > Wire.MaxHeader || extlen % 8) return -1;
  extbuf[Wire.LengthByte] = extlen / 8 - 1;
  return Wire.FirstOption;
}

/**
 * Adds an option with room for `len` bytes, and pads in front of it so that it ends on a multiple
 * of `align`. (glibc aligns the start of the data instead.) It sets `out.databuf` to a view of that
 * room, and returns the new offset. On failure it returns -1 and writes nothing.
 */
export function inet6_opt_append(
  extbuf: Uint8Array | null,
  extlen: number,
  offset: number,
  type: number,
  len: number,
  align: number,
  out?: OptionOut | null,
): number {
  if (!isUint(offset, Wire.MaxHeader) || !isUint(len, 255)) return -1;
  if (!isOptionType(type) || !isAlignment(align, len)) return -1;
  const end = optionEnd(offset, len, align);
  if (!hasRoom(extbuf, extlen, offset, end)) return -1;
  if (extbuf) {
    const start = end - len - 2;
    pad(extbuf, offset, start);
    extbuf[start] = type;
    extbuf[start + 1] = len;
    if (isOut(out)) out.databuf = extbuf.subarray(start + 2, end);
  }
  return end;
}

/**
 * Pads the header to a multiple of 8 bytes, sets its length byte, and returns its length. Returns
 * -1 on failure.
 */
export function inet6_opt_finish(
  extbuf: Uint8Array | null,
  extlen: number,
  offset: number,
): number {
  if (!isUint(offset, Wire.MaxHeader)) return -1;
  const end = roundUp(offset, 8);
  if (!hasRoom(extbuf, extlen, offset, end)) return -1;
  if (extbuf) {
    pad(extbuf, offset, end);
    extbuf[Wire.LengthByte] = end / 8 - 1;
  }
  return end;
}

/**
 * Copies `val` into an option's data, and returns the offset after it; or -1 if it does not fit.
 */
export function inet6_opt_set_val(
  databuf: Uint8Array,
  offset: number,
  val: Uint8Array,
  vallen: number = val?.length,
): number {
  if (!fits(databuf, offset, vallen) || !fits(val, 0, vallen)) return -1;
  copyBytes(databuf, offset, val, 0, vallen);
  return offset + vallen;
}
