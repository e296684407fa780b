import { headerLength, InetError } from "@inet/bytes";
import { IPV6_DSTOPTS, IPV6_HOPOPTS, IPV6_RTHDR, IPV6_RTHDRDSTOPTS } from "@inet/cmsg";

/**
 * The kind of an extension header, by its position in the packet. `beforeRouting` is the
 * Destination Options header that each listed hop reads.
 */
export type HeaderKind = "hopByHop" | "beforeRouting" | "routing" | "destination";

/**
 * Extension headers for one packet. Each overrides the sticky header of the same kind from
 * `setHeader`. The other sticky headers still apply.
 */
export type SendHeaders = {
  /** Options for every router on the path. */
  hopByHop?: Uint8Array;
  /** Options for each hop that the Routing header lists. */
  beforeRouting?: Uint8Array;
  /** A Routing header. Linux accepts only type 2 as a per-packet header. */
  routing?: Uint8Array;
  /** Options for the receiver. */
  destination?: Uint8Array;
};

/** A header of a received datagram. Both Destination Options headers arrive as `destination`. */
export type ReceivedHeader = { kind: "hopByHop" | "routing" | "destination"; bytes: Uint8Array };

export type HeaderSet = Readonly<Partial<Record<HeaderKind, Uint8Array>>>;

/** The number of each kind, as a socket option and as a control message. */
export const OPTION_OF: Record<HeaderKind, number> = {
  hopByHop: IPV6_HOPOPTS,
  beforeRouting: IPV6_RTHDRDSTOPTS,
  routing: IPV6_RTHDR,
  destination: IPV6_DSTOPTS,
};

export const KINDS: HeaderKind[] = ["hopByHop", "beforeRouting", "routing", "destination"];

export function requireKind(kind: string): asserts kind is HeaderKind {
  if (!KINDS.includes(kind as HeaderKind)) {
    throw new InetError("BAD_ARGUMENT", `the header kind must be one of ${KINDS.join(", ")}`);
  }
}

/** A copy of the header without any bytes after it, so that the caller may reuse the buffer. */
export function copyHeader(header: Uint8Array): Uint8Array {
  const length = headerLength(header);
  return Buffer.from(header.subarray(0, length));
}

/** Explains why Linux rejects a Routing header. */
export function routingAdvice([, units, type, left]: Uint8Array, isSticky: boolean): string {
  if (type === 0)
    return "Linux does not send type 0 Routing headers (RFC 5095); build type 4, an SRH";
  if (type === 2) {
    return units === 2 && left === 1
      ? "a type 2 Routing header needs a kernel that is built with Mobile IPv6 (CONFIG_IPV6_MIP6)"
      : "a type 2 Routing header must have one address and one segment left";
  }
  if (type !== 4) return `Linux does not send type ${type} Routing headers from a socket`;
  return isSticky
    ? "segments left must not exceed last entry, and the TLVs must be complete"
    : "an SRH is sticky only: set it with setHeader";
}

/** Explains why Linux rejects a sticky header. */
export function stickyAdvice(kind: HeaderKind, header: Uint8Array): string | undefined {
  if (header.length > 2040) return "a sticky header must be at most 2,040 bytes";
  return kind === "routing" ? routingAdvice(header, true) : undefined;
}
