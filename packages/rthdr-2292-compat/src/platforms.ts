import { type Bytes, type Platform, type PlatformSetting, platformOf } from "@inet/bytes";
import { cmsgTypesFor } from "@inet/cmsg";
import { fromHeader, toHeader } from "./convert.js";
import { add, getaddr, getflags, init, lasthop, reverse, segments, space } from "./core.js";
import type { Abi } from "./wire.js";

/** This package's functions, for one platform's `cmsghdr`. */
export type Rthdr = {
  /** Like the package's `inet6_rthdr_space`, for this platform. */
  inet6_rthdr_space(type: number, segments: number): number;
  /** Like the package's `inet6_rthdr_init`, for this platform. */
  inet6_rthdr_init(bp: Uint8Array, type: number): Uint8Array | null;
  /** Like the package's `inet6_rthdr_add`, for this platform. */
  inet6_rthdr_add(cmsg: Uint8Array, addr: Uint8Array, flags: number): 0 | -1;
  /** Like the package's `inet6_rthdr_lasthop`, for this platform. */
  inet6_rthdr_lasthop(cmsg: Uint8Array, flags: number): 0 | -1;
  /** Like the package's `inet6_rthdr_reverse`, for this platform. */
  inet6_rthdr_reverse(input: Uint8Array, output: Uint8Array): 0 | -1;
  /** Like the package's `inet6_rthdr_segments`, for this platform. */
  inet6_rthdr_segments(cmsg: Uint8Array): number;
  /** Like the package's `inet6_rthdr_getaddr`, for this platform. */
  inet6_rthdr_getaddr(cmsg: Uint8Array, index: number): Uint8Array | null;
  /** Like the package's `inet6_rthdr_getflags`, for this platform. */
  inet6_rthdr_getflags(cmsg: Uint8Array, index: number): number;
  /** Like the package's `toRfc3542`, for this platform. */
  toRfc3542(cmsg: Uint8Array, settings?: { dropStrict?: boolean }): Bytes;
  /** Like the package's `fromRfc3542`, for this platform. */
  fromRfc3542(header: Uint8Array): Bytes;
};

/** macOS builds these functions with RFC 2292's numbers; the others use the current ones. */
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
export function rthdrFor(platform: PlatformSetting): Rthdr {
  const abi = abiOf(platformOf(platform) as Platform);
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
