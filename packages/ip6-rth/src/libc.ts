import { copyBytes, fits, isBytes, isUint, reverseAddresses } from "@inet/bytes";
import { addressAt, addressOffset, Routing, Wire } from "./wire.js";

/**
 * The routing type for a plain list of hops. RFC 5095 deprecates it, and Linux will not send it.
 */
export const IPV6_RTHDR_TYPE_0 = 0;
/** The routing type of Mobile IPv6's header, which contains exactly one address. */
export const IPV6_RTHDR_TYPE_2 = 2;

/**
 * Calculates the size of a Routing header, so that you can allocate a buffer for `inet6_rth_init`.
 *
 * @param type - `IPV6_RTHDR_TYPE_0` or `IPV6_RTHDR_TYPE_2`. Use `buildRouting` for other types.
 * @param segments - The number of addresses: 0 to 127 for type 0, and exactly 1 for type 2.
 * @returns The size in bytes, or 0 if `type` or `segments` is invalid.
 *
 * @example
 * ```ts
 * import { IPV6_RTHDR_TYPE_0, IPV6_RTHDR_TYPE_2, inet6_rth_space } from "@inet/ip6-rth";
 *
 * inet6_rth_space(IPV6_RTHDR_TYPE_0, 3); // => 56
 * inet6_rth_space(IPV6_RTHDR_TYPE_2, 3); // => 0
 * ```
 */
export function inet6_rth_space(type: number, segments: number): number {
  const valid =
    type === Routing.Source ? isUint(segments, 127) : type === Routing.Mobile && segments === 1;
  return valid ? addressOffset(segments) : 0;
}

/**
 * Starts a Routing header. It zeroes the header's bytes, and sets its length and type. Call
 * `inet6_rth_add` once for each address.
 *
 * @param bp - The buffer for the header. Bytes after the header are left unchanged.
 * @param bp_len - How many bytes of `bp` may be used: at least `inet6_rth_space(type, segments)`.
 * @param type - `IPV6_RTHDR_TYPE_0` or `IPV6_RTHDR_TYPE_2`.
 * @param segments - The number of addresses: 0 to 127 for type 0, and exactly 1 for type 2.
 * @returns `bp` itself. Returns `null` and writes nothing if `type` or `segments` is invalid, or if
 *   `bp_len` is too small for the header or larger than `bp`.
 *
 * @example
 * ```ts
 * import { IPV6_RTHDR_TYPE_0, inet6_rth_init, inet6_rth_space } from "@inet/ip6-rth";
 *
 * const bp = new Uint8Array(inet6_rth_space(IPV6_RTHDR_TYPE_0, 2));
 * inet6_rth_init(bp, bp.length, IPV6_RTHDR_TYPE_0, 2) === bp; // => true
 * inet6_rth_init(bp, bp.length, IPV6_RTHDR_TYPE_0, 3); // => null
 * ```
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
 * Counts the addresses in a type 0 or type 2 Routing header. The count comes from the header's
 * length, so it includes slots that `inet6_rth_add` has not filled yet. It is not the Segments Left
 * field, which counts the addresses still to visit.
 *
 * @param bp - The header, starting at its Next Header byte. Bytes after it are ignored.
 * @returns The number of addresses, from 0 to 127. Returns -1 if the header has another type, is
 *   truncated, has an invalid length byte, or has more segments left than addresses.
 *
 * @example
 * ```ts
 * import { IPV6_RTHDR_TYPE_0, inet6_rth_init, inet6_rth_segments } from "@inet/ip6-rth";
 *
 * const bp = new Uint8Array(56);
 * inet6_rth_init(bp, bp.length, IPV6_RTHDR_TYPE_0, 3);
 * inet6_rth_segments(bp); // => 3
 * inet6_rth_segments(bp.subarray(0, 40)); // => -1
 * ```
 */
export function inet6_rth_segments(bp: Uint8Array): number {
  if (!isBytes(bp) || bp.length < Wire.Addresses || bp[Wire.LengthByte] & 1) return -1;
  const count = bp[Wire.LengthByte] >> 1;
  const size = inet6_rth_space(bp[Wire.Type], count);
  return size > 0 && size <= bp.length && bp[Wire.SegmentsLeft] <= count ? count : -1;
}

/**
 * Adds the next address to a Routing header, and increments its Segments Left field. Add the
 * addresses in the order in which the packet should visit them.
 *
 * @param bp - A header started by `inet6_rth_init`.
 * @param addr - The IPv6 address. Its first 16 bytes are copied.
 * @returns 0 on success. Returns -1 and writes nothing if the header is full or malformed, or if
 *   `addr` is shorter than 16 bytes.
 *
 * @example
 * ```ts
 * import { IPV6_RTHDR_TYPE_2, inet6_rth_add, inet6_rth_init } from "@inet/ip6-rth";
 * import { requireIP } from "@inet/presentation";
 *
 * const bp = new Uint8Array(24);
 * inet6_rth_init(bp, bp.length, IPV6_RTHDR_TYPE_2, 1);
 * inet6_rth_add(bp, requireIP("2001:db8::a")); // => 0
 * inet6_rth_add(bp, requireIP("2001:db8::b")); // => -1
 * ```
 */
export function inet6_rth_add(bp: Uint8Array, addr: Uint8Array): 0 | -1 {
  const count = inet6_rth_segments(bp);
  if (count < 0 || bp[Wire.SegmentsLeft] === count || !fits(addr, 0, 16)) return -1;
  copyBytes(bp, addressOffset(bp[Wire.SegmentsLeft]), addr, 0, 16);
  bp[Wire.SegmentsLeft]++;
  return 0;
}

/**
 * Reverses the route in a type 0 Routing header, for sending a reply. Segments Left in the new
 * header is the number of addresses.
 *
 * @param input - The header to reverse. A type 2 header cannot be reversed.
 * @param output - The buffer for the new header, which is as long as the old one. It may be `input`
 *   itself, or overlap it in any way.
 * @returns 0 on success. Returns -1 and writes nothing if `input` is not a valid type 0 header, or
 *   if `output` is too short.
 *
 * @example
 * ```ts
 * import { buildRouting, inet6_rth_reverse, parseRouting } from "@inet/ip6-rth";
 * import { formatIP, requireIP } from "@inet/presentation";
 *
 * const header = buildRouting({ type: 0, addresses: ["fd00::a", "fd00::b"].map(requireIP) });
 * inet6_rth_reverse(header, header); // => 0
 * parseRouting(header).addresses.map(formatIP); // => ["fd00::b", "fd00::a"]
 * ```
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

/**
 * Gets one address from a type 0 or type 2 Routing header.
 *
 * @param bp - The header, starting at its Next Header byte.
 * @param index - Which address to get, from 0 to `inet6_rth_segments(bp) - 1`.
 * @returns A 16-byte view into `bp`, not a copy. Returns `null` if `index` is out of range, or if
 *   the header is malformed or has another type.
 *
 * @example
 * ```ts
 * import { buildRouting, inet6_rth_getaddr } from "@inet/ip6-rth";
 * import { requireIP } from "@inet/presentation";
 *
 * const header = buildRouting({ type: 0, addresses: ["fd00::a", "fd00::b"].map(requireIP) });
 * inet6_rth_getaddr(header, 0); // => requireIP("fd00::a")
 * inet6_rth_getaddr(header, 2); // => null
 * ```
 */
export function inet6_rth_getaddr(bp: Uint8Array, index: number): Uint8Array | null {
  return isUint(index, inet6_rth_segments(bp) - 1) ? addressAt(bp, index) : null;
}
