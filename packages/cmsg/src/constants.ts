import { InetError, type PlatformSetting, platformOf } from "@inet/bytes";

/** The `cmsg_level` of every IPv6 control message, on every platform. */
export const IPPROTO_IPV6 = 41;
/**
 * The message contains an address (16 bytes) and an interface index (4): the source, or on receipt
 * the destination.
 */
export const IPV6_PKTINFO = 50;
/** The message contains the hop limit, as a 4-byte integer. */
export const IPV6_HOPLIMIT = 52;
/** The message contains a Hop-by-Hop Options header. */
export const IPV6_HOPOPTS = 54;
/** The message contains the Destination Options header that goes before a Routing header. */
export const IPV6_RTHDRDSTOPTS = 55;
/** The message contains a Routing header. */
export const IPV6_RTHDR = 57;
/** The message contains a Destination Options header. */
export const IPV6_DSTOPTS = 59;
/** The message contains the traffic class, as a 4-byte integer. */
export const IPV6_TCLASS = 67;
/** The number that `IPV6_RTHDR` had under RFC 2292. */
export const IPV6_2292RTHDR = 5;

/**
 * One platform's `cmsg_type` numbers. Linux, macOS, FreeBSD and NetBSD still define the `IPV6_2292`
 * numbers of the older API. Solaris and OpenBSD do not.
 */
export type CmsgTypes = {
  readonly IPV6_PKTINFO: number;
  readonly IPV6_HOPLIMIT: number;
  readonly IPV6_HOPOPTS: number;
  readonly IPV6_RTHDRDSTOPTS: number;
  readonly IPV6_RTHDR: number;
  readonly IPV6_DSTOPTS: number;
  readonly IPV6_TCLASS: number;
  readonly IPV6_2292HOPOPTS?: number;
  readonly IPV6_2292DSTOPTS?: number;
  /** OpenBSD does not define it, but it is reported as 24, as on the other BSDs. */
  readonly IPV6_2292RTHDR?: number;
};

/**
 * Returns a platform's equivalents of Linux's numbers. Throws `BAD_PLATFORM` for `win32` or an
 * unknown platform.
 */
export function cmsgTypesFor(platform: PlatformSetting): CmsgTypes {
  // macOS and the BSDs share these, from the KAME project's code.
  const kame = {
    IPV6_PKTINFO: 46,
    IPV6_HOPLIMIT: 47,
    IPV6_HOPOPTS: 49,
    IPV6_DSTOPTS: 50,
    IPV6_RTHDR: 51,
    IPV6_2292RTHDR: 24,
  };
  const bsd = { ...kame, IPV6_RTHDRDSTOPTS: 35, IPV6_TCLASS: 61 };
  const oldOptions = { IPV6_2292HOPOPTS: 22, IPV6_2292DSTOPTS: 23 };
  switch (platformOf(platform)) {
    case "linux":
    case "linux32":
      return {
        IPV6_PKTINFO,
        IPV6_HOPLIMIT,
        IPV6_HOPOPTS,
        IPV6_RTHDRDSTOPTS,
        IPV6_RTHDR,
        IPV6_DSTOPTS,
        IPV6_TCLASS,
        IPV6_2292HOPOPTS: 3,
        IPV6_2292DSTOPTS: 4,
        IPV6_2292RTHDR,
      };
    case "darwin":
      return { ...kame, ...oldOptions, IPV6_RTHDRDSTOPTS: 57, IPV6_TCLASS: 36 };
    case "freebsd":
    case "netbsd":
      return { ...bsd, ...oldOptions };
    case "openbsd":
      return bsd;
    case "sunos":
      return {
        IPV6_PKTINFO: 11,
        IPV6_HOPLIMIT: 12,
        IPV6_HOPOPTS: 14,
        IPV6_DSTOPTS: 15,
        IPV6_RTHDR: 16,
        IPV6_RTHDRDSTOPTS: 17,
        IPV6_TCLASS: 38,
      };
    default:
      throw new InetError(
        "BAD_PLATFORM",
        "platform must be one of linux, linux32, darwin, freebsd, netbsd, openbsd, sunos",
      );
  }
}
