import { isUint } from "@inet/bytes";
import {
  badOption,
  chooseDns,
  isAskable,
  openDatabase,
  readOptions,
  type ServiceEntry,
} from "@inet/netdb";
import { toAscii } from "./literal.js";
import { installer } from "./lookup/install.js";
import { withPromises } from "./lookup/lookup.js";
import type { Lookup } from "./lookup/types.js";
import { resolverOver } from "./resolver.js";
import type { AddrInfo, AddrInfoHints, AddrResolver, AddrResolverOptions } from "./types.js";

function isDomain(domain: unknown): boolean {
  return (
    typeof domain === "string" &&
    (domain === "." || isAskable(toAscii(domain).replace(/^\.|\.$/g, "")))
  );
}

/**
 * Returns a resolver with its own sources, limits and cache. It reads nothing until the first
 * lookup. Throws `BAD_ARGUMENT` for an invalid option.
 *
 * @example
 * ```ts
 * import { Agent } from "node:http";
 * import { createAddrResolver } from "@inet/addrinfo";
 *
 * const { lookup } = createAddrResolver({ cache: true, timeout: 2000 });
 * new Agent({ lookup });
 * ```
 */
export function createAddrResolver(options?: AddrResolverOptions): AddrResolver {
  const settings = readOptions(options);
  const { search, ndots = 0, roundRobin = false } = settings;
  if (search !== undefined && !(Array.isArray(search) && search.every(isDomain)))
    throw badOption("search must be a list of domains");
  if (!isUint(ndots, 255)) throw badOption("ndots must be a whole number from 0 to 255");
  if (typeof roundRobin !== "boolean") throw badOption("roundRobin must be true or false");
  const database = openDatabase(
    "addresses",
    { ...settings, search: search?.map(toAscii) },
    chooseDns,
  );
  const { install, uninstall } = installer(database, settings);
  return {
    ...resolverOver(database, roundRobin),
    install,
    clearCache: () => database.queue.clearCache(),
    close(): void {
      uninstall();
      database.close();
    },
  };
}

let shared: ReturnType<typeof resolverOver> | undefined;

function defaultResolver(): ReturnType<typeof resolverOver> {
  shared ??= resolverOver(openDatabase("addresses", {}));
  return shared;
}

/**
 * Finds the socket addresses for a host and a service, in the order in which to try them.
 *
 * @param node - A host name or an address. `null` means loopback, or the wildcard address with
 * `AI_PASSIVE`.
 * @param service - A service name such as `"http"`, a port, or `null` for port 0. It is required if
 * `node` is `null`.
 * @param hints - The requested `family`, `socktype` and `protocol`, an abort `signal`, and `flags`.
 * The flags are any of these, joined with `|`:
 * - `AI_PASSIVE`: without a `node`, return the addresses for a server to bind to.
 * - `AI_CANONNAME`: set `canonname` in the first result.
 * - `AI_NUMERICHOST`, `AI_NUMERICSERV`: `node` must be an address, or `service` a port.
 * - `AI_V4MAPPED`: with `AF_INET6`, return mapped IPv4 addresses if there are no IPv6 ones.
 * - `AI_ALL`: with `AI_V4MAPPED`, return both.
 * - `AI_ADDRCONFIG`: omit a family for which this machine has no address.
 * @returns A promise of an array that is never empty and needs no freeing. Where C returns an `EAI_`
 * code, it rejects with a `NameInfoError`: `EAI_NONAME` if there is no such host, `EAI_AGAIN` or
 * `EAI_FAIL` if DNS failed, `EAI_SYSTEM` if a file cannot be read, and `EAI_SERVICE`, `EAI_SOCKTYPE`,
 * `EAI_FAMILY` or `EAI_BADFLAGS` for an invalid argument. As in glibc, `EAI_NONAME` also means that
 * both `node` and `service` are missing, or that one is a name where a flag requires a number.
 *
 * @example
 * ```ts
 * import { AF_INET, getaddrinfo, SOCK_STREAM } from "@inet/addrinfo";
 *
 * const [first] = await getaddrinfo("localhost", 80, { family: AF_INET, socktype: SOCK_STREAM });
 * first.address; // => Uint8Array.of(127, 0, 0, 1)
 * ```
 */
export function getaddrinfo(
  node: string | null,
  service?: string | number | null,
  hints?: AddrInfoHints | null,
): Promise<AddrInfo[]> {
  return defaultResolver().getaddrinfo(node, service, hints);
}

/**
 * Like `getaddrinfo`, but synchronous, so it cannot use DNS.
 *
 * @param node - An address or `null`. A name throws `EAI_BADFLAGS`, or `EAI_NONAME` with `AI_NUMERICHOST`.
 */
export function getaddrinfoSync(
  node: string | null,
  service?: string | number | null,
  hints?: AddrInfoHints | null,
): AddrInfo[] {
  return defaultResolver().getaddrinfoSync(node, service, hints);
}

/**
 * Returns the first service with this name or alias, or `null`. Its `port` is a plain number, not in
 * network byte order. Throws `EAI_SYSTEM` if the services file cannot be read.
 *
 * @param proto - A protocol name, such as `"tcp"`. Without it, any protocol matches.
 */
export function getservbyname(name: string, proto?: string | null): ServiceEntry | null {
  return defaultResolver().getservbyname(name, proto);
}

/**
 * A drop-in replacement for `dns.lookup`, with the same arguments, results and errors, that does
 * not use Node's thread pool. It has no cache; for caching, use the `lookup` of
 * `createAddrResolver`.
 *
 * @example
 * ```ts
 * import { promisify } from "node:util";
 * import { lookup } from "@inet/addrinfo";
 *
 * await promisify(lookup)("localhost", 4); // => { address: "127.0.0.1", family: 4 }
 * ```
 */
export const lookup: Lookup = /* @__PURE__ */ withPromises((...args) =>
  Reflect.apply(defaultResolver().lookup, undefined, args),
);
