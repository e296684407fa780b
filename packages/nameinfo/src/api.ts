import {
  type Bytes,
  InetError,
  type Platform,
  type PlatformSetting,
  writeSockaddr,
} from "@inet/bytes";
import {
  chooseDns,
  machineInterfaces,
  openDatabase,
  type ResolverOptions,
  readOptions,
  type ServiceEntry,
  scopeIdOf,
} from "@inet/netdb";
import { toPeer } from "./peer.js";
import { resolverOver } from "./resolver.js";
import type { HostEntry, NameInfo, NameInfoOptions, Resolver, SocketAddress } from "./types.js";

/**
 * Returns a resolver with its own sources and limits. It reads nothing until the first lookup.
 * Throws `BAD_ARGUMENT` for an invalid option.
 *
 * @example
 * ```ts
 * import { createResolver } from "@inet/nameinfo";
 *
 * const resolver = createResolver({ hosts: "192.0.2.1 logs.example", timeout: 2000 });
 * (await resolver.getnameinfo("192.0.2.1")).host; // => "logs.example"
 * ```
 */
export function createResolver(options?: ResolverOptions): Resolver {
  const settings = readOptions(options);
  return resolverOver(openDatabase("names", settings, chooseDns));
}

let shared: Resolver | undefined;

function defaultResolver(): Resolver {
  shared ??= resolverOver(openDatabase("names", {}));
  return shared;
}

/**
 * Finds the host name of an address and the service name of a port. If there is no name, it returns
 * the address or the port as text.
 *
 * @param sa - An `{ address, port }` object such as `socket.address()`, text such as `[::1]:80`, or the
 * bytes of a raw `sockaddr`. Bytes are always read as a `sockaddr`, so pass a parsed address as
 * `{ address }`.
 * @param flags - Any of these, joined with `|`:
 * - `NI_NUMERICHOST`: return the address as text, with no lookup.
 * - `NI_NUMERICSERV`: return the port as a number.
 * - `NI_NUMERICSCOPE`: return a zone as a number instead of an interface name.
 * - `NI_NAMEREQD`: fail if the address has no name.
 * - `NI_NOFQDN`: strip the local domain from the name.
 * - `NI_DGRAM`: look up the UDP service instead of the TCP one.
 * @param options - C's `hostlen` and `servlen`, and also `verify`, `signal` and `platform`.
 * @returns A promise of `{ host, service, hostIsNumeric }`. Where C returns an `EAI_` code, it rejects
 * with a `NameInfoError`: `EAI_FAMILY` for an invalid `sa`, `EAI_BADFLAGS`, `EAI_OVERFLOW` or
 * `EAI_SYSTEM`. With `NI_NAMEREQD`, a missing name is `EAI_NONAME`, and a DNS failure is `EAI_AGAIN` or
 * `EAI_FAIL`. Without that flag, a DNS failure only sets the result's `failure`.
 *
 * @example
 * ```ts
 * import { getnameinfo, NI_NUMERICSERV } from "@inet/nameinfo";
 *
 * (await getnameinfo("127.0.0.1:80", NI_NUMERICSERV)).service; // => "80"
 * ```
 */
export function getnameinfo(
  sa: SocketAddress<number | string> | Uint8Array | string,
  flags?: number,
  options?: NameInfoOptions | Platform,
): Promise<NameInfo> {
  return defaultResolver().getnameinfo(sa, flags, options);
}

/**
 * Like `getnameinfo`, but synchronous, so it cannot use DNS.
 *
 * @param flags - Must include `NI_NUMERICHOST` unless `options.hostlen` is 0. Otherwise the call throws
 * `EAI_BADFLAGS`.
 */
export function getnameinfoSync(
  sa: SocketAddress<number | string> | Uint8Array | string,
  flags: number,
  options?: NameInfoOptions | Platform,
): NameInfo {
  return defaultResolver().getnameinfoSync(sa, flags, options);
}

/**
 * Finds the names of an address.
 *
 * @param addr - The address: its bytes, its text, or an IPv4 number such as `inet_addr` returns.
 * @param len - 4 or 16. If it is given, `addr` may be a longer view.
 * @param type - `AF_INET` or `AF_INET6`. If it is given, it must match the address.
 * @returns A promise of the entry, or of `null` if the address has no name or the arguments are not
 * a valid address. When DNS fails, it rejects with `EAI_AGAIN` or `EAI_FAIL`.
 */
export function gethostbyaddr(
  addr: Uint8Array | string | number,
  len?: number,
  type?: number,
  options?: Pick<NameInfoOptions, "verify" | "signal">,
): Promise<HostEntry | null> {
  return defaultResolver().gethostbyaddr(addr, len, type, options);
}

/**
 * Returns the first service that is listed for a port, or `null`. Throws `EAI_SYSTEM` if the services
 * file cannot be read.
 *
 * @param port - The port as a plain number. Unlike in C, it is not in network byte order.
 * @param proto - A protocol name, such as `"tcp"`. Without it, any protocol matches.
 */
export function getservbyport(port: number | string, proto?: string | null): ServiceEntry | null {
  return defaultResolver().getservbyport(port, proto);
}

/** Returns the name of the network interface with this index, or `null`. */
export function if_indextoname(ifindex: number): string | null {
  return machineInterfaces.nameOf(ifindex) ?? null;
}

/** Returns the index of the network interface with this name, or 0. */
export function if_nametoindex(ifname: string): number {
  return (typeof ifname === "string" && machineInterfaces.indexOf(ifname)) || 0;
}

/**
 * Builds a raw socket address: C's `sockaddr_in` or `sockaddr_in6`. Throws `BAD_ADDRESS`,
 * `BAD_PORT`, `BAD_PLATFORM` or `BAD_ZONE`. An unknown interface name is also `BAD_ZONE`.
 */
export function encodeSockaddr(
  sa: SocketAddress<number | string>,
  platform?: PlatformSetting,
): Bytes {
  const { address, port, zone } = toPeer(sa, machineInterfaces);
  const scopeId = zone === undefined ? 0 : scopeIdOf(zone, machineInterfaces);
  if (scopeId === undefined) throw new InetError("BAD_ZONE", `no interface is named ${zone}`);
  return writeSockaddr(address, port, scopeId, platform);
}
