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
  /** The sender's 16 bytes. */
  source: Uint8Array;
  /** The 16 bytes of the destination; with a Routing header, of the next hop on the route. */
  destination: Uint8Array;
  /** 8 bits: the DSCP, then the ECN. */
  trafficClass: number;
  /** 20 bits that mark the packets of one flow. */
  flowLabel: number;
  /** How many more routers may pass it on. */
  hopLimit: number;
  /** The extension headers, in wire order. */
  headers: ExtensionHeader[];
  /** Set if there is a Fragment header. `offset` is in bytes, and `more` says that further fragments follow. */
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
   * Missing if not even the IPv6 header is there. Beside an `error`, it has the whole headers, and the
   * one that is cut stands as its `protocol` and `payload`.
   */
  packet?: Packet;
  /** What `parsePacket` would throw. */
  error?: InetError;
};
