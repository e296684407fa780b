import type { Bytes, Platform } from "@inet/bytes";

/**
 * An address and port: `socket.address()`, a datagram's `rinfo` and an `Endpoint` are all one.
 * Address text may carry a zone. A zone wins over `scopeId`. The port is 0 by default.
 */
export type SocketAddress = {
  address: string | Uint8Array;
  zone?: string;
  port?: number;
  scopeId?: number;
};

/** `hostIsNumeric` tells an address from a name, so that a name is never taken for one. */
export type NameInfo = { host: string; service: string; hostIsNumeric: boolean };

/** Settings of one look-up. */
export type NameInfoOptions = {
  /** C's buffer size, NUL included. 0 means not wanted, and `host` is `""`. No limit by default. */
  hostlen?: number;
  /** Likewise for `service`. */
  servlen?: number;
  /** Keep a name only if it resolves back to the address. */
  verify?: boolean;
  /** Rejects this call at once with the signal's reason, and disturbs no other. */
  signal?: AbortSignal;
  /** The layout of a raw socket address; `linux` by default. */
  platform?: Platform;
};

/** C's `struct hostent`, for one address. */
export type HostEntry = { name: string; aliases: string[]; addrtype: number; address: Bytes };

/** C's `struct servent`. The port is as it is written, not in network order. */
export type ServiceEntry = { name: string; aliases: string[]; port: number; proto: string };

/** Where a resolver gets its answers, and its limits. On Node, what is left out is the system's. */
export type ResolverOptions = {
  /** Node: the path of a hosts file. It must exist. */
  hostsFile?: string;
  /** Node: the path of a services file. It must exist. */
  servicesFile?: string;
  /** Node: DNS servers, such as `127.0.0.1:5353` or `[::1]:53`. */
  servers?: readonly string[];
  /** Node: ask the operating system's resolver in place of DNS, for mDNS and split DNS. */
  useSystemResolver?: boolean;
  /** The text of a hosts file. */
  hosts?: string;
  /** The text of a services file. */
  services?: string;
  /** Interface indexes, by name. */
  interfaces?: Readonly<Record<string, number>>;
  /** In place of DNS: the names of an address, or none. To throw is a temporary failure. */
  reverseLookup?: (address: string, signal: AbortSignal) => Promise<string[]> | string[];
  /** For `verify`: the addresses of a name, or none. To throw is a temporary failure. */
  forwardLookup?: (
    name: string,
    family: 4 | 6,
    signal: AbortSignal,
  ) => Promise<string[]> | string[];
  /** The sources to ask, in turn. By default as in nsswitch.conf, else `files` first. */
  order?: readonly ("files" | "dns")[];
  /** The domain that `NI_NOFQDN` strips. */
  domain?: string;
  /** Milliseconds for one whole look-up, its wait in the queue included; 5,000 by default. */
  timeout?: number;
  /** The most queries in flight; 64 by default. */
  concurrency?: number;
  /** Keep up to `size` answers (1,000) for `ttl` milliseconds (60,000). Off by default. */
  cache?: boolean | { size?: number; ttl?: number };
};

/** The package's functions of the same names, over one set of sources. */
export type Resolver = {
  getnameinfo(
    sa: SocketAddress | Uint8Array,
    flags?: number,
    options?: NameInfoOptions,
  ): Promise<NameInfo>;
  getnameinfoSync(
    sa: SocketAddress | Uint8Array,
    flags: number,
    options?: NameInfoOptions,
  ): NameInfo;
  gethostbyaddr(
    addr: Uint8Array | string,
    len?: number,
    type?: number,
    options?: Pick<NameInfoOptions, "verify" | "signal">,
  ): Promise<HostEntry | null>;
  getservbyport(port: number, proto?: string | null): ServiceEntry | null;
  /** Ends all queries. Calls that wait, and later ones, fail with `EAI_CANCELED`. */
  close(): void;
};
