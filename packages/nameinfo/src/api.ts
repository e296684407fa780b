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
 * Returns a resolver with its own sources and limits. It reads nothing until it is asked. Throws
 * `BAD_ARGUMENT` for an invalid option.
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
 * Finds the host and service names of a socket address, or gives their numbers where there are none.
 * A string is an endpoint such as `[::1]:80`, and bytes are a raw `sockaddr`. It rejects with a
 * `NameInfoError`. When DNS fails it does so only with `NI_NAMEREQD`, and else sets `failure`.
 *
 * @example
 * ```ts
 * import { getnameinfo, NI_NUMERICSERV } from "@inet/nameinfo";
 *
 * (await getnameinfo("127.0.0.1:80", NI_NUMERICSERV)).service; // => "80"
 * ```
 */
export function getnameinfo(
  sa: SocketAddress | Uint8Array | string,
  flags?: number,
  options?: NameInfoOptions | Platform,
): Promise<NameInfo> {
  return defaultResolver().getnameinfo(sa, flags, options);
}

/**
 * Like `getnameinfo`, for a call that needs no DNS: one with `NI_NUMERICHOST` or `hostlen: 0`. Any
 * other throws `EAI_BADFLAGS`.
 */
export function getnameinfoSync(
  sa: SocketAddress | Uint8Array | string,
  flags: number,
  options?: NameInfoOptions | Platform,
): NameInfo {
  return defaultResolver().getnameinfoSync(sa, flags, options);
}

/**
 * Finds the names of an address, or gives `null` if it has none or is not an address. `len` and
 * `type` are C's, and may be left out. When DNS fails, it rejects with `EAI_AGAIN` or `EAI_FAIL`.
 */
export function gethostbyaddr(
  addr: Uint8Array | string,
  len?: number,
  type?: number,
  options?: Pick<NameInfoOptions, "verify" | "signal">,
): Promise<HostEntry | null> {
  return defaultResolver().gethostbyaddr(addr, len, type, options);
}

/**
 * Returns the first service that is listed for a port, of any protocol unless one is given; or
 * `null`. Unlike C's, it takes the port as it is written, not in network byte order. Throws
 * `EAI_SYSTEM` if the services file cannot be read.
 */
export function getservbyport(port: number, proto?: string | null): ServiceEntry | null {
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
 * `BAD_PORT`, `BAD_PLATFORM` or `BAD_ZONE`; the last also for a name that no interface of this
 * machine has.
 */
export function encodeSockaddr(sa: SocketAddress, platform?: PlatformSetting): Bytes {
  const { address, port, zone } = toPeer(sa);
  const scopeId = zone === undefined ? 0 : scopeIdOf(zone, machineInterfaces);
  if (scopeId === undefined) throw new InetError("BAD_ZONE", `no interface is named ${zone}`);
  return writeSockaddr(address, port, scopeId, platform);
}
