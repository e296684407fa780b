import { InetError } from "@inet/bytes";
import { type ExtensionHeader, IPPROTO_FRAGMENT, IPPROTO_ROUTING } from "@inet/ip6-packet";
import type { CapturedPacket } from "./layers/find.js";
import { protocolName } from "./protocols.js";

function headerName({ protocol, bytes }: ExtensionHeader): string {
  if (protocol === IPPROTO_ROUTING) return `Routing (type ${bytes[2]})`;
  if (protocol !== IPPROTO_FRAGMENT) return protocolName(protocol);
  return `Fragment (offset ${(bytes[2] << 8) | (bytes[3] & ~7)}${bytes[3] & 1 ? ", more" : ""})`;
}

/**
 * Lists a packet's extension headers and payload protocol, as `inet header read` does:
 * `Hop-by-Hop Options, ICMPv6`. `[damaged]` or `[cut short]` may follow. Throws `BAD_ARGUMENT`.
 *
 * @param captured - One of the `parsed` packets of a frame from `readCapture`.
 */
export function describeChain(captured: CapturedPacket): string {
  if (!captured?.packet && !captured?.error)
    throw new InetError("BAD_ARGUMENT", "expected one of a frame's parsed packets");
  const { packet, error } = captured;
  if (!packet) return "[damaged]";
  let chain = "";
  for (const header of packet.headers) chain += `${headerName(header)}, `;
  return (
    chain +
    protocolName(packet.protocol) +
    (error ? "  [damaged]" : packet.truncated ? "  [cut short]" : "")
  );
}
