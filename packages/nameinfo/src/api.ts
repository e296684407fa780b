import { type Bytes, InetError, type Platform } from "@inet/bytes";
import { machineInterfaces, machineSources } from "./node/machine.js";
import { toPeer } from "./peer.js";
import { resolverOver } from "./resolver.js";
import { writeSockaddr } from "./sockaddr.js";
import { checkOptions, combineSources } from "./sources.js";
import type {
  HostEntry,
  NameInfo,
  NameInfoOptions,
  Resolver,
  ResolverOptions,
  ServiceEntry,
  SocketAddress,
} from "./types.js";
import { interfaceName, scopeIdOf } from "./zone.js";

/** A resolver with its own sources and limits. It reads nothing until asked. Throws `BAD_ARGUMENT`. */
export function createResolver(options?: ResolverOptions): Resolver {
  const settings = { ...options };
  checkOptions(settings);
  return resolverOver(combineSources(settings, machineSources(settings)), settings);
}

let shared: Resolver | undefined;

function standard(): Resolver {
  shared ??= createResolver();
  return shared;
}

/**
 * The host and service names of a socket address, or their numbers where there are none. Bytes are
 * a raw `sockaddr`. Rejects with a `NameInfoError`; a DNS failure does so only with `NI_NAMEREQD`.
 */
export function getnameinfo(
  sa: SocketAddress | Uint8Array,
  flags?: number,
  options?: NameInfoOptions,
): Promise<NameInfo> {
  return standard().getnameinfo(sa, flags, options);
}

/** `getnameinfo` with `NI_NUMERICHOST` or `hostlen: 0`. Without either it throws `EAI_BADFLAGS`. */
export function getnameinfoSync(
  sa: SocketAddress | Uint8Array,
  flags: number,
  options?: NameInfoOptions,
): NameInfo {
  return standard().getnameinfoSync(sa, flags, options);
}

/**
 * The names of an address; `null` if it has none or is no address. `len` and `type` are C's, and may
 * be left out. Where C would set `h_errno` to a failure, rejects with `EAI_AGAIN` or `EAI_FAIL`.
 */
export function gethostbyaddr(
  addr: Uint8Array | string,
  len?: number,
  type?: number,
  options?: Pick<NameInfoOptions, "verify" | "signal">,
): Promise<HostEntry | null> {
  return standard().gethostbyaddr(addr, len, type, options);
}

/**
 * The first service listed for a port as it is written (no `htons`), of any protocol unless one is
 * given; or `null`. Throws `EAI_SYSTEM` if the services file cannot be read.
 */
export function getservbyport(port: number, proto?: string | null): ServiceEntry | null {
  return standard().getservbyport(port, proto);
}

/** The name of the network interface with this index, or `null`. */
export function if_indextoname(ifindex: number): string | null {
  return interfaceName(ifindex, machineInterfaces()) ?? null;
}

/** The index of the network interface with this name, or 0. */
export function if_nametoindex(ifname: string): number {
  return machineInterfaces().get(ifname) ?? 0;
}

/**
 * A new raw `sockaddr_in` or `sockaddr_in6`. Throws `BAD_ADDRESS`, `BAD_PORT`, `BAD_PLATFORM`, or
 * `BAD_ZONE`, also for a name that no interface of this machine has.
 */
export function encodeSockaddr(sa: SocketAddress, settings?: { platform?: Platform }): Bytes {
  const { address, port, zone } = toPeer(sa);
  const scopeId = zone === undefined ? 0 : scopeIdOf(zone, machineInterfaces());
  if (scopeId === undefined) throw new InetError("BAD_ZONE", `no interface is named ${zone}`);
  return writeSockaddr(address, port, scopeId, settings?.platform);
}
