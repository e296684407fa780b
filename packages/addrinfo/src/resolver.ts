import { AF_INET, AF_INET6, isUint } from "@inet/bytes";
import { type Database, failure, inOneInstant, now, type Step, toFamily } from "@inet/netdb";
import {
  AF_UNSPEC,
  AI_ADDRCONFIG,
  AI_ALL,
  AI_CANONNAME,
  AI_NUMERICHOST,
  AI_NUMERICSERV,
  AI_PASSIVE,
  AI_V4MAPPED,
} from "./constants.js";
import { AddressLookup, filterConfigured } from "./find-addresses.js";
import { type Found, familyOf, select, type Wanted } from "./found.js";
import { loopback, readLiteral, toAscii, wildcard } from "./literal.js";
import { createLookup, type Resolve } from "./lookup/lookup.js";
import { roundRobin } from "./order.js";
import { findPorts, type Port } from "./service.js";
import type { AddrInfo, AddrInfoHints, AddrResolver } from "./types.js";

/** Most nodes are plain ASCII names, and need no further checks. */
const PLAIN_NAME = /^[a-z][\w.-]*$/;

/** The checked arguments of a call, other than its node. */
type Request = Wanted & { ports: Port[] };

function readRequest(
  database: Database,
  node: string | null,
  service: unknown,
  hints?: AddrInfoHints | null,
): Request {
  if (hints && typeof hints !== "object")
    throw failure("EAI_BADFLAGS", "the hints must be an object, such as { family: 6 }");
  const { flags = 0, family: given = AF_UNSPEC, socktype = 0, protocol = 0, signal } = hints ?? {};
  const family = toFamily(given);
  const known =
    AI_PASSIVE |
    AI_CANONNAME |
    AI_NUMERICHOST |
    AI_V4MAPPED |
    AI_ALL |
    AI_ADDRCONFIG |
    AI_NUMERICSERV;
  database.queue.throwIfCanceled(signal);
  if (node === null ? (service ?? null) === null : typeof node !== "string") {
    throw failure("EAI_NONAME", "node must be a string, or null with a service");
  }
  if (!isUint(flags, known) || flags & ~known) throw failure("EAI_BADFLAGS");
  if (node === null && flags & AI_CANONNAME)
    throw failure("EAI_BADFLAGS", "AI_CANONNAME needs a node");
  if (family !== AF_UNSPEC && family !== AF_INET && family !== AF_INET6) {
    throw failure("EAI_FAMILY", "family must be AF_UNSPEC (0), AF_INET (2), AF_INET6 (10), 4 or 6");
  }
  return { family, flags, ports: findPorts(database, service, flags, socktype, protocol) };
}

function withoutNode({ family, flags }: Wanted): Found {
  const all = flags & AI_PASSIVE ? filterConfigured(wildcard(), { family, flags }) : loopback();
  const addresses = select(all, { family, flags: 0 });
  if (addresses.length === 0)
    throw failure("EAI_NONAME", "this machine has no address of that family");
  return { addresses, canonical: "" };
}

/** The addresses of a node, if they need no lookup. */
function withoutLookup(database: Database, node: string | null, wanted: Wanted): Found | undefined {
  const found =
    node === null ? withoutNode(wanted) : readLiteral(node, wanted, database.interfaces);
  if (!found && wanted.flags & AI_NUMERICHOST)
    throw failure("EAI_NONAME", "with AI_NUMERICHOST, the node must be an address");
  return found;
}

function toEntries({ addresses, canonical }: Found, { flags, ports }: Request): AddrInfo[] {
  const entries = addresses.flatMap(({ address, scopeId, expires }) =>
    ports.map(({ socktype, protocol, port }) => {
      const entry: AddrInfo = {
        family: familyOf(address),
        socktype,
        protocol,
        address: address.slice(),
        port,
      };
      if (scopeId) entry.scopeId = scopeId;
      if (expires !== undefined) entry.ttl = Math.max(0, Math.ceil((expires - now()) / 1000));
      return entry;
    }),
  );
  if (flags & AI_CANONNAME) entries[0].canonname = canonical;
  return entries;
}

/**
 * Creates a function that finds the addresses of a node, in the sources that `sourcesFor` returns
 * for each name.
 */
export function createResolve(
  database: Database,
  isRoundRobin: boolean,
  sourcesFor: (name: string) => readonly Step[],
): Resolve {
  const rotate = isRoundRobin ? roundRobin() : (found: Found): Found => found;
  return (node, wanted, signal) => {
    database.queue.throwIfCanceled(signal);
    const isPlainName = PLAIN_NAME.test(node) && !(wanted.flags & AI_NUMERICHOST);
    const name = isPlainName ? node : toAscii(node);
    const found =
      (!isPlainName && withoutLookup(database, name, wanted)) ||
      inOneInstant(() => new AddressLookup(database, name, wanted, sourcesFor(name), signal).run());
    if (!("then" in found)) return rotate(found);
    return found.then((result) => {
      // The call may have been aborted while the addresses were sorted.
      database.queue.throwIfCanceled(signal);
      return rotate(result);
    });
  };
}

/** The functions that a resolver shares with the package. */
export function resolverOver(
  database: Database,
  isRoundRobin = false,
): Omit<AddrResolver, "install" | "clearCache" | "close"> {
  const [resolve, resolveForLookup] = (["getaddrinfo", "lookup"] as const).map((caller) =>
    createResolve(database, isRoundRobin, (name) => database.sourcesFor(name, caller)),
  );

  return {
    async getaddrinfo(given, service, hints) {
      const node = given ?? null;
      const request = readRequest(database, node, service, hints);
      return toEntries(
        withoutLookup(database, node, request) ??
          (await resolve(node as string, request, hints?.signal)),
        request,
      );
    },

    getaddrinfoSync(given, service, hints) {
      const node = given ?? null;
      const request = readRequest(database, node, service, hints);
      const found = withoutLookup(database, node, request);
      if (!found)
        throw failure(
          "EAI_BADFLAGS",
          "getaddrinfoSync needs an address, no node, or AI_NUMERICHOST",
        );
      return toEntries(found, request);
    },

    getservbyname(name, proto) {
      database.queue.throwIfCanceled();
      return typeof name === "string" ? database.services().copyOf(name, proto) : null;
    },

    lookup: createLookup(resolveForLookup, database.interfaces),
  };
}
