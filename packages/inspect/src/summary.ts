import { InetError } from "@inet/bytes";
import { type ExtensionHeader, IPPROTO_FRAGMENT, IPPROTO_ROUTING } from "@inet/ip6-packet";
import { formatIP } from "@inet/presentation";
import type { CapturedPacket } from "./layers/find.js";
import { protocolName } from "./protocols.js";

function headerName({ protocol, bytes }: ExtensionHeader): string {
  if (protocol === IPPROTO_ROUTING) return `Routing (type ${bytes[2]})`;
  if (protocol !== IPPROTO_FRAGMENT) return protocolName(protocol);
  return `Fragment (offset ${(bytes[2] << 8) | (bytes[3] & ~7)}${bytes[3] & 1 ? ", more" : ""})`;
}

/**
 * Returns the line that `inet header read` prints for one of a frame's `parsed` packets, less the frame's
 * number: `fe80::1 > ff02::16  Hop-by-Hop Options, ICMPv6`. Throws `BAD_ARGUMENT`.
 */
export function summarizePacket(captured: CapturedPacket): string {
  if (!captured?.packet && !captured?.error)
    throw new InetError("BAD_ARGUMENT", "expected one of a frame's parsed packets");
  const { packet, error } = captured;
  if (!packet) return "[damaged]";
  let chain = "";
  for (const header of packet.headers) chain += `${headerName(header)}, `;
  const mark = error ? "  [damaged]" : packet.truncated ? "  [cut short]" : "";
  return `${formatIP(packet.source)} > ${formatIP(packet.destination)}  ${chain}${protocolName(packet.protocol)}${mark}`;
}
