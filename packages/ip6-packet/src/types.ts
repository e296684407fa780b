import type { InetError } from "@inet/bytes";

/** One extension header of a packet. */
export type ExtensionHeader = {
  /** Its kind, such as `IPPROTO_HOPOPTS`, `IPPROTO_ROUTING`, `IPPROTO_FRAGMENT` or `IPPROTO_DSTOPTS`. */
  protocol: number;
  /** Where it starts in the packet. */
  offset: number;
  /** The whole header, as `parseOptions` or `parseRouting` takes it. */
  bytes: Uint8Array;
};

/** An IPv6 packet. Every array is a view into the bytes that were parsed. */
export type Packet = {
  /** The sender's address, in 16 bytes. */
  source: Uint8Array;
  /** The destination's address, in 16 bytes. With a Routing header, it is the next hop on the route. */
  destination: Uint8Array;
  /** 6 bits of priority (DSCP), then 2 that signal congestion (ECN). */
  trafficClass: number;
  /** 20 bits that mark the packets of one flow. */
  flowLabel: number;
  /** How many more routers may pass it on. */
  hopLimit: number;
  /** The extension headers, in wire order. */
  headers: ExtensionHeader[];
  /** Set if this is one piece of a larger packet. All pieces share `id`, `offset` is this one's place in bytes, and `more` says that others follow. */
  fragment?: { id: number; offset: number; more: boolean };
  /** The protocol of the payload, such as 17 for UDP, `IPPROTO_ICMPV6`, `IPPROTO_ESP` or `IPPROTO_NONE`. */
  protocol: number;
  /** What follows the extension headers, up to the packet's own length. */
  payload: Uint8Array;
  /** Whether the payload is shorter than the packet says. */
  truncated: boolean;
};

/** A packet as far as it can be read. */
export type WalkedPacket = {
  /**
   * Missing if not even the IPv6 header is there. If there is an `error`, `headers` has those that are
   * whole, and `protocol` and `payload` are those of the header that is cut.
   */
  packet?: Packet;
  /** What `parsePacket` would throw. */
  error?: InetError;
};
