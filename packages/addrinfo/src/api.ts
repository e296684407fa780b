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
 * Returns a resolver with its own sources, limits and cache. It reads nothing until it is asked.
 * Throws `BAD_ARGUMENT` for an invalid option.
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
 * Finds the socket addresses for a host and a service, the most promising first. `node` is a name or
 * an address, or `null` for this machine; `service` is a name or a port. The list is never empty:
 * the call rejects with a `NameInfoError` instead, such as `EAI_NONAME` or `EAI_AGAIN`.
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
 * Like `getaddrinfo`, for a call that needs no DNS: one with no node, with an address, or with
 * `AI_NUMERICHOST`. Any other throws `EAI_BADFLAGS`.
 */
export function getaddrinfoSync(
  node: string | null,
  service?: string | number | null,
  hints?: AddrInfoHints | null,
): AddrInfo[] {
  return defaultResolver().getaddrinfoSync(node, service, hints);
}

/**
 * Returns the first service with this name or alias, of any protocol unless one is given; or `null`.
 * Throws `EAI_SYSTEM` if the services file cannot be read.
 */
export function getservbyname(name: string, proto?: string | null): ServiceEntry | null {
  return defaultResolver().getservbyname(name, proto);
}

/**
 * Stands in for `dns.lookup`, with its arguments, results and errors, but without Node's thread pool.
 * It has no cache; for one, use the `lookup` of `createAddrResolver`.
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
