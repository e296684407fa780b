import { readUint16, readUint32 } from "@inet/bytes";
import type { Packet } from "@inet/ip6-packet";
import {
  IPPROTO_AH,
  IPPROTO_DSTOPTS,
  IPPROTO_FRAGMENT,
  IPPROTO_HOPOPTS,
  IPPROTO_ROUTING,
} from "@inet/ip6-packet";
import { formatIP } from "@inet/presentation";
import { findIPv6, Link } from "../capture/links.js";
import { append, type Decoded, Drawing, named } from "./drawing.js";
import { IPV6_SIZE, inspect } from "./inspect.js";
import { drawOptions } from "./options.js";
import { PROTOCOLS, protocolName } from "./protocols.js";
import { drawRouting } from "./routing.js";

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

function addBytes(
  decoded: Decoded,
  input: Uint8Array,
  start: number,
  end: number,
  name: string,
  meaning: string,
  header: string,
): void {
  const drawing = new Drawing(input.subarray(start), end - start);
  drawing.add(end - start, name, meaning, "padding");
  append(decoded, drawing, start, header);
}

/** Whether the bytes at `start` are an IPv6 packet of just the length that it claims. */
function isWholeAt(input: Uint8Array, start: number): boolean {
  return (
    start >= 0 &&
    input.length >= start + IPV6_SIZE &&
    input[start] >> 4 === 6 &&
    start + IPV6_SIZE + readUint16(input, start + 4) === input.length
  );
}

/** Where the packet starts: `tshark -x` and `tcpdump -xx` print the link's header too. */
export function packetStart(input: Uint8Array): number {
  const starts = [Link.Ethernet, Link.LinuxCooked, Link.LinuxCooked2, Link.BsdLoopback].map(
    (link) => findIPv6(link, input),
  );
  const possible = [0, ...starts].filter((start) => start >= 0 && input[start] >> 4 === 6);
  return possible.find((start) => isWholeAt(input, start)) ?? possible[0] ?? 0;
}

export function isWholePacket(input: Uint8Array): boolean {
  return isWholeAt(input, packetStart(input));
}

/** The fields of a packet that starts at `start`, up to the first damage. */
export function decodePacket(input: Uint8Array, start: number = packetStart(input)): Decoded {
  const decoded: Decoded = { fields: [] };
  const { packet, error } = inspect(input.subarray(start));
  const damage = error && { ...error, offset: start + error.offset };
  addBytes(decoded, input, 0, start, "link header", "", "Link");
  if (error?.code !== "BAD_TYPE") append(decoded, drawFixed(input.subarray(start)), start, "IPv6");
  if (!packet) return { ...decoded, error: damage };
  let at = start + IPV6_SIZE;
  for (const { protocol, bytes } of packet.headers) {
    if (!append(decoded, drawHeader(protocol, bytes, packet), at, protocolName(protocol)))
      return decoded;
    at += bytes.length;
  }
  const title = protocolName(packet.protocol);
  if (damage) {
    append(
      decoded,
      drawHeader(packet.protocol, input.subarray(at, damage.offset), packet),
      at,
      title,
    );
    return {
      ...decoded,
      error: decoded.error?.code === damage.code ? damage : (decoded.error ?? damage),
    };
  }
  const end = at + packet.payload.length;
  addBytes(
    decoded,
    input,
    at,
    end,
    "payload",
    `${end - at} bytes${packet.truncated ? ", cut short" : ""}`,
    title,
  );
  addBytes(decoded, input, end, input.length, "after the packet", "", "Trailer");
  return decoded;
}
