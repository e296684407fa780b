import { copyBytes, fits, isBytes, isUint, reverseAddresses } from "@inet/bytes";
import { addressAt, addressOffset, Routing, Wire } from "./wire.js";

/** The type of a plain list of hops. RFC 5095 deprecates it, and Linux will not send it. */
export const IPV6_RTHDR_TYPE_0 = 0;
/** The type of Mobile IPv6's header, which holds exactly one address. */
export const IPV6_RTHDR_TYPE_2 = 2;

/**
 * Returns the size in bytes of a type 0 header with 0 to 127 addresses, or of a type 2 header with
 * one. Anything else gives 0.
 */
export function inet6_rth_space(type: number, segments: number): number {
  const valid =
    type === Routing.Source ? isUint(segments, 127) : type === Routing.Mobile && segments === 1;
  return valid ? addressOffset(segments) : 0;
}

/**
 * Starts a zeroed header with room for `segments` addresses, and returns `bp`. Returns `null` if it
 * cannot.
 */
export function inet6_rth_init(
  bp: Uint8Array,
  bp_len: number,
  type: number,
  segments: number,
): Uint8Array | null {
  const size = inet6_rth_space(type, segments);
  if (size === 0 || !fits(bp, 0, bp_len) || bp_len < size) return null;
  bp.fill(0, 0, size);
  bp[Wire.LengthByte] = 2 * segments;
  bp[Wire.Type] = type;
  return bp;
}

/**
 * Returns how many addresses the header has room for. Returns -1 for a type other than 0 or 2, an
 * odd length, a short buffer, or more segments left than addresses.
 */
export function inet6_rth_segments(bp: Uint8Array): number {
  if (!isBytes(bp) || bp.length < Wire.Addresses || bp[Wire.LengthByte] & 1) return -1;
  const count = bp[Wire.LengthByte] >> 1;
  const size = inet6_rth_space(bp[Wire.Type], count);
  return size > 0 && size <= bp.length && bp[Wire.SegmentsLeft] <= count ? count : -1;
}

/**
 * Copies 16 bytes of `addr` to the next free slot, and returns 0; or -1 if the header is full or
 * damaged.
 */
export function inet6_rth_add(bp: Uint8Array, addr: Uint8Array): 0 | -1 {
  const count = inet6_rth_segments(bp);
  if (count < 0 || bp[Wire.SegmentsLeft] === count || !fits(addr, 0, 16)) return -1;
  copyBytes(bp, addressOffset(bp[Wire.SegmentsLeft]), addr, 0, 16);
  bp[Wire.SegmentsLeft]++;
  return 0;
}

/**
 * Writes the type 0 header for the way back to `output`, which may overlap `input` in any way, and
 * returns 0. Returns -1 for another type, a damaged header or a short `output`.
 */
export function inet6_rth_reverse(input: Uint8Array, output: Uint8Array): 0 | -1 {
  const count = inet6_rth_segments(input);
  const size = addressOffset(count);
  if (count < 0 || input[Wire.Type] !== Routing.Source || !fits(output, 0, size)) return -1;
  if (output !== input) copyBytes(output, 0, input, 0, size);
  reverseAddresses(output, Wire.Addresses, count);
  output[Wire.SegmentsLeft] = count;
  return 0;
}

/** Returns a view of address `index`, counted from 0; or `null` if there is none. */
export function inet6_rth_getaddr(bp: Uint8Array, index: number): Uint8Array | null {
  return isUint(index, inet6_rth_segments(bp) - 1) ? addressAt(bp, index) : null;
}
