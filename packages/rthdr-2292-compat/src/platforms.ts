import type { Bytes, Platform } from "@inet/bytes";
import { cmsgTypesFor } from "@inet/cmsg";
import { fromHeader, toHeader } from "./convert.js";
import { add, getaddr, getflags, init, lasthop, reverse, segments, space } from "./core.js";
import type { Abi } from "./wire.js";

/** This package's functions, for one platform's `cmsghdr`. */
export type Rthdr = {
  inet6_rthdr_space(type: number, segments: number): number;
  inet6_rthdr_init(bp: Uint8Array, type: number): Uint8Array | null;
  inet6_rthdr_add(cmsg: Uint8Array, addr: Uint8Array, flags: number): 0 | -1;
  inet6_rthdr_lasthop(cmsg: Uint8Array, flags: number): 0 | -1;
  inet6_rthdr_reverse(input: Uint8Array, output: Uint8Array): 0 | -1;
  inet6_rthdr_segments(cmsg: Uint8Array): number;
  inet6_rthdr_getaddr(cmsg: Uint8Array, index: number): Uint8Array | null;
  inet6_rthdr_getflags(cmsg: Uint8Array, index: number): number;
  toRfc3542(cmsg: Uint8Array, settings?: { dropStrict?: boolean }): Bytes;
  fromRfc3542(header: Uint8Array): Bytes;
};

/** macOS builds these functions with RFC 2292's numbers; the others write today's. */
function abiOf(platform: Platform): Abi {
  const { IPV6_RTHDR: current, IPV6_2292RTHDR: old = current } = cmsgTypesFor(platform);
  return platform === "darwin"
    ? { platform, type: old, otherType: current }
    : { platform, type: current, otherType: old };
}

/**
 * Returns the same functions for another platform. Throws `BAD_PLATFORM` for `win32` or an unknown
 * one.
 */
export function rthdrFor(platform: Platform): Rthdr {
  const abi = abiOf(platform);
  return {
    inet6_rthdr_space: (type, count) => space(abi, type, count),
    inet6_rthdr_init: (bp, type) => init(abi, bp, type),
    inet6_rthdr_add: (cmsg, addr, flags) => add(abi, cmsg, addr, flags),
    inet6_rthdr_lasthop: (cmsg, flags) => lasthop(abi, cmsg, flags),
    inet6_rthdr_reverse: (input, output) => reverse(abi, input, output),
    inet6_rthdr_segments: (cmsg) => segments(abi, cmsg),
    inet6_rthdr_getaddr: (cmsg, index) => getaddr(abi, cmsg, index),
    inet6_rthdr_getflags: (cmsg, index) => getflags(abi, cmsg, index),
    toRfc3542: (cmsg, settings) => toHeader(abi, cmsg, settings?.dropStrict),
    fromRfc3542: (header) => fromHeader(abi, header),
  };
}
