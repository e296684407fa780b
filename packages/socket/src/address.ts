import { decodeSockaddr, InetError, isUint, isZone, writeSockaddr, zoneIndex } from "@inet/bytes";
import { formatIP, parseEndpoint, unmapIPv4 } from "@inet/presentation";
import { native } from "./kernel/native.js";

/** An address as `node:dgram` gives it. A link-local one ends in its zone, as in `fe80::1%eth0`. */
export type AddressInfo = { address: string; family: "IPv6"; port: number };

/** The index of an interface, from its name or its number. */
function indexOfZone(zone: string): number {
  const index = zoneIndex(zone, native().if_nametoindex(zone));
  if (index !== undefined) return index;
  throw new InetError("BAD_ZONE", `no interface is named ${zone}`);
}

/** The bytes of an IPv6 address, and the interface that its zone names or 0. */
export function readAddress(text: string): { address: Uint8Array; index: number } {
  const endpoint = parseEndpoint(text);
  // Over IPv4, a packet would leave without its headers.
  if (!endpoint || endpoint.port !== undefined || unmapIPv4(endpoint.address).length === 4) {
    throw new InetError("BAD_ADDRESS", "the address must be IPv6 text, not a name, IPv4 or mapped");
  }
  const { address, zone } = endpoint;
  return { address, index: zone === undefined ? 0 : indexOfZone(zone) };
}

/** The index of an interface that is given by name, by index, or as in `::%eth0`; 0 for none. */
export function readInterface(given: string | number = 0): number {
  if (isUint(given, 0x7fffffff)) return given;
  if (typeof given !== "string" || given.includes("\0"))
    throw new InetError("BAD_ZONE", "an interface is a name or an index");
  if (given === "") return 0;
  if (!given.includes(":")) return indexOfZone(given);
  const { address, index } = readAddress(given);
  if (index || !address.some(Boolean)) return index;
  throw new InetError("BAD_ZONE", "an address names an interface only by its zone, as in ::%eth0");
}

/** A port from `least` up. As in `node:dgram`, it may be text. */
export function readPort(given: unknown, least: 0 | 1): number {
  const port = typeof given === "string" && /^\d+$/.test(given) ? Number(given) : given;
  if (isUint(port, 0xffff) && port >= least) return port;
  throw new InetError("BAD_PORT", `the port must be a whole number from ${least} to 65535`);
}

/** Most programs send to the same place many times. One with a zone is not kept: interfaces change. */
let last: { text: string; port: number; sockaddr: Uint8Array } | undefined;

/** A raw socket address, which the caller must not change. */
export function toSockaddr(text: string, port: number): Uint8Array {
  if (last && text === last.text && port === last.port) return last.sockaddr;
  const { address, index } = readAddress(text);
  const sockaddr = writeSockaddr(address, port, index);
  if (index === 0) last = { text, port, sockaddr };
  return sockaddr;
}

/** The text always reads back: an interface whose name is no valid zone goes by its number. */
export function textOf(address: string, scopeId = 0): string {
  if (scopeId === 0) return address;
  const name = native().if_indextoname(scopeId, Buffer.allocUnsafe(16));
  return `${address}%${isZone(name) ? name : scopeId}`;
}

export function fromSockaddr(sockaddr: Uint8Array): AddressInfo {
  const { address, port, scopeId } = decodeSockaddr(sockaddr);
  return { address: textOf(formatIP(address), scopeId), family: "IPv6", port };
}
