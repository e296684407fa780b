import type { InetError } from "@inet/bytes";

/**
 * An extra item of a Segment Routing Header, written as a type, a length and a value. One that has an
 * `offset`, as a parsed one does, is built at the same offset modulo 8.
 */
export type Tlv = { type: number; data: Uint8Array; offset?: number };

/** What `buildRouting` takes. A result of `parseRouting` will do too. */
export type RoutingInput = {
  /** 0 (deprecated), 2 (Mobile IPv6), 3 (RPL), 4 (Segment Routing), or any other with `data`. */
  type: number;
  /** The addresses in the order in which they are stored: type 4 lists the last hop first. */
  addresses?: readonly Uint8Array[];
  /** Type 4: the addresses in travel order, in place of `addresses`. */
  path?: readonly Uint8Array[];
  /** The protocol that follows. It is 0 by default; a kernel fills it in. */
  nextHeader?: number;
  /**
   * How many hops are still to visit. By default it is the count of addresses, less one for type 4.
   */
  segmentsLeft?: number;
  /** Type 3: the packet's destination. With it, the bytes that addresses share are left out. */
  destination?: Uint8Array;
  /** Type 3: leading bytes left out of each address but the last. By default, the most possible. */
  cmprI?: number;
  /** Type 3: leading bytes left out of the last address. By default, the most that every hop shares. */
  cmprE?: number;
  /** Type 3: bytes of padding at the end. It is kept if it fits; by default, as few as will do. */
  pad?: number;
  /** Type 4: 8 bits of flags. */
  flags?: number;
  /** Type 4: 16 bits that mark a class of packets. */
  tag?: number;
  /** Type 4: extra items after the addresses. Padding is added. */
  tlvs?: readonly Tlv[];
  /** Other types: all bytes from offset 4, so 4 more than a multiple of 8. */
  data?: Uint8Array;
};

/**
 * The fields of a Routing header. Its byte arrays are views into the header, except for the
 * addresses of type 3.
 */
export type RoutingHeader = {
  nextHeader: number;
  /** The header's length in bytes. */
  length: number;
  type: number;
  segmentsLeft: number;
  /**
   * The addresses in the order in which they are stored. It is empty for a type other than 0, 2, 3
   * or 4.
   */
  addresses: Uint8Array[];
  /** Type 3, if it is compressed: a copy of the destination that completed its addresses. */
  destination?: Uint8Array;
  /** Type 3: the leading bytes that are left out of each address but the last. */
  cmprI?: number;
  /** Type 3: the leading bytes that are left out of the last address. */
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
  /** Type 4: the extra items up to any damage, without padding. `offset` is where each starts. */
  tlvs?: (Tlv & { offset: number })[];
  /** Type 4: set if a TLV runs past the end. The addresses and earlier TLVs still hold. */
  tlvError?: InetError;
  /** Other types: all bytes from offset 4. */
  data?: Uint8Array;
};

/** The numbers below `Count`. */
type Below<Count, Found extends number[] = []> = Found["length"] extends Count
  ? Found[number]
  : Below<Count, [...Found, Found["length"]]>;

/** Any `number` can be assigned to an enum, so a variable that starts as a `type` stays open. */
declare enum Retired {
  Nimrod = 1,
}

type Having<Field extends keyof RoutingHeader> = RoutingHeader &
  Required<Pick<RoutingHeader, Field>>;

/**
 * What `parseRouting` returns: a `RoutingHeader` that narrows by its `type`. After
 * `header.type === 4`, TypeScript knows that `path`, `tlvs` and the other fields of type 4 are there.
 */
export type ParsedRouting =
  | (RoutingHeader & { type: 0 | 2 })
  | (Having<"cmprI" | "cmprE" | "pad"> & { type: 3 })
  | (Having<"path" | "lastEntry" | "flags" | "tag" | "tlvs"> & { type: 4 })
  | (RoutingHeader & { type: Retired.Nimrod | Exclude<Below<256>, Below<5>> });
