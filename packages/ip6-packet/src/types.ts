import type { InetError } from "@inet/bytes";

/** One extension header of a packet. */
export type ExtensionHeader = {
  /**
   * Its protocol number, such as `IPPROTO_HOPOPTS`, `IPPROTO_ROUTING`, `IPPROTO_FRAGMENT` or
   * `IPPROTO_DSTOPTS`.
   */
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
  /** How many more routers may forward the packet. */
  hopLimit: number;
  /** The extension headers, in wire order. */
  headers: ExtensionHeader[];
  /**
   * Set if this is a fragment of a larger packet. All fragments share `id`, `offset` is this one's
   * position in bytes, and `more` means that others follow.
   */
  fragment?: { id: number; offset: number; more: boolean };
  /** The protocol of the payload, such as 17 for UDP, `IPPROTO_ICMPV6`, `IPPROTO_ESP` or `IPPROTO_NONE`. */
  protocol: number;
  /** What follows the extension headers, up to the packet's own length. */
  payload: Uint8Array;
  /** Whether the payload is shorter than the packet's declared length. */
  truncated: boolean;
};

/** The part of a packet that could be parsed. */
export type WalkedPacket = {
  /**
   * Missing if there is no complete IPv6 header. If there is an `error`, `headers` lists the
   * complete headers, and `protocol` and `payload` describe the truncated one.
   */
  packet?: Packet;
  /** What `parsePacket` would throw. */
  error?: InetError;
};
