import type { Bytes, Platform } from "@inet/bytes";
import type { ServiceEntry } from "@inet/netdb";

/**
 * An address and a port, which is 0 by default. The result of `socket.address()`, a datagram's
 * `rinfo` and an `Endpoint` are all accepted. The address's text may include a zone, which
 * overrides `scopeId`.
 *
 * @typeParam Port - The functions also accept a port as a string, in any form that Node's
 * `dns.lookupService` does, such as `"80"` or `"0x50"`.
 */
export type SocketAddress<Port extends number | string = number> = {
  address: string | Uint8Array;
  zone?: string;
  port?: Port;
  scopeId?: number;
};

/** The result of `getnameinfo`. */
export type NameInfo = {
  /** The name, or the address as text. */
  host: string;
  /** The service's name, or the port in decimal. */
  service: string;
  /** Whether `host` is the numeric address. Use it to avoid mistaking a name for an address. */
  hostIsNumeric: boolean;
  /** Present only when `host` is the address because the lookup failed, not because it has no name. */
  failure?: "EAI_AGAIN" | "EAI_FAIL";
};

/** Options for one lookup. */
export type NameInfoOptions = {
  /**
   * The buffer size for `host` and its terminating NUL, as in C. With 0, the host is not looked up
   * and is `""`. By default there is no limit.
   */
  hostlen?: number;
  /** The same for `service`. */
  servlen?: number;
  /** Keep a name only if it resolves back to the address. */
  verify?: boolean;
  /**
   * Aborting rejects this call immediately with the signal's reason. Other calls are not affected.
   */
  signal?: AbortSignal;
  /** The layout of a raw socket address; `linux` by default. */
  platform?: Platform;
};

/** C's `struct hostent`, for one address. */
export type HostEntry = { name: string; aliases: string[]; addrtype: number; address: Bytes };

/** A resolver: the package's functions, bound to one set of sources. */
export type Resolver = {
  /** Like the package's `getnameinfo`, with this resolver's sources. */
  getnameinfo(
    sa: SocketAddress<number | string> | Uint8Array | string,
    flags?: number,
    options?: NameInfoOptions | Platform,
  ): Promise<NameInfo>;
  /** Like the package's `getnameinfoSync`, with this resolver's sources. */
  getnameinfoSync(
    sa: SocketAddress<number | string> | Uint8Array | string,
    flags: number,
    options?: NameInfoOptions | Platform,
  ): NameInfo;
  /** Like the package's `gethostbyaddr`, with this resolver's sources. */
  gethostbyaddr(
    addr: Uint8Array | string | number,
    len?: number,
    type?: number,
    options?: Pick<NameInfoOptions, "verify" | "signal">,
  ): Promise<HostEntry | null>;
  /** Like the package's `getservbyport`, with this resolver's sources. */
  getservbyport(port: number | string, proto?: string | null): ServiceEntry | null;
  /** Cancels all queries. Pending and later calls fail with `EAI_CANCELED`. */
  close(): void;
};
