import type { Bytes } from "@inet/bytes";
import type { ResolverOptions, ServiceEntry } from "@inet/netdb";
import type { Lookup } from "./lookup/types.js";

/** C's `struct addrinfo`: one way to reach a host. `getnameinfo` accepts it as a socket address. */
export type AddrInfo = {
  /** `AF_INET` or `AF_INET6`. */
  family: number;
  /** `SOCK_STREAM`, `SOCK_DGRAM` or another `SOCK_` constant. */
  socktype: number;
  /** `IPPROTO_TCP`, `IPPROTO_UDP` or another protocol's number. */
  protocol: number;
  /** 4 or 16 bytes, not shared with any other entry. */
  address: Bytes;
  /** The port as a plain number, or 0 without a service. */
  port: number;
  /** The index of the interface, for an IPv6 address that has a zone. */
  scopeId?: number;
  /**
   * With `AI_CANONNAME`, on the first entry: the host's canonical name, after following any
   * aliases.
   */
  canonname?: string;
  /** For an address from DNS, the remaining TTL in seconds. */
  ttl?: number;
};

/** The hints for `getaddrinfo`. Each number defaults to 0, which means any. */
export type AddrInfoHints = {
  /** `AI_` flags, joined with `|`. */
  flags?: number;
  /** `AF_INET`, `AF_INET6` or `AF_UNSPEC`; or 4 or 6, as in Node. */
  family?: number;
  /** A `SOCK_` constant. Without it, each address is returned twice: for TCP and for UDP. */
  socktype?: number;
  /** A protocol number, such as `IPPROTO_UDP`. */
  protocol?: number;
  /**
   * Aborting rejects this call immediately with the signal's reason. Other calls are not affected.
   */
  signal?: AbortSignal;
};

/** The sources and limits of a resolver, and how it completes short names. */
export type AddrResolverOptions = ResolverOptions & {
  /**
   * The domains to append to a name that has no trailing dot. The default comes from resolv.conf.
   */
  search?: readonly string[];
  /**
   * A name with at least this many dots is first tried as is. The default comes from resolv.conf,
   * or is 1.
   */
  ndots?: number;
  /**
   * Rotates the equally ranked addresses of an answer, so that each call gets a different one
   * first.
   */
  roundRobin?: boolean;
};

/** A resolver: the package's functions, bound to one set of sources. */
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
   * Replaces `dns.lookup` and `dns.promises.lookup` with this resolver, in the current thread.
   * `fetch` and every client built on `net.connect` then use it. Returns a function that undoes the
   * change.
   */
  install(): () => void;
  /** Clears the cache, including stale answers and those of queries still in flight. */
  clearCache(): void;
  /**
   * Cancels all queries, and undoes `install`. Pending and later calls fail with `EAI_CANCELED`.
   */
  close(): void;
};
