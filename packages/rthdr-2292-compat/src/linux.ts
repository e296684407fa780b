import type { Bytes } from "@inet/bytes";
import { IPV6_2292RTHDR, IPV6_RTHDR } from "@inet/cmsg";
import { fromHeader, toHeader } from "./convert.js";
import { add, getaddr, getflags, init, lasthop, reverse, segments, space } from "./core.js";
import type { Abi } from "./wire.js";

const LINUX: Abi = { platform: "linux", type: IPV6_RTHDR, otherType: IPV6_2292RTHDR };

/** The only routing type that these functions know. */
export const IPV6_RTHDR_TYPE_0 = 0;
/** The hop may pass through other routers. */
export const IPV6_RTHDR_LOOSE = 0;
/** The hop must go to a neighbour. No router of today heeds this. */
export const IPV6_RTHDR_STRICT = 1;

/** The bytes for a type 0 header of 1 to 23 segments, with its `cmsghdr` and padding; else 0. */
export function inet6_rthdr_space(type: number, segments: number): number {
  return space(LINUX, type, segments);
}

/** Writes a `cmsghdr` and an empty type 0 header, and returns `bp`; or `null`. */
export function inet6_rthdr_init(bp: Uint8Array, type: number): Uint8Array | null {
  return init(LINUX, bp, type);
}

/** Appends an address, with the flag of the hop that leads to it. -1 if full, short or damaged. */
export function inet6_rthdr_add(cmsg: Uint8Array, addr: Uint8Array, flags: number): 0 | -1 {
  return add(LINUX, cmsg, addr, flags);
}

/** Sets or clears the flag of the hop after the last address. -1 for a bad flag or message. */
export function inet6_rthdr_lasthop(cmsg: Uint8Array, flags: number): 0 | -1 {
  return lasthop(LINUX, cmsg, flags);
}

/** Writes the way back, flags too, to `output`, which may overlap. -1 if short or damaged. */
export function inet6_rthdr_reverse(input: Uint8Array, output: Uint8Array): 0 | -1 {
  return reverse(LINUX, input, output);
}

/** The count of addresses, 0 just after `inet6_rthdr_init`; -1 for a damaged message. */
export function inet6_rthdr_segments(cmsg: Uint8Array): number {
  return segments(LINUX, cmsg);
}

/** A view of address `index`, counted from 1; `null` if there is none. */
export function inet6_rthdr_getaddr(cmsg: Uint8Array, index: number): Uint8Array | null {
  return getaddr(LINUX, cmsg, index);
}

/** The flag of hop `index`, from 0 to the count of addresses; -1 if there is none. */
export function inet6_rthdr_getflags(cmsg: Uint8Array, index: number): number {
  return getflags(LINUX, cmsg, index);
}

/**
 * A copy of the message's header, as `@inet/ip6-rth` takes it. Throws `STRICT_HOP` for a strict
 * flag unless `dropStrict` is set, and another `InetError` for a damaged message.
 */
export function toRfc3542(cmsg: Uint8Array, settings?: { dropStrict?: boolean }): Bytes {
  return toHeader(LINUX, cmsg, settings?.dropStrict);
}

/** A new message, all hops loose, from a type 0 header of up to 23 addresses. Throws `InetError`. */
export function fromRfc3542(header: Uint8Array): Bytes {
  return fromHeader(LINUX, header);
}
