import type { Bytes } from "@inet/bytes";
import { IPV6_2292RTHDR, IPV6_RTHDR } from "@inet/cmsg";
import { fromHeader, toHeader } from "./convert.js";
import { add, getaddr, getflags, init, lasthop, reverse, segments, space } from "./core.js";
import type { Abi } from "./wire.js";

const LINUX: Abi = { platform: "linux", type: IPV6_RTHDR, otherType: IPV6_2292RTHDR };

/** The only routing type that these functions support. */
export const IPV6_RTHDR_TYPE_0 = 0;
/** The flag of a hop that may pass through other routers. */
export const IPV6_RTHDR_LOOSE = 0;
/** The flag of a hop that must go straight to a neighbour. Modern routers ignore it. */
export const IPV6_RTHDR_STRICT = 1;

/**
 * Calculates the size of a control message that contains a Routing header, so that you can allocate
 * a buffer for `inet6_rthdr_init`. The size is for 64-bit Linux; use `rthdrFor` for other
 * platforms.
 *
 * @param type - The routing type, which must be `IPV6_RTHDR_TYPE_0`.
 * @param segments - The number of addresses, from 1 to 23.
 * @returns The size in bytes, including the `cmsghdr` and padding. Returns 0 if `type` or
 *   `segments` is invalid.
 *
 * @example
 * ```ts
 * import { IPV6_RTHDR_TYPE_0, inet6_rthdr_space } from "@inet/rthdr-2292-compat";
 *
 * inet6_rthdr_space(IPV6_RTHDR_TYPE_0, 3); // => 72
 * inet6_rthdr_space(IPV6_RTHDR_TYPE_0, 24); // => 0
 * ```
 */
export function inet6_rthdr_space(type: number, segments: number): number {
  return space(LINUX, type, segments);
}

/**
 * Starts a control message by writing a `cmsghdr` and a Routing header with no addresses. Call
 * `inet6_rthdr_add` for each address, and then `inet6_rthdr_lasthop`.
 *
 * @param bp - The buffer for the message. Get its size from `inet6_rthdr_space`.
 * @param type - The routing type, which must be `IPV6_RTHDR_TYPE_0`.
 * @returns `bp` itself, to pass to the other functions as `cmsg`. Returns `null` and writes nothing
 *   if `type` is invalid, or if `bp` is shorter than the 24 bytes of an empty message.
 *
 * @example
 * ```ts
 * import { IPV6_RTHDR_TYPE_0, inet6_rthdr_init, inet6_rthdr_space } from "@inet/rthdr-2292-compat";
 *
 * const bp = new Uint8Array(inet6_rthdr_space(IPV6_RTHDR_TYPE_0, 2));
 * inet6_rthdr_init(bp, IPV6_RTHDR_TYPE_0) === bp; // => true
 * inet6_rthdr_init(new Uint8Array(8), IPV6_RTHDR_TYPE_0); // => null
 * ```
 */
export function inet6_rthdr_init(bp: Uint8Array, type: number): Uint8Array | null {
  return init(LINUX, bp, type);
}

/**
 * Appends an address to the route. It updates `cmsg_len`, the header's length and Segments Left.
 *
 * @param cmsg - A control message started by `inet6_rthdr_init`.
 * @param addr - The IPv6 address. Its first 16 bytes are copied.
 * @param flags - `IPV6_RTHDR_LOOSE` or `IPV6_RTHDR_STRICT`, for the hop that leads to this address.
 * @returns 0 on success. Returns -1 and writes nothing if the buffer is full, the route already has
 *   23 addresses, the message is malformed, or `addr` or `flags` is invalid.
 *
 * @example
 * ```ts
 * import { requireIP } from "@inet/presentation";
 * import * as rthdr from "@inet/rthdr-2292-compat";
 *
 * const cmsg = new Uint8Array(rthdr.inet6_rthdr_space(rthdr.IPV6_RTHDR_TYPE_0, 1));
 * rthdr.inet6_rthdr_init(cmsg, rthdr.IPV6_RTHDR_TYPE_0);
 * rthdr.inet6_rthdr_add(cmsg, requireIP("fd00::a"), rthdr.IPV6_RTHDR_LOOSE); // => 0
 * rthdr.inet6_rthdr_add(cmsg, requireIP("fd00::b"), rthdr.IPV6_RTHDR_LOOSE); // => -1
 * ```
 */
