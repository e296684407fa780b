import { InetError, isUint } from "@inet/bytes";

/** A resolver's sources and limits. On Node, omitted options default to the system's settings. */
export type ResolverOptions = {
  /** Node: the path of a hosts file. It must exist. */
  hostsFile?: string;
  /** Node: the path of a services file. It must exist. */
  servicesFile?: string;
  /** DNS servers: `https://` URLs, or on Node addresses such as `127.0.0.1:5353` or `fe80::1%eth0`. */
  servers?: readonly string[];
  /**
   * Node: use the operating system's resolver instead of DNS. It may resolve more names, such as
   * those under `.local` or behind a VPN.
   */
  useSystemResolver?: boolean;
  /** The text of a hosts file. */
  hosts?: string;
  /** The text of a services file. */
  services?: string;
  /** Interface indexes, by name. */
  interfaces?: Readonly<Record<string, number>>;
  /**
   * Your own function to use instead of DNS. It returns the names of an address, or none. An
   * exception counts as a temporary failure.
   */
  reverseLookup?: (address: string, signal: AbortSignal) => Promise<string[]> | string[];
  /**
   * Your own function to use instead of DNS, for `getaddrinfo` and `verify`. It returns the
   * addresses of a name, or none. An exception counts as a temporary failure.
   */
  forwardLookup?: (
    name: string,
    family: 4 | 6,
    signal: AbortSignal,
  ) => Promise<string[]> | string[];
  /**
   * The sources to query, in order. The default is the order in nsswitch.conf, or else `files`
   * first.
   */
  order?: readonly ("files" | "dns")[];
  /** The domain that `NI_NOFQDN` strips. */
  domain?: string;
  /**
   * The timeout for a whole call in milliseconds, including time spent in the queue. Without it,
   * each query times out 5 s after it is sent, and a call waits in the queue as long as necessary,
   * unless the servers are down.
   */
  timeout?: number;
  /**
   * The maximum number of concurrent queries. The default is 64 for `createResolver`, and 128 for
   * `createAddrResolver`.
   */
  concurrency?: number;
  /**
   * Enables the cache, which is off by default. It stores answers for up to `size` names (default
   * 1,000), for at most `ttl` milliseconds (default 60,000). `negativeTtl` is a shorter limit for
   * "no such name" answers, and 0 disables caching them. For another `stale` milliseconds (default
   * 0), an expired answer is used if its query fails or is slow.
   */
  cache?: boolean | { size?: number; ttl?: number; negativeTtl?: number; stale?: number };
};

/** The options of either kind of resolver. */
export type Options = ResolverOptions & { search?: readonly string[]; ndots?: number };

export function badOption(message: string): InetError {
  return new InetError("BAD_ARGUMENT", message);
}

function isCount(value: unknown): boolean {
  return isUint(value, 2 ** 31 - 1) && value > 0;
}

function isList(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.length > 0 && value.every(isItem);
}

/**
 * Returns a copy of the options. Throws `BAD_ARGUMENT` if one is invalid or two are mutually
 * exclusive.
 */
export function readOptions<Given extends Options>(given?: Given): Given {
  if (given && (typeof given !== "object" || Array.isArray(given)))
    throw badOption("the options must be an object, such as { servers }");
  const options = { ...given } as Given;
  const expect = (name: string, value: unknown, isValid: boolean, rule: string): void => {
    if (value !== undefined && !isValid) throw badOption(`${name} must be ${rule}`);
  };
  const { timeout, concurrency, cache, order, servers, interfaces } = options;
  const { stale, negativeTtl, ...cacheLimits } = typeof cache === "object" ? { ...cache } : {};
  for (const [name, value] of Object.entries({ stale, negativeTtl }))
    expect(name, value, typeof value === "number" && value >= 0, "milliseconds, from 0");
  const limits = { timeout, concurrency, ...cacheLimits };
  for (const [name, value] of Object.entries(limits)) {
    expect(name, value, isCount(value), "a whole number from 1 to 2147483647");
  }
  for (const name of ["hosts", "services", "hostsFile", "servicesFile", "domain"] as const) {
    expect(name, options[name], typeof options[name] === "string", "a string");
  }
  for (const name of ["reverseLookup", "forwardLookup"] as const) {
    expect(name, options[name], typeof options[name] === "function", "a function");
  }
  expect(
    "order",
    order,
    isList(order, (item) => item === "files" || item === "dns"),
    "a list of files and dns",
  );
  expect(
    "servers",
    servers,
    isList(servers, (item) => typeof item === "string"),
    "a list of addresses or URLs",
  );
  const isIndex = (index: unknown): boolean => isUint(index, 0xffffffff) && index > 0;
  expect(
    "interfaces",
    interfaces,
    Object.values(interfaces ?? {}).every(isIndex),
    "an object of indexes by name",
  );

  const exclusive: (keyof ResolverOptions)[][] = [
    ["hosts", "hostsFile"],
    ["services", "servicesFile"],
    ["servers", "useSystemResolver", "reverseLookup"],
  ];
  for (const names of exclusive) {
    const named = names.filter((name) => options[name] !== undefined && options[name] !== false);
    if (named.length > 1) throw badOption(`pass only one of ${named.join(" and ")}`);
  }
  return options;
}
