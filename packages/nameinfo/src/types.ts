import type { Bytes, Platform } from "@inet/bytes";
import type { ServiceEntry } from "@inet/netdb";

/**
 * An address and a port, which is 0 by default. The result of `socket.address()`, a datagram's
 * `rinfo` and an `Endpoint` will all do. The address's text may carry a zone, which wins over
 * `scopeId`.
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

/** What `getnameinfo` finds. */
export type NameInfo = {
  /** The name, or the address as text. */
  host: string;
  /** The service's name, or the port in decimal. */
  service: string;
  /** Whether `host` is the address. It tells the two apart, so that a name is never taken for one. */
  hostIsNumeric: boolean;
  /** Present only when `host` is the address because the look-up failed, not because it has no name. */
  failure?: "EAI_AGAIN" | "EAI_FAIL";
};

/** Settings of one look-up. */
export type NameInfoOptions = {
  /**
   * The room for `host` and a final zero byte, as in C. With 0, `host` is not wanted and is `""`.
   * By default there is no limit.
   */
  hostlen?: number;
  /** The same for `service`. */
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

/** The package's functions of the same names, over one set of sources. */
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
  /** Ends all queries. Calls that wait, and later ones, fail with `EAI_CANCELED`. */
  close(): void;
};
