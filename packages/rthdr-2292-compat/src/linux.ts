import type { Bytes } from "@inet/bytes";
import { IPV6_2292RTHDR, IPV6_RTHDR } from "@inet/cmsg";
import { fromHeader, toHeader } from "./convert.js";
import { add, getaddr, getflags, init, lasthop, reverse, segments, space } from "./core.js";
import type { Abi } from "./wire.js";

const LINUX: Abi = { platform: "linux", type: IPV6_RTHDR, otherType: IPV6_2292RTHDR };

/** The only routing type that these functions know. */
export const IPV6_RTHDR_TYPE_0 = 0;
/** The flag of a hop that may pass through other routers. */
export const IPV6_RTHDR_LOOSE = 0;
/** The flag of a hop that must go straight to a neighbour. No router of today heeds it. */
export const IPV6_RTHDR_STRICT = 1;

/**
 * Returns the size of a control message with a type 0 header of 1 to 23 addresses, padding
 * included. Anything else gives 0.
 */
export function inet6_rthdr_space(type: number, segments: number): number {
  return space(LINUX, type, segments);
}

/**
 * Writes the head of a control message and an empty type 0 header, and returns `bp`. Returns `null`
 * if it cannot.
 */
export function inet6_rthdr_init(bp: Uint8Array, type: number): Uint8Array | null {
  return init(LINUX, bp, type);
}

/**
 * Appends an address, with the flag of the hop that leads to it, and returns 0. Returns -1 if the
 * message is full, short or damaged.
 */
export function inet6_rthdr_add(cmsg: Uint8Array, addr: Uint8Array, flags: number): 0 | -1 {
  return add(LINUX, cmsg, addr, flags);
}

/**
 * Sets or clears the flag of the hop after the last address, and returns 0; or -1 for a bad flag or
 * message.
 */
export function inet6_rthdr_lasthop(cmsg: Uint8Array, flags: number): 0 | -1 {
  return lasthop(LINUX, cmsg, flags);
}

/**
 * Writes the way back, with its flags, to `output`, which may overlap `input`. Returns 0, or -1 if
 * `input` is damaged or `output` is too short.
 */
export function inet6_rthdr_reverse(input: Uint8Array, output: Uint8Array): 0 | -1 {
  return reverse(LINUX, input, output);
}

/**
 * Returns the count of addresses, which is 0 just after `inet6_rthdr_init`; or -1 for a damaged
 * message.
 */
export function inet6_rthdr_segments(cmsg: Uint8Array): number {
  return segments(LINUX, cmsg);
}

/** Returns a view of address `index`, counted from 1; or `null` if there is none. */
export function inet6_rthdr_getaddr(cmsg: Uint8Array, index: number): Uint8Array | null {
  return getaddr(LINUX, cmsg, index);
}

/** Returns the flag of hop `index`, from 0 to the count of addresses; or -1 if there is none. */
export function inet6_rthdr_getflags(cmsg: Uint8Array, index: number): number {
  return getflags(LINUX, cmsg, index);
}

/**
 * Returns a copy of the message's header, as `@inet/ip6-rth` takes it. Throws `STRICT_HOP` for a
 * strict flag unless `dropStrict` is set, and another `InetError` for a damaged message.
 */
export function toRfc3542(cmsg: Uint8Array, settings?: { dropStrict?: boolean }): Bytes {
  return toHeader(LINUX, cmsg, settings?.dropStrict);
}

/**
 * Builds a new control message, with every hop loose, from a type 0 header of up to 23 addresses.
 * Throws an `InetError` for any other header.
 */
export function fromRfc3542(header: Uint8Array): Bytes {
  return fromHeader(LINUX, header);
}
