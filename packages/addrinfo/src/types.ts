import type { Bytes } from "@inet/bytes";
import type { ResolverOptions, ServiceEntry } from "@inet/netdb";
import type { Lookup } from "./lookup/types.js";

/** C's `struct addrinfo`: one way to reach a host. `getnameinfo` takes it as a socket address. */
export type AddrInfo = {
  /** `AF_INET` or `AF_INET6`. */
  family: number;
  /** `SOCK_STREAM`, `SOCK_DGRAM` or another `SOCK_` constant. */
  socktype: number;
  /** `IPPROTO_TCP`, `IPPROTO_UDP` or another protocol's number. */
  protocol: number;
  /** 4 or 16 bytes, which belong to this entry. */
  address: Bytes;
  /** The port as it is written; 0 without a service. */
  port: number;
  /** The index of the interface, for an IPv6 address that has a zone. */
  scopeId?: number;
  /** With `AI_CANONNAME`, on the first entry: the host's own name, at the end of any aliases. */
  canonname?: string;
  /** For an address from DNS, the seconds for which it may still be kept. */
  ttl?: number;
};

/** What is wanted of `getaddrinfo`. Each number is 0, for any, unless it is given. */
export type AddrInfoHints = {
  /** `AI_` flags, joined with `|`. */
  flags?: number;
  /** `AF_INET`, `AF_INET6` or `AF_UNSPEC`; or 4 or 6, as in Node. */
  family?: number;
  /** A `SOCK_` constant. With none, each address comes once for TCP and once for UDP. */
  socktype?: number;
  /** A protocol's number, such as `IPPROTO_UDP`. */
  protocol?: number;
  /** Rejects this call at once with the signal's reason, and disturbs no other. */
  signal?: AbortSignal;
};

/** The sources and limits of a resolver, and how it completes short names. */
export type AddrResolverOptions = ResolverOptions & {
  /** The domains to try after a name that has no final dot. By default, those of resolv.conf. */
  search?: readonly string[];
  /** A name with at least this many dots is tried as it is first. By default resolv.conf's, or 1. */
  ndots?: number;
  /** Rotates the equally good addresses of an answer, so that each call gets another one first. */
  roundRobin?: boolean;
};

/** The package's functions of the same names, over one set of sources. */
export type AddrResolver = {
  /** Like the package's `getaddrinfo`, with this resolver's sources. */
  getaddrinfo(
    node: string | null,
    service?: string | number | null,
    hints?: AddrInfoHints | null,
  ): Promise<AddrInfo[]>;
  /** Like the package's `getaddrinfoSync`, with this resolver's sources. */
  getaddrinfoSync(
    node: string | null,
    service?: string | number | null,
    hints?: AddrInfoHints | null,
  ): AddrInfo[];
  /** Like the package's `getservbyname`, with this resolver's sources. */
  getservbyname(name: string, proto?: string | null): ServiceEntry | null;
  /** Like the package's `lookup`, with this resolver's sources. */
  lookup: Lookup;
  /**
   * Puts this resolver in the place of `dns.lookup` and `dns.promises.lookup`, in this thread, and
   * returns a function that undoes that. `fetch` and every client that uses `net.connect` then ask it.
   */
  install(): () => void;
  /** Forgets every answer, stale ones and those on their way included. */
  clearCache(): void;
  /** Ends all queries, and undoes `install`. Calls that wait, and later ones, fail with `EAI_CANCELED`. */
  close(): void;
};
