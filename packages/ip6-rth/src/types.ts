import type { InetError } from "@inet/bytes";

/**
 * A type-length-value field of a Segment Routing Header. If it has an `offset`, as a parsed TLV
 * does, it is built at the same offset modulo 8.
 */
export type Tlv = { type: number; data: Uint8Array; offset?: number };

/** The input of `buildRouting`. A result of `parseRouting` is also accepted. */
export type RoutingInput = {
  /** 0 (deprecated), 2 (Mobile IPv6), 3 (RPL), 4 (Segment Routing), or any other with `data`. */
  type: number;
  /** The addresses in the order in which they are stored: type 4 lists the last hop first. */
  addresses?: readonly Uint8Array[];
  /** Type 4: the addresses in travel order, instead of `addresses`. */
  path?: readonly Uint8Array[];
  /** The protocol that follows. The default is 0; the kernel fills it in. */
  nextHeader?: number;
  /**
   * The number of hops still to visit. The default is the number of addresses, minus one for type
   * 4.
   */
  segmentsLeft?: number;
  /**
   * Type 3: the packet's destination. If it is given, the leading bytes that the addresses share
   * are omitted.
   */
  destination?: Uint8Array;
  /**
   * Type 3: leading bytes omitted from each address but the last. The default is as many as
   * possible.
   */
  cmprI?: number;
  /**
   * Type 3: leading bytes omitted from the last address. The default is as many as every hop
   * shares.
   */
  cmprE?: number;
  /** Type 3: bytes of padding at the end. It is kept if it is valid. The default is the minimum. */
  pad?: number;
  /** Type 4: 8 bits of flags. */
  flags?: number;
  /** Type 4: 16 bits that mark a class of packets. */
  tag?: number;
  /** Type 4: TLVs after the addresses. Padding is added. */
  tlvs?: readonly Tlv[];
  /** Other types: all bytes from offset 4, so the length is 4 more than a multiple of 8. */
  data?: Uint8Array;
};

/**
 * The fields of a Routing header. Its byte arrays are views into the header, except for the
 * addresses of type 3.
 */
export type RoutingHeader = {
  /** The protocol number of what follows this header. */
  nextHeader: number;
  /** The header's length in bytes. */
  length: number;
  /** The routing type: 0 (deprecated), 2 (Mobile IPv6), 3 (RPL), 4 (Segment Routing) or another. */
  type: number;
  /** The number of hops still to visit. */
  segmentsLeft: number;
  /**
   * The addresses in the order in which they are stored. It is empty for a type other than 0, 2, 3
   * or 4.
   */
  addresses: Uint8Array[];
  /**
   * Type 3, if it is compressed: a copy of the destination that was used to expand its addresses.
   */
  destination?: Uint8Array;
  /** Type 3: the leading bytes omitted from each address but the last. */
  cmprI?: number;
  /** Type 3: the leading bytes omitted from the last address. */
  cmprE?: number;
  /** Type 3: bytes of padding at the end. */
  pad?: number;
  /** Type 4: the addresses in travel order. */
  path?: Uint8Array[];
  /** Type 4: the index of the last address. */
  lastEntry?: number;
  /** Type 4: 8 bits of flags. */
  flags?: number;
  /** Type 4: 16 bits that mark a class of packets. */
  tag?: number;
  /**
   * Type 4: the TLVs up to the first malformed one, without padding. `offset` is where each starts.
   */
  tlvs?: (Tlv & { offset: number })[];
  /** Type 4: set if a TLV runs past the end. The addresses and earlier TLVs are still valid. */
  tlvError?: InetError;
  /** Other types: all bytes from offset 4. */
  data?: Uint8Array;
};

/** A parsed header of type 0 (deprecated) or 2 (Mobile IPv6), which is a plain list of `addresses`. */
export type PlainRouting = RoutingHeader & { type: 0 | 2 };

/**
 * A parsed header of type 3, in which RPL, the routing protocol for low-power networks, compresses
 * the addresses.
 */
export type RplRouting = RoutingHeader & {
  type: 3;
  /** How many leading bytes are omitted from each address but the last. */
  cmprI: number;
  /** How many leading bytes are omitted from the last address. */
  cmprE: number;
  /** How many bytes of padding end the header. */
  pad: number;
};

/** A parsed header of type 4, the Segment Routing Header. */
export type SegmentRouting = RoutingHeader & {
  type: 4;
  /** The addresses in travel order. */
  path: Uint8Array[];
  /** The index of the last of `addresses`. */
  lastEntry: number;
  /** 8 bits of flags. */
  flags: number;
  /** 16 bits that mark a class of packets. */
  tag: number;
  /** The TLVs up to the first malformed one, without padding. `offset` is where each starts. */
  tlvs: (Tlv & { offset: number })[];
};

/** A parsed header of a type that this package does not decode. Its bytes are in `data`. */
export type OtherRouting = RoutingHeader & {
  /** 1, or from 5 to 255. */
  type: OtherRoutingType;
};

/**
 * What `parseRouting` returns: a `RoutingHeader` that narrows by its `type`. After
 * `header.type === 4`, TypeScript knows that `path`, `tlvs` and the other fields of type 4 are there.
 */
export type ParsedRouting = PlainRouting | RplRouting | SegmentRouting | OtherRouting;

// With `number` here, `type === 4` would not rule `OtherRouting` out, so each value is listed. Type 1 is
// an enum's member because any `number` can be assigned to one. That keeps a `RoutingHeader` assignable
// to a `ParsedRouting`, and a `number` to a variable that started as a `type`.
/** The routing type 1, or one from 5 to 255. */
type OtherRoutingType = Retired.Nimrod | Exclude<Below<256>, Below<5>>;

declare enum Retired {
  Nimrod = 1,
}

/** The whole numbers below `Count`. */
type Below<Count, Found extends number[] = []> = Found["length"] extends Count
  ? Found[number]
  : Below<Count, [...Found, Found["length"]]>;