export function inet6_rthdr_add(cmsg: Uint8Array, addr: Uint8Array, flags: number): 0 | -1 {
  return add(LINUX, cmsg, addr, flags);
}

/**
 * Sets the flag of the last hop, which leads from the last address to the packet's destination. A
 * route with n addresses has n + 1 hops, so call this after the last `inet6_rthdr_add`.
 *
 * @param cmsg - A control message started by `inet6_rthdr_init`.
 * @param flags - `IPV6_RTHDR_LOOSE` or `IPV6_RTHDR_STRICT`.
 * @returns 0 on success. Returns -1 and writes nothing if the message is malformed or `flags` is
 *   invalid.
 *
 * @example
 * ```ts
 * import { requireIP } from "@inet/presentation";
 * import * as rthdr from "@inet/rthdr-2292-compat";
 *
 * const cmsg = new Uint8Array(rthdr.inet6_rthdr_space(rthdr.IPV6_RTHDR_TYPE_0, 1));
 * rthdr.inet6_rthdr_init(cmsg, rthdr.IPV6_RTHDR_TYPE_0);
 * rthdr.inet6_rthdr_add(cmsg, requireIP("fd00::a"), rthdr.IPV6_RTHDR_LOOSE);
 * rthdr.inet6_rthdr_lasthop(cmsg, rthdr.IPV6_RTHDR_STRICT); // => 0
 * rthdr.inet6_rthdr_getflags(cmsg, 1); // => rthdr.IPV6_RTHDR_STRICT
 * ```
 */
export function inet6_rthdr_lasthop(cmsg: Uint8Array, flags: number): 0 | -1 {
  return lasthop(LINUX, cmsg, flags);
}

/**
 * Reverses the addresses and hop flags of a route, for sending a reply. Segments Left in the new
 * message is the number of addresses.
 *
 * @param input - The control message to reverse.
 * @param output - The buffer for the new message, with room for the `cmsg_len` bytes of `input`. It
 *   may be `input` itself, or overlap it.
 * @returns 0 on success. Returns -1 and writes nothing if `input` is malformed or `output` is too
 *   short.
 *
 * @example
 * ```ts
 * import { buildRouting } from "@inet/ip6-rth";
 * import { requireIP } from "@inet/presentation";
 * import { fromRfc3542, inet6_rthdr_getaddr, inet6_rthdr_reverse } from "@inet/rthdr-2292-compat";
 *
 * const addresses = ["fd00::a", "fd00::b"].map(requireIP);
 * const cmsg = fromRfc3542(buildRouting({ type: 0, addresses }));
 * inet6_rthdr_reverse(cmsg, cmsg); // => 0
 * inet6_rthdr_getaddr(cmsg, 1); // => requireIP("fd00::b")
 * ```
 */
export function inet6_rthdr_reverse(input: Uint8Array, output: Uint8Array): 0 | -1 {
  return reverse(LINUX, input, output);
}

/**
 * Counts the addresses in a route. The count is 0 right after `inet6_rthdr_init`, and grows with
 * each `inet6_rthdr_add`.
 *
 * @param cmsg - A control message that contains a Routing header, starting at its `cmsghdr`.
 * @returns The number of addresses, from 0 to 23. Returns -1 if the message is malformed or does
 *   not contain a type 0 Routing header.
 *
 * @example
 * ```ts
 * import { requireIP } from "@inet/presentation";
 * import * as rthdr from "@inet/rthdr-2292-compat";
 *
 * const cmsg = new Uint8Array(rthdr.inet6_rthdr_space(rthdr.IPV6_RTHDR_TYPE_0, 3));
 * rthdr.inet6_rthdr_segments(cmsg); // => -1
 * rthdr.inet6_rthdr_init(cmsg, rthdr.IPV6_RTHDR_TYPE_0);
 * rthdr.inet6_rthdr_add(cmsg, requireIP("fd00::a"), rthdr.IPV6_RTHDR_LOOSE);
 * rthdr.inet6_rthdr_segments(cmsg); // => 1
 * ```
 */
