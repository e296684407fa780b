import { readUint16, readUint32 } from "@inet/bytes";
import {
  IPPROTO_AH,
  IPPROTO_DSTOPTS,
  IPPROTO_FRAGMENT,
  IPPROTO_HOPOPTS,
  IPPROTO_ROUTING,
  type Packet,
} from "@inet/ip6-packet";
import { formatIP } from "@inet/presentation";
import type { CapturedPacket } from "../layers/find.js";
import { PROTOCOLS, protocolName } from "../protocols.js";
import { append, appendRest, type Dissection, Drawing, named } from "./drawing.js";
import { drawOptions } from "./options.js";
import { drawRouting } from "./routing.js";

const IPV6_SIZE = 40;

/** One of these is a packet's last `protocol` only if that header is truncated, or is in a later fragment. */
const CUT_HEADERS: number[] = [
  IPPROTO_HOPOPTS,
  IPPROTO_ROUTING,
  IPPROTO_FRAGMENT,
  IPPROTO_AH,
  IPPROTO_DSTOPTS,
];

function drawFixed(input: Uint8Array): Drawing {
  const drawing = new Drawing(input, IPV6_SIZE);
  const { bytes } = drawing;
  const first = readUint32(bytes, 0);
  drawing.addBits("first word", [
    ["version", 4, first >>> 28],
    ["traffic class", 8, (first >> 20) & 255],
    ["flow label", 20, first & 0xfffff],
  ]);
  drawing.add(2, "payload length", `${readUint16(bytes, 4)} bytes`, "framing");
  drawing.add(1, "next header", named(bytes[6], PROTOCOLS[bytes[6]]), "framing");
  drawing.add(1, "hop limit", bytes[7]);
  drawing.add(16, "source", formatIP(bytes.subarray(8, 24)));
  drawing.add(16, "destination", formatIP(bytes.subarray(24)));
  return drawing;
}

function drawFragment(input: Uint8Array): Drawing {
  const drawing = new Drawing(input, 8);
  const place = readUint16(drawing.bytes, 2);
  drawing.addNextHeader(true);
  drawing.add(1, "reserved", "", "padding");
  drawing.addBits("fragment", [
    ["offset", 13, place & ~7],
    ["reserved", 2],
    ["more", 1, place & 1],
  ]);
  drawing.add(4, "identification", readUint32(drawing.bytes, 4));
  return drawing;
}

function drawAuthentication(input: Uint8Array): Drawing {
  const drawing = Drawing.ofHeader(input, true, 4);
  const { bytes } = drawing;
  drawing.add(2, "reserved", "", "padding");
  drawing.add(4, "SPI", readUint32(bytes, 4));
  if (bytes.length > 8) drawing.add(4, "sequence", readUint32(bytes, 8));
  drawing.add(bytes.length - drawing.offset, "check value", "");
  return drawing;
}

function drawHeader(protocol: number, input: Uint8Array, { destination }: Packet): Drawing {
  if (protocol === IPPROTO_HOPOPTS || protocol === IPPROTO_DSTOPTS) return drawOptions(input, true);
  if (protocol === IPPROTO_ROUTING) return drawRouting(input, { destination, isInPacket: true });
  if (protocol === IPPROTO_FRAGMENT) return drawFragment(input);
  if (protocol === IPPROTO_AH) return drawAuthentication(input);
  const drawing = Drawing.ofHeader(input, true);
  drawing.add(drawing.bytes.length - 2, "data", "");
  return drawing;
}

/** Returns the fields of a parsed and validated packet that begins at `start` in the input. */
export function dissectPacket(
  input: Uint8Array,
  start: number,
  { bytes, packet, error }: CapturedPacket,
): Dissection {
  const dissection: Dissection = { fields: [] };
  appendRest(dissection, input, start, "link header", "", "Link");
  if (packet || error?.code !== "BAD_TYPE") append(dissection, drawFixed(bytes), start, "IPv6");
  if (packet) appendChain(dissection, input, start, packet);
  return error
    ? { fields: dissection.fields, error: { ...error, offset: start + error.offset } }
    : dissection;
}

function appendChain(
  dissection: Dissection,
  input: Uint8Array,
  start: number,
  packet: Packet,
): void {
  const { headers, protocol, payload, truncated } = packet;
  let at = start + IPV6_SIZE;
  for (const header of headers) {
    const drawing = drawHeader(header.protocol, header.bytes, packet);
    if (!append(dissection, drawing, at, protocolName(header.protocol))) return;
    at += header.bytes.length;
  }
  const title = protocolName(protocol);
  if (CUT_HEADERS.includes(protocol) && !packet.fragment?.offset) {
    append(dissection, drawHeader(protocol, payload, packet), at, title);
    return;
  }
  const size = `${payload.length} bytes${truncated ? ", cut short" : ""}`;
  appendRest(dissection, input, at + payload.length, "payload", size, title);
  appendRest(dissection, input, input.length, "after the packet", "", "Trailer");
}
