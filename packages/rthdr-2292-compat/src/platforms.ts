import { type Bytes, InetError, type Platform } from "@inet/bytes";
import { fromHeader, toHeader } from "./convert.js";
import { add, getaddr, getflags, init, lasthop, reverse, segments, space } from "./core.js";
import { LINUX } from "./linux.js";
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

function abiOf(platform: Platform): Abi {
  switch (platform) {
    case "linux":
    case "linux32":
      return { ...LINUX, platform };
    case "darwin":
      return { platform, type: 24, otherType: 51 };
    case "freebsd":
    case "netbsd":
    case "openbsd":
      return { platform, type: 51, otherType: 24 };
    case "sunos":
      return { platform, type: 16, otherType: 16 };
    default:
      throw new InetError(
        "BAD_PLATFORM",
        "a cmsghdr is known for linux, linux32, darwin, freebsd, netbsd, openbsd and sunos",
      );
  }
}

/** The same functions for another platform. Throws `BAD_PLATFORM` for `win32` or an unknown one. */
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
