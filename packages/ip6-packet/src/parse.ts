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
import type { Packet, WalkedPacket } from "./types.js";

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

/** The protocols that a network card can segment (segmentation offload). */
const enum Offloaded {
  Tcp = 6,
  Udp = 17,
}

/** Extension headers that are also protocols in their own right. */
function mayBePayload(protocol: number): boolean {
  return (
    protocol === IPPROTO_MH ||
    protocol === IPPROTO_HIP ||
    protocol === IPPROTO_SHIM6 ||
    protocol === Experiment.First ||
    protocol === Experiment.Second
  );
}

/**
 * Whether this is an extension header on IANA's list. ESP is excluded, since everything after it is
 * encrypted.
 */
function isWalked(protocol: number): boolean {
  return (
    protocol === IPPROTO_HOPOPTS ||
    protocol === IPPROTO_ROUTING ||
    protocol === IPPROTO_FRAGMENT ||
    protocol === IPPROTO_AH ||
    protocol === IPPROTO_DSTOPTS ||
    mayBePayload(protocol)
  );
}

function uint16(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

function uint32(bytes: Uint8Array, at: number): number {
  return uint16(bytes, at) * 0x10000 + uint16(bytes, at + 2);
}

/** The length of the header at `offset`, based on the bytes before `end`. */
function measure(packet: Uint8Array, protocol: number, offset: number, end: number): number {
  const units = offset + 1 < end ? packet[offset + 1] : 0;
  return protocol === IPPROTO_FRAGMENT ? 8 : 8 + units * (protocol === IPPROTO_AH ? 4 : 8);
}

/** The length in the Jumbo Payload option of the first header (RFC 2675), or 0 if it has none. */
function jumboLength(packet: Uint8Array): number {
  const end = Math.min(
    packet.length,
    Wire.Size + measure(packet, IPPROTO_HOPOPTS, Wire.Size, packet.length),
  );
  for (
    let at = Wire.Size + 2;
    at + 6 <= end;
    at += packet[at] === Option.Pad1 ? 1 : 2 + packet[at + 1]
  ) {
    if (packet[at] === Option.Jumbo && packet[at + 1] === 4) return uint32(packet, at + 2);
  }
  return 0;
}

/** Walks the chain of a packet that has `declared` bytes. A header at `stop` or later is the payload. */
function walk(bytes: Uint8Array, declared: number, stop: number): WalkedPacket {
  const end = Math.min(declared, bytes.length);
  const headers: Packet["headers"] = [];
  let fragment: Packet["fragment"];
  let error: InetError | undefined;
  let protocol = bytes[Wire.NextHeader];
  let offset: number = Wire.Size;
  // In any fragment but the first, data from the middle of the packet follows the Fragment header.
  while (isWalked(protocol) && !fragment?.offset && offset < stop) {
    const length = measure(bytes, protocol, offset, end);
    if (offset + length > end) {
      if (mayBePayload(protocol)) break;
      // Unless the input is just truncated, an earlier "header" was a payload that happened to
      // parse.
      const maybePayload =
        end === declared && headers.find((header) => mayBePayload(header.protocol));
      if (maybePayload) return walk(bytes, declared, maybePayload.offset);
      const cause =
        declared === Wire.Size && bytes.length > end
          ? "the payload length is 0"
          : `the packet has ${end - offset} left`;
      const message = `header ${protocol} needs ${length} bytes, but ${cause}`;
      error = new InetError("TRUNCATED", message, end);
      break;
    }
    headers.push({ protocol, offset, bytes: bytes.subarray(offset, offset + length) });
    if (protocol === IPPROTO_FRAGMENT) {
      const place = uint16(bytes, offset + 2);
      fragment = { id: uint32(bytes, offset + 4), offset: place & ~7, more: (place & 1) === 1 };
    }
    protocol = bytes[offset];
    offset += length;
  }
  const packet: Packet = {
    source: bytes.subarray(Wire.Source, Wire.Destination),
    destination: bytes.subarray(Wire.Destination, Wire.Size),
    trafficClass: (uint16(bytes, 0) >> 4) & 0xff,
    flowLabel: uint32(bytes, 0) & 0xfffff,
    hopLimit: bytes[Wire.HopLimit],
    headers,
    protocol,
    payload: bytes.subarray(offset, end),
    truncated: end < declared || error !== undefined,
  };
  if (fragment) packet.fragment = fragment;
  return { packet, error };
}

/**
 * Like `parsePacket`, but malformed input does not throw. The result has the `error`, along with
 * everything that was parsed before it. Throws only `BAD_ARGUMENT`.
 *
 * @param bytes - The packet, starting at its IPv6 header. The result's byte arrays are views into
 *   it.
 */
export function walkPacket(bytes: Uint8Array): WalkedPacket {
  if (!isBytes(bytes)) throw new InetError("BAD_ARGUMENT", "expected a Uint8Array");
  const { length } = bytes;
  if (length > 0 && bytes[0] >> 4 !== 6)
    return { error: new InetError("BAD_TYPE", `the IP version is ${bytes[0] >> 4}, not 6`, 0) };
  if (length < Wire.Size) {
    const message = `the IPv6 header needs 40 bytes, but the packet has ${length}`;
    return { error: new InetError("TRUNCATED", message, length) };
  }
  const payloadLength =
    uint16(bytes, Wire.PayloadLength) ||
    (bytes[Wire.NextHeader] === IPPROTO_HOPOPTS ? jumboLength(bytes) : 0);
  if (payloadLength === 0) {
    // Under segmentation offload, the length is not filled in yet.
    const whole = walk(bytes, length, length + 1);
    const protocol = whole.packet?.protocol;
    if (whole.error || protocol === Offloaded.Tcp || protocol === Offloaded.Udp) return whole;
  }
  return walk(bytes, Wire.Size + payloadLength, length + 1);
}

/**
 * Parses an IPv6 packet and walks its extension headers. Throws `TRUNCATED` if a header is
 * incomplete, with the offset at which the packet ends. Throws `BAD_TYPE` for another IP version,
 * or `BAD_ARGUMENT`. An incomplete payload only sets `truncated`.
 *
 * @param packet - The packet, starting at its IPv6 header, with no link-layer header in front. The
 *   result's byte arrays are views into it.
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
  const walked = walkPacket(packet);
  if (walked.error) throw walked.error;
  return walked.packet as Packet;
}
