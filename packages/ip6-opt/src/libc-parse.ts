import { copyBytes, fits, isUint } from "@inet/bytes";
import { isOptionType, isOut, type OptionOut, Padding, seekOption, Wire } from "./wire.js";

/** Finds the next option of `type` or, for Pad1, of any type. */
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
 * Reads the next option of a Hop-by-Hop or Destination Options header, skipping padding.
 *
 * @param extbuf - The header, starting at its Next Header byte.
 * @param extlen - How many bytes of `extbuf` may be read. Reading also stops at the end of the
 *   header, as given by its length byte.
 * @param offset - 0 for the first option. After that, pass the result of the previous call.
 * @param out - Receives the option's `type`, its data length `len`, and `databuf`, a view of its
 *   data in `extbuf`. It is left unchanged if the result is -1.
 * @returns The offset just past the option. Returns -1 if there are no more options, an option is
 *   malformed, or an argument is invalid. Use `parseOptions` to tell the end from an error.
 *
 * @example
 * ```ts
 * import { IP6OPT_ROUTER_ALERT, inet6_opt_next, type OptionOut } from "@inet/ip6-opt";
 *
 * const header = Uint8Array.of(58, 0, 5, 2, 0, 1, 1, 0);
 * const out: OptionOut = {};
 * inet6_opt_next(header, header.length, 0, out); // => 6
 * out; // => { type: IP6OPT_ROUTER_ALERT, len: 2, databuf: Uint8Array.of(0, 1) }
 * inet6_opt_next(header, header.length, 6, out); // => -1
 * ```
 */
export function inet6_opt_next(
  extbuf: Uint8Array,
  extlen: number,
  offset: number,
  out: OptionOut,
): number {
  return search(extbuf, extlen, offset, Padding.Pad1, out);
}

/**
 * Finds the next option of a given type in a Hop-by-Hop or Destination Options header.
 *
 * @param extbuf - The header, starting at its Next Header byte.
 * @param extlen - How many bytes of `extbuf` may be read. The search also stops at the end of the
 *   header, as given by its length byte.
 * @param offset - 0 to search from the first option. To continue, pass the result of the previous
 *   `inet6_opt_find` or `inet6_opt_next`.
 * @param type - The option type, from 2 to 255. The padding types 0 and 1 are never found.
 * @param out - Receives the option's `type`, its data length `len`, and `databuf`, a view of its
 *   data in `extbuf`. It is left unchanged if the result is -1.
 * @returns The offset just past the option. Returns -1 if there is no such option, the search
 *   reaches a malformed option, or an argument is invalid.
 *
 * @example
 * ```ts
 * import { IP6OPT_JUMBO, IP6OPT_ROUTER_ALERT, inet6_opt_find } from "@inet/ip6-opt";
 * import type { OptionOut } from "@inet/ip6-opt";
 *
 * const header = Uint8Array.of(58, 0, 5, 2, 0, 1, 1, 0);
 * const out: OptionOut = {};
 * inet6_opt_find(header, header.length, 0, IP6OPT_ROUTER_ALERT, out); // => 6
 * out.databuf; // => Uint8Array.of(0, 1)
 * inet6_opt_find(header, header.length, 0, IP6OPT_JUMBO, out); // => -1
 * ```
 */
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
 * Copies a field out of an option's data. The bytes are copied as they are, so integers stay
 * big-endian.
 *
 * @param databuf - The option's data: the `out.databuf` set by `inet6_opt_next` or
 *   `inet6_opt_find`.
 * @param offset - Where to read, in bytes from the start of `databuf`.
 * @param val - The buffer that receives the bytes.
 * @param vallen - How many bytes to copy. The default is `val.length`.
 * @returns `offset + vallen`, the offset of the next field. Returns -1 and writes nothing if the
 *   range is out of bounds for `databuf` or `val`.
 *
 * @example
 * ```ts
 * import { inet6_opt_get_val } from "@inet/ip6-opt";
 *
 * const databuf = Uint8Array.of(7, 0x12, 0x34);
 * const val = new Uint8Array(2);
 * inet6_opt_get_val(databuf, 1, val); // => 3
 * val; // => Uint8Array.of(0x12, 0x34)
 * inet6_opt_get_val(databuf, 2, val); // => -1
 * ```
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
