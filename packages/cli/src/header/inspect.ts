import { isInetError } from "@inet/bytes";
import { parseOptions } from "@inet/ip6-opt";
import {
  type ExtensionHeader,
  IPPROTO_DSTOPTS,
  IPPROTO_FRAGMENT,
  IPPROTO_HOPOPTS,
  IPPROTO_NONE,
  IPPROTO_ROUTING,
  type Packet,
  parsePacket,
} from "@inet/ip6-packet";
import { parseRouting } from "@inet/ip6-rth";
import type { Damage } from "./drawing.js";

/** A packet as far as it can be read. Without `packet`, not even its addresses are there. */
export type Inspection = { packet?: Packet; error?: Damage };

export const IPV6_SIZE = 40;

/** Room for the longest header that a cut can leave open, and for one more. */
const FILLER = 2 * 2048;

function damageOf(error: unknown, start: number): Damage {
  if (!isInetError(error)) throw error;
  return { code: error.code, message: error.message, offset: start + (error.offset ?? 0) };
}

/** The packet up to the header that is cut at `end`, whose protocol then stands for the payload's. */
function upToCut(bytes: Uint8Array, end: number): Packet {
  // Filled up with "no next header", and given that length, the chain has an end.
  const filled = new Uint8Array(Math.min(end, 0xffff - FILLER) + FILLER).fill(IPPROTO_NONE);
  const kept = filled.length - FILLER;
  filled.set(bytes.subarray(0, kept));
  filled.set([0xff, 0xff], 4);
  const packet = parsePacket(filled);
  const index = packet.headers.findIndex(({ offset, bytes: own }) => offset + own.length > kept);
  const headers = index < 0 ? packet.headers : packet.headers.slice(0, index);
  const fragment = headers.some(({ protocol }) => protocol === IPPROTO_FRAGMENT)
    ? packet.fragment
    : undefined;
  return {
    ...packet,
    headers,
    fragment,
    protocol: packet.headers[index]?.protocol ?? packet.protocol,
    payload: bytes.subarray(0, 0),
    truncated: true,
  };
}

function damageIn(
  { protocol, offset, bytes }: ExtensionHeader,
  { destination }: Packet,
): Damage | undefined {
  try {
    if (protocol === IPPROTO_HOPOPTS || protocol === IPPROTO_DSTOPTS) parseOptions(bytes);
    const tlvError = protocol === IPPROTO_ROUTING && parseRouting(bytes, { destination }).tlvError;
    return tlvError ? damageOf(tlvError, offset) : undefined;
  } catch (error) {
    return damageOf(error, offset);
  }
}

/** Parses a packet and the headers in it, and notes the first damage in place of throwing. */
export function inspect(bytes: Uint8Array): Inspection {
  let packet: Packet;
  let cut: Damage | undefined;
  try {
    packet = parsePacket(bytes);
  } catch (thrown) {
    cut = damageOf(thrown, 0);
    if (cut.offset < IPV6_SIZE) return { error: cut };
    packet = upToCut(bytes, cut.offset);
  }
  for (const header of packet.headers) {
    const error = damageIn(header, packet);
    if (error) return { packet, error };
  }
  return { packet, error: cut };
}
