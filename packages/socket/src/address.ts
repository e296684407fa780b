import { InetError } from "@inet/bytes";
import { decodeSockaddr, encodeSockaddr, if_indextoname } from "@inet/nameinfo";
import { formatIP, parseEndpoint, unmapIPv4 } from "@inet/presentation";

export type AddressInfo = { address: string; family: "IPv6"; port: number };

export function toSockaddr(address: string, port: number): Uint8Array {
  const endpoint = parseEndpoint(address);
  // Over IPv4, a packet would leave without its headers.
  if (!endpoint || endpoint.port !== undefined || unmapIPv4(endpoint.address).length === 4) {
    throw new InetError("BAD_ADDRESS", "the address must be IPv6 text, not a name, IPv4 or mapped");
  }
  endpoint.port = port;
  return encodeSockaddr(endpoint);
}

/** The text always reads back: an interface whose name is no valid zone goes by its number. */
export function fromSockaddr(sa: Uint8Array): AddressInfo {
  const { address, port, scopeId } = decodeSockaddr(sa);
  let text = formatIP(address);
  if (scopeId) {
    const named = `${text}%${if_indextoname(scopeId) ?? scopeId}`;
    text = parseEndpoint(named) ? named : `${text}%${scopeId}`;
  }
  return { address: text, family: "IPv6", port };
}
