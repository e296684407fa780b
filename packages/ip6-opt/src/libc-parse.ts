import { copyBytes, fits, isUint } from "@inet/bytes";
import { isOptionType, isOut, type OptionOut, Padding, seekOption, Wire } from "./wire.js";

/** Reports the next option of `type` or, for Pad1, of any type. */
function search(
  extbuf: Uint8Array,
  extlen: number,
  offset: number,
  type: number,
  out: OptionOut,
): number {
  if (!fits(extbuf, 0, extlen) || !isUint(offset, extlen) || offset === 1 || extlen < 2) return -1;
  const end = Math.min(extlen, 8 + 8 * extbuf[Wire.LengthByte]);
  let next = offset || Wire.FirstOption;
  for (;;) {
    const start = seekOption(extbuf, next, end);
    if (start < 0 || start === end) return -1;
    next = start + 2 + extbuf[start + 1];
    if (type === Padding.Pad1 || type === extbuf[start]) {
      if (isOut(out)) {
        out.type = extbuf[start];
        out.len = extbuf[start + 1];
        out.databuf = extbuf.subarray(start + 2, next);
      }
      return next;
    }
  }
}

/**
 * Fills `out` with the next option that is not padding, and returns the offset after it. Pass an
 * `offset` of 0 at first, and then the last result. It returns -1 at the end or at a damaged
 * option; `parseOptions` tells the two apart.
 */
export function inet6_opt_next(
  extbuf: Uint8Array,
  extlen: number,
  offset: number,
  out: OptionOut,
): number {
  return search(extbuf, extlen, offset, Padding.Pad1, out);
}

/** Like `inet6_opt_next`, for the next option of this `type`. Padding is never found. */
export function inet6_opt_find(
  extbuf: Uint8Array,
  extlen: number,
  offset: number,
  type: number,
  out: OptionOut,
): number {
  return isOptionType(type) ? search(extbuf, extlen, offset, type, out) : -1;
}

/**
 * Copies from an option's data into `val`, and returns the offset after it; or -1 if that is out of
 * bounds.
 */
export function inet6_opt_get_val(
  databuf: Uint8Array,
  offset: number,
  val: Uint8Array,
  vallen: number = val?.length,
): number {
  if (!fits(databuf, offset, vallen) || !fits(val, 0, vallen)) return -1;
  copyBytes(val, 0, databuf, offset, vallen);
  return offset + vallen;
}
