/** The options of `dns.lookup`. */
export type LookupOptions = {
  /** 4 or 6, or 0 for both. */
  family?: number | "IPv4" | "IPv6";
  /** Node's `dns.ADDRCONFIG`, `dns.V4MAPPED` and `dns.ALL`, joined with `|`. */
  hints?: number;
  /** Return all addresses, not just the first. */
  all?: boolean;
  /**
   * Which family comes first; `verbatim` keeps the order of `getaddrinfo`. The default is Node's
   * setting.
   */
  order?: "ipv4first" | "ipv6first" | "verbatim";
  /** The older form of `order`: `false` is `ipv4first`. */
  verbatim?: boolean;
  /**
   * Aborting fails this call immediately with the signal's reason. Other calls are not affected.
   */
  signal?: AbortSignal;
};

/** An address as text, and its family: 4 or 6. */
export type LookupAddress = { address: string; family: number };

/**
 * The error of `dns.lookup`. Its `code` is `ENOTFOUND` if there is no address, and `EAI_AGAIN` when
 * DNS fails.
 */
export type LookupError = Error & {
  code?: string;
  errno?: number;
  syscall?: string;
  hostname?: string;
};

/** A function that can be used wherever Node accepts `dns.lookup`. */
export type Lookup = {
  (
    hostname: string,
    callback: (error: LookupError | null, address: string, family: number) => void,
  ): void;
  (
    hostname: string,
    options: LookupOptions & { all: true },
    callback: (error: LookupError | null, addresses: LookupAddress[]) => void,
  ): void;
  (
    hostname: string,
    options: number | (LookupOptions & { all?: false }),
    callback: (error: LookupError | null, address: string, family: number) => void,
  ): void;
  (
    hostname: string,
    options: LookupOptions,
    callback: (
      error: LookupError | null,
      address: string | LookupAddress[],
      family: number,
    ) => void,
  ): void;
  /** The type that `util.promisify` returns. TypeScript looks for this name. */
  __promisify__: {
    (hostname: string, options: LookupOptions & { all: true }): Promise<LookupAddress[]>;
    (
      hostname: string,
      options?: number | (LookupOptions & { all?: false }),
    ): Promise<LookupAddress>;
    (hostname: string, options: LookupOptions): Promise<LookupAddress | LookupAddress[]>;
  };
};
