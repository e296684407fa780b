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
 * Starts a Hop-by-Hop or Destination Options header by setting its length byte. Call
 * `inet6_opt_append` for each option, and then `inet6_opt_finish`.
 *
 * To find out how large the buffer must be, make the same calls first with `null` as the buffer.
 *
 * @param extbuf - The buffer for the header, or `null` to calculate the size only.
 * @param extlen - How many bytes of `extbuf` to use: a multiple of 8 from 8 to 2048. It is ignored
 *   if `extbuf` is `null`.
 * @returns 2, the offset to pass to the next call. Returns -1 if `extlen` is invalid or larger than
 *   `extbuf`.
 *
 * @example
 * ```ts
 * import { inet6_opt_init } from "@inet/ip6-opt";
 *
 * inet6_opt_init(null, 0); // => 2
 * inet6_opt_init(new Uint8Array(16), 16); // => 2
 * inet6_opt_init(new Uint8Array(12), 12); // => -1
 * ```
 */
export function inet6_opt_init(extbuf: Uint8Array | null, extlen: number): number {
  if (extbuf === null) return Wire.FirstOption;
  if (!fits(extbuf, 0, extlen) || extlen < 8 || extlen > Wire.MaxHeader || extlen % 8) return -1;
  extbuf[Wire.LengthByte] = extlen / 8 - 1;
  return Wire.FirstOption;
}

/**
 * Appends an option to a header. It writes the option's type and length, and any padding needed
 * before it. Fill in the data afterwards, through `out.databuf` or with `inet6_opt_set_val`.
 *
 * @param extbuf - The buffer passed to `inet6_opt_init`, or `null` to calculate the size only.
 * @param extlen - How many bytes of `extbuf` to use. It is ignored if `extbuf` is `null`.
 * @param offset - The result of `inet6_opt_init` or of the previous `inet6_opt_append`.
 * @param type - The option type, from 2 to 255. Types 0 and 1 are reserved for padding.
 * @param len - The length of the option's data in bytes, from 0 to 255.
 * @param align - 1, 2, 4 or 8. The option ends on a multiple of this, as in RFC 3542 and the BSDs.
 *   (glibc aligns the start of the data instead.) It must not exceed `len`, unless it is 1.
 * @param out - Its `databuf` is set to a view of the option's `len` data bytes in `extbuf`. It is
 *   left unchanged if `extbuf` is `null`.
 * @returns The offset just past the option, to pass to the next call. Returns -1 and writes nothing
 *   if an argument is invalid, or if the header would exceed `extlen` or 2048 bytes.
 *
 * @example
 * ```ts
 * import { IP6OPT_TUNNEL_LIMIT, inet6_opt_append, inet6_opt_init } from "@inet/ip6-opt";
 * import type { OptionOut } from "@inet/ip6-opt";
 *
 * const header = new Uint8Array(8);
 * const out: OptionOut = {};
 * const offset = inet6_opt_init(header, 8);
 * inet6_opt_append(header, 8, offset, IP6OPT_TUNNEL_LIMIT, 1, 1, out); // => 5
 * out.databuf?.set([3]);
 * header.subarray(2, 5); // => Uint8Array.of(IP6OPT_TUNNEL_LIMIT, 1, 3)
 * ```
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
 * Completes a header by padding it to a multiple of 8 bytes. It also sets the length byte to the
 * final length, so the buffer may be larger than the header.
 *
 * @param extbuf - The buffer passed to `inet6_opt_init`, or `null` to calculate the size only.
 * @param extlen - How many bytes of `extbuf` to use. It is ignored if `extbuf` is `null`.
 * @param offset - The result of the last `inet6_opt_append`, or of `inet6_opt_init` if there are no
 *   options.
 * @returns The header's total length in bytes. Returns -1 and writes nothing if the padded header
 *   does not fit or an argument is invalid. The -1 of an earlier call is an invalid `offset`.
 *
 * @example
 * ```ts
 * import { inet6_opt_append, inet6_opt_finish, inet6_opt_init } from "@inet/ip6-opt";
 *
 * // Calculate the size of a header with one option that has 8 bytes of data.
 * let offset = inet6_opt_init(null, 0);
 * offset = inet6_opt_append(null, 0, offset, 0x1e, 8, 4);
 * inet6_opt_finish(null, 0, offset); // => 16
 * ```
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
 * Copies a field into an option's data. The bytes are copied as they are, so encode integers as
 * big-endian first.
 *
 * @param databuf - The option's data: the `out.databuf` set by `inet6_opt_append`.
 * @param offset - Where to write, in bytes from the start of `databuf`.
 * @param val - The bytes to copy.
 * @param vallen - How many bytes of `val` to copy. The default is all of them.
 * @returns `offset + vallen`, the offset of the next field. Returns -1 and writes nothing if the
 *   range is out of bounds for `databuf` or `val`.
 *
 * @example
 * ```ts
 * import { inet6_opt_set_val } from "@inet/ip6-opt";
 *
 * const databuf = new Uint8Array(3);
 * inet6_opt_set_val(databuf, 1, Uint8Array.of(0x12, 0x34)); // => 3
 * databuf; // => Uint8Array.of(0, 0x12, 0x34)
 * inet6_opt_set_val(databuf, 3, Uint8Array.of(0x56)); // => -1
 * ```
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
