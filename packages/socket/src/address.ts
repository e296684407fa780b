// Addresses and interfaces, to and from text. `fd` is the socket through which interfaces are looked up.
import { decodeSockaddr, InetError, isUint, isZone, writeSockaddr, zoneIndex } from "@inet/bytes";
import { formatIP, parseEndpoint, unmapIPv4 } from "@inet/presentation";
import { interfaceIndex, interfaceName } from "./kernel/interfaces.js";

/**
 * An address in the form that `node:dgram` returns. A link-local address includes its zone, as in
 * `fe80::1%eth0`.
 */
export type AddressInfo = { address: string; family: "IPv6"; port: number };

/** The index of an interface, from its name or its number. */
function indexOfZone(fd: number, zone: string): number {
  const index = zoneIndex(zone, interfaceIndex(fd, zone));
  if (index !== undefined) return index;
  throw new InetError("BAD_ZONE", `no interface is named ${zone}`);
}

/** The bytes of an IPv6 address, and the interface that its zone names or 0. */
export function readAddress(fd: number, text: string): { address: Uint8Array; index: number } {
  const endpoint = parseEndpoint(text);
  // Over IPv4, a packet would leave without its headers.
  if (!endpoint || endpoint.port !== undefined || unmapIPv4(endpoint.address).length === 4) {
    throw new InetError(
      "BAD_ADDRESS",
      "the address must be an IPv6 string, not a host name, IPv4 or IPv4-mapped",
    );
  }
  const { address, zone } = endpoint;
  return { address, index: zone === undefined ? 0 : indexOfZone(fd, zone) };
}

/** The index of an interface that is given by name, by index, or as in `::%eth0`; 0 for none. */
export function readInterface(fd: number, given: string | number = 0): number {
  if (isUint(given, 0x7fffffff)) return given;
  if (typeof given !== "string" || given.includes("\0"))
    throw new InetError("BAD_ZONE", "an interface must be a name or an index");
  if (given === "") return 0;
  if (!given.includes(":")) return indexOfZone(fd, given);
  const { address, index } = readAddress(fd, given);
  if (index || !address.some(Boolean)) return index;
  throw new InetError("BAD_ZONE", "an address used as an interface needs a zone, as in ::%eth0");
}

/** Parses a port of at least `least`. As in `node:dgram`, it may be a string. */
export function readPort(given: unknown, least: 0 | 1): number {
  const port = typeof given === "string" && /^\d+$/.test(given) ? Number(given) : given;
  if (isUint(port, 0xffff) && port >= least) return port;
  throw new InetError("BAD_PORT", `the port must be a whole number from ${least} to 65535`);
}

/**
 * Caches the last address, since most programs send to the same one repeatedly. An address with a
 * zone is not cached, because interfaces change.
 */
let last: { text: string; port: number; sockaddr: Uint8Array } | undefined;

/** A raw socket address, which the caller must not change. */
export function toSockaddr(fd: number, text: string, port: number): Uint8Array {
  if (last && text === last.text && port === last.port) return last.sockaddr;
  const { address, index } = readAddress(fd, text);
  const sockaddr = writeSockaddr(address, port, index);
  if (index === 0) last = { text, port, sockaddr };
  return sockaddr;
}

/**
 * Appends the zone to an address. If the interface name is not a valid zone, its index is used, so
 * that the result can be parsed.
 */
export function textOf(fd: number, address: string, scopeId = 0): string {
  if (scopeId === 0) return address;
  const name = interfaceName(fd, scopeId);
  return `${address}%${isZone(name) ? name : scopeId}`;
}

export function fromSockaddr(fd: number, sockaddr: Uint8Array): AddressInfo {
  const { address, port, scopeId } = decodeSockaddr(sockaddr);
  return { address: textOf(fd, formatIP(address), scopeId), family: "IPv6", port };
}

/** The interface that the zone of a raw socket address names, or 0. */
export function scopeOf(sockaddr: Uint8Array): number {
  return (sockaddr[24] | (sockaddr[25] << 8) | (sockaddr[26] << 16) | (sockaddr[27] << 24)) >>> 0;
}
