// The IPv6 header: RFC 8200, section 3. Each header names the kind of the one that follows it.
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +-------+---------------+---------------------------------------+
//   |version| traffic class |              flow label               |
//   +-------+---------------+-------+---------------+---------------+
//   |        payload length         |  next header  |   hop limit   |
//   +-------------------------------+---------------+---------------+
//   |        source (16 bytes), then destination (16 bytes)         |
//   +---------------------------------------------------------------+
//
// The Fragment header: section 4.5. M says that more fragments follow.
//
//   +---------------+---------------+-------------------------+---+-+
//   |  next header  |   reserved    |  offset, in 8 bytes     |   |M|
//   +---------------+---------------+-------------------------+---+-+
//   |                        identification                         |
//   +---------------------------------------------------------------+
import { InetError, isBytes } from "@inet/bytes";
import {
  IPPROTO_AH,
  IPPROTO_DSTOPTS,
  IPPROTO_FRAGMENT,
  IPPROTO_HIP,
  IPPROTO_HOPOPTS,
  IPPROTO_MH,
  IPPROTO_ROUTING,
  IPPROTO_SHIM6,
} from "./protocols.js";
import type { Packet } from "./types.js";

const enum Wire {
  PayloadLength = 4,
  NextHeader = 6,
  HopLimit = 7,
  Source = 8,
  Destination = 24,
  Size = 40,
}

/** The protocol numbers for experiments (RFC 4727). */
const enum Experiment {
  First = 253,
  Second = 254,
}

const enum Option {
  Pad1 = 0,
  Jumbo = 0xc2,
}

/** IANA's list of extension headers, less ESP, behind which all is encrypted. */
function isWalked(protocol: number): boolean {
  switch (protocol) {
    case IPPROTO_HOPOPTS:
    case IPPROTO_ROUTING:
    case IPPROTO_FRAGMENT:
    case IPPROTO_AH:
    case IPPROTO_DSTOPTS:
    case IPPROTO_MH:
    case IPPROTO_HIP:
    case IPPROTO_SHIM6:
    case Experiment.First:
    case Experiment.Second:
      return true;
    default:
      return false;
  }
}

function uint16(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

function uint32(bytes: Uint8Array, at: number): number {
  return uint16(bytes, at) * 0x10000 + uint16(bytes, at + 2);
}

/** The length of the header at `offset`, which must end by `end`. */
function measure(packet: Uint8Array, protocol: number, offset: number, end: number): number {
  const units = offset + 1 < end ? packet[offset + 1] : 0;
  const length = protocol === IPPROTO_FRAGMENT ? 8 : 8 + units * (protocol === IPPROTO_AH ? 4 : 8);
  if (offset + length <= end) return length;
  throw new InetError(
    "TRUNCATED",
    `header ${protocol} needs ${length} bytes, but the packet has ${end - offset} left`,
    end,
  );
}

/** The length in the Jumbo Payload option of the first header (RFC 2675), or 0 if it has none. */
function jumboLength(packet: Uint8Array): number {
  const end = Wire.Size + measure(packet, IPPROTO_HOPOPTS, Wire.Size, packet.length);
  for (
    let at = Wire.Size + 2;
    at + 6 <= end;
    at += packet[at] === Option.Pad1 ? 1 : 2 + packet[at + 1]
  ) {
    if (packet[at] === Option.Jumbo && packet[at + 1] === 4) return uint32(packet, at + 2);
  }
  return 0;
}

/**
 * Reads a packet that starts with its IPv6 header, and walks its extension headers. Every array in the
 * result is a view into `packet`. Throws `TRUNCATED` if a header is cut, with the offset at which the
 * packet ends; `BAD_TYPE` for another IP version; or `BAD_ARGUMENT`.
 *
 * @example
 * ```ts
 * import { fromHex } from "@inet/bytes";
 * import { IPPROTO_HOPOPTS, IPPROTO_NONE, parsePacket } from "@inet/ip6-packet";
 *
 * const packet = parsePacket(fromHex(`6000000000080001${"00".repeat(32)}3b00050200000100`) as Uint8Array);
 * packet.headers.map(({ protocol }) => protocol); // => [IPPROTO_HOPOPTS]
 * packet.protocol; // => IPPROTO_NONE
 * ```
 */
export function parsePacket(packet: Uint8Array): Packet {
  if (!isBytes(packet)) throw new InetError("BAD_ARGUMENT", "a packet is a Uint8Array");
  if (packet.length > 0 && packet[0] >> 4 !== 6)
    throw new InetError("BAD_TYPE", `the IP version is ${packet[0] >> 4}, not 6`, 0);
  if (packet.length < Wire.Size) {
    throw new InetError(
      "TRUNCATED",
      `the IPv6 header needs 40 bytes, but the packet has ${packet.length}`,
      packet.length,
    );
  }
  let protocol = packet[Wire.NextHeader];
  const declared =
    Wire.Size +
    (uint16(packet, Wire.PayloadLength) ||
      (protocol === IPPROTO_HOPOPTS ? jumboLength(packet) : 0));
  const end = Math.min(declared, packet.length);
  const headers: Packet["headers"] = [];
  let fragment: Packet["fragment"];
  let offset: number = Wire.Size;
  // What follows the Fragment header of a later fragment is the middle of something.
  while (isWalked(protocol) && !fragment?.offset) {
    const bytes = packet.subarray(offset, offset + measure(packet, protocol, offset, end));
    headers.push({ protocol, offset, bytes });
    if (protocol === IPPROTO_FRAGMENT)
      fragment = {
        id: uint32(bytes, 4),
        offset: uint16(bytes, 2) & ~7,
        more: (bytes[3] & 1) === 1,
      };
    protocol = bytes[0];
    offset += bytes.length;
  }
  const result: Packet = {
    source: packet.subarray(Wire.Source, Wire.Destination),
    destination: packet.subarray(Wire.Destination, Wire.Size),
    trafficClass: (uint16(packet, 0) >> 4) & 0xff,
    flowLabel: uint32(packet, 0) & 0xfffff,
    hopLimit: packet[Wire.HopLimit],
    headers,
    protocol,
    payload: packet.subarray(offset, end),
    truncated: end < declared,
  };
  if (fragment) result.fragment = fragment;
  return result;
}