export function inet6_rthdr_segments(cmsg: Uint8Array): number {
  return segments(LINUX, cmsg);
}

/**
 * Gets one address from a route. Unlike `inet6_rth_getaddr`, it counts from 1.
 *
 * @param cmsg - A control message that contains a Routing header, starting at its `cmsghdr`.
 * @param index - Which address to get, from 1 to `inet6_rthdr_segments(cmsg)`.
 * @returns A 16-byte view into `cmsg`, not a copy. Returns `null` if `index` is out of range or the
 *   message is malformed.
 *
 * @example
 * ```ts
 * import { buildRouting } from "@inet/ip6-rth";
 * import { requireIP } from "@inet/presentation";
 * import { fromRfc3542, inet6_rthdr_getaddr } from "@inet/rthdr-2292-compat";
 *
 * const cmsg = fromRfc3542(buildRouting({ type: 0, addresses: [requireIP("fd00::a")] }));
 * inet6_rthdr_getaddr(cmsg, 1); // => requireIP("fd00::a")
 * inet6_rthdr_getaddr(cmsg, 0); // => null
 * ```
 */
export function inet6_rthdr_getaddr(cmsg: Uint8Array, index: number): Uint8Array | null {
  return getaddr(LINUX, cmsg, index);
}

/**
 * Gets the flag that says whether one hop of a route is strict or loose.
 *
 * @param cmsg - A control message that contains a Routing header, starting at its `cmsghdr`.
 * @param index - Which hop, from 0 to `inet6_rthdr_segments(cmsg)`. Hop 0 leads to the first
 *   address, and the last hop leads to the packet's destination.
 * @returns `IPV6_RTHDR_LOOSE` or `IPV6_RTHDR_STRICT`. Returns -1 if `index` is out of range or the
 *   message is malformed.
 *
 * @example
 * ```ts
 * import { requireIP } from "@inet/presentation";
 * import * as rthdr from "@inet/rthdr-2292-compat";
 *
 * const cmsg = new Uint8Array(rthdr.inet6_rthdr_space(rthdr.IPV6_RTHDR_TYPE_0, 1));
 * rthdr.inet6_rthdr_init(cmsg, rthdr.IPV6_RTHDR_TYPE_0);
 * rthdr.inet6_rthdr_add(cmsg, requireIP("fd00::a"), rthdr.IPV6_RTHDR_STRICT);
 * rthdr.inet6_rthdr_getflags(cmsg, 0); // => rthdr.IPV6_RTHDR_STRICT
 * rthdr.inet6_rthdr_getflags(cmsg, 2); // => -1
 * ```
 */
export function inet6_rthdr_getflags(cmsg: Uint8Array, index: number): number {
  return getflags(LINUX, cmsg, index);
}

/**
 * Returns a copy of a control message's Routing header, in the form that `@inet/ip6-rth` takes.
 * Throws an `InetError` if the message is malformed.
 *
 * @param cmsg - A control message that contains a Routing header, starting at its `cmsghdr`.
 * @param settings - RFC 3542 has no strict hops, so a route with one throws `STRICT_HOP`. Set
 *   `dropStrict` to make such hops loose instead.
 */
export function toRfc3542(cmsg: Uint8Array, settings?: { dropStrict?: boolean }): Bytes {
  return toHeader(LINUX, cmsg, settings?.dropStrict);
}

/**
 * Builds a new control message from a Routing header, with every hop loose.
 *
 * @param header - A type 0 header of up to 23 addresses, without a `cmsghdr`. Any other header
 *   throws an `InetError`.
 */
export function fromRfc3542(header: Uint8Array): Bytes {
  return fromHeader(LINUX, header);
}
