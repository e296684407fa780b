import { AF_INET, AF_INET6, fits, isBytes } from "@inet/bytes";
import { Cache } from "./cache.js";
import { failure, type NameInfoError } from "./errors.js";
import { NI_NAMEREQD } from "./flags.js";
import { findNames } from "./lookup.js";
import { type Peer, toPeer } from "./peer.js";
import { type Answer, Queries } from "./queries.js";
import { readRequest, respond } from "./request.js";
import { findService } from "./services.js";
import { DEFAULT_TIMEOUT, type Sources } from "./sources.js";
import type { NameInfoOptions, Resolver, ResolverOptions } from "./types.js";

function noName({ fault }: Answer): NameInfoError {
  return fault ? failure(fault.code, fault.detail, fault.cause) : failure("EAI_NONAME");
}

/** The arguments of `gethostbyaddr`, or nothing if they do not make an address. */
function readHostArguments(
  addr: Uint8Array | string,
  len?: number,
  type?: number,
): Peer | undefined {
  try {
    const isPointer = len !== undefined && isBytes(addr) && fits(addr, 0, len);
    const peer = toPeer({ address: isPointer ? addr.subarray(0, len) : addr });
    const { length } = peer.address;
    return (len ?? length) === length && (type ?? familyOf(peer)) === familyOf(peer)
      ? peer
      : undefined;
  } catch {
    return undefined;
  }
}

function familyOf(peer: Peer): number {
  return peer.address.length === 4 ? AF_INET : AF_INET6;
}

/** The core: it does no I/O but through `sources`. */
export function resolverOver(sources: Sources, settings: ResolverOptions): Resolver {
  const { timeout = DEFAULT_TIMEOUT, concurrency = 64, cache } = settings;
  const limits = cache === true ? {} : cache;
  const queries = new Queries(concurrency, limits ? new Cache(limits.size, limits.ttl) : undefined);

  function begin(options?: NameInfoOptions): void {
    queries.requireOpen();
    options?.signal?.throwIfAborted();
  }

  function search(peer: Peer, options?: NameInfoOptions): Promise<Answer> {
    const deadline = performance.now() + timeout;
    return findNames(
      { sources, queries, deadline, verify: options?.verify, signal: options?.signal },
      peer,
    );
  }

  return {
    async getnameinfo(sa, flags = 0, options) {
      begin(options);
      const request = readRequest(sa, flags, options);
      if (!request.needsName) return respond(request, sources);
      const answer = await search(request.peer, options);
      const mustHaveName = flags & NI_NAMEREQD || answer.fault?.code === "EAI_SYSTEM";
      if (answer.values.length === 0 && mustHaveName) throw noName(answer);
      return respond(request, sources, answer.values[0]);
    },

    getnameinfoSync(sa, flags, options) {
      begin(options);
      const request = readRequest(sa, flags ?? 0, options);
      if (request.needsName)
        throw failure("EAI_BADFLAGS", "getnameinfoSync needs NI_NUMERICHOST or hostlen 0");
      return respond(request, sources);
    },

    async gethostbyaddr(addr, len, type, options) {
      begin(options);
      const peer = readHostArguments(addr, len, type);
      if (!peer) return null;
      const answer = await search(peer, options);
      if (answer.fault) throw noName(answer);
      const [name, ...aliases] = answer.values;
      return name ? { name, aliases, addrtype: familyOf(peer), address: peer.address } : null;
    },

    getservbyport(port, proto) {
      begin();
      const entry = findService(sources.services(), port, proto);
      return entry ? { ...entry, aliases: [...entry.aliases] } : null;
    },

    close: () => queries.close(),
  };
}
