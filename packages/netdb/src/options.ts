import { InetError, isUint } from "@inet/bytes";

/** Where a resolver gets its answers, and its limits. On Node, what is left out is the system's. */
export type ResolverOptions = {
  /** Node: the path of a hosts file. It must exist. */
  hostsFile?: string;
  /** Node: the path of a services file. It must exist. */
  servicesFile?: string;
  /** DNS servers: `https://` URLs, or on Node addresses such as `127.0.0.1:5353` or `fe80::1%eth0`. */
  servers?: readonly string[];
  /**
   * Node: ask the operating system's resolver in place of DNS. It may know more names, such as those
   * under `.local` or behind a VPN.
   */
  useSystemResolver?: boolean;
  /** The text of a hosts file. */
  hosts?: string;
  /** The text of a services file. */
  services?: string;
  /** Interface indexes, by name. */
  interfaces?: Readonly<Record<string, number>>;
  /**
   * Your own function in place of DNS. It gives the names of an address, or none. A throw counts as
   * a temporary failure.
   */
  reverseLookup?: (address: string, signal: AbortSignal) => Promise<string[]> | string[];
  /**
   * Your own function in place of DNS, for `getaddrinfo` and `verify`. It gives the addresses of a
   * name, or none. A throw counts as a temporary failure.
   */
  forwardLookup?: (
    name: string,
    family: 4 | 6,
    signal: AbortSignal,
  ) => Promise<string[]> | string[];
  /** The sources to ask, in turn. By default as in nsswitch.conf, else `files` first. */
  order?: readonly ("files" | "dns")[];
  /** The domain that `NI_NOFQDN` strips. */
  domain?: string;
  /**
   * Milliseconds for one whole call, its wait in the queue included. Without it, a query has 5 s from
   * when it is sent, and a call waits in the queue until its turn, unless the servers are down.
   */
  timeout?: number;
  /**
   * The most queries that run at once: by default 64 in `createResolver`, and 128 in
   * `createAddrResolver`.
   */
  concurrency?: number;
  /**
   * Turns on the cache, which is off by default. It keeps the answers for up to `size` names (1,000),
   * for at most `ttl` milliseconds (60,000). `negativeTtl` is a shorter time for "no such name", and 0
   * keeps none. For `stale` milliseconds more (0), an expired answer is used if its query fails or is slow.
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

/** A copy of the options. Throws `BAD_ARGUMENT` for an invalid one, and for two that exclude each other. */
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
    "indexes by name",
  );

  const exclusive: (keyof ResolverOptions)[][] = [
    ["hosts", "hostsFile"],
    ["services", "servicesFile"],
    ["servers", "useSystemResolver", "reverseLookup"],
  ];
  for (const names of exclusive) {
    const named = names.filter((name) => options[name] !== undefined && options[name] !== false);
    if (named.length > 1) throw badOption(`give only one of ${named.join(" and ")}`);
  }
  return options;
}
