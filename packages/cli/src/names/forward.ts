import type { AddrInfo, AddrInfoHints, AddrResolver, NameInfoError } from "@inet/addrinfo";
import { isZone } from "@inet/bytes";
import { formatIP } from "@inet/presentation";
import { type Entry, type Picked, refuse } from "../list/entry.js";
import type { ListOptions } from "../list/options.js";
import { readBatches } from "../list/read.js";
import { escapeControls, toJson } from "../terminal/escape.js";
import { print } from "../terminal/output.js";
import { UsageError } from "../terminal/status.js";
import { type Job, runInOrder } from "./in-order.js";
import { openResolver, reportFailure, type SourceOptions } from "./sources.js";

type Options = ListOptions &
  SourceOptions &
  Partial<Record<"ipv4" | "ipv6" | "dgram" | "json", boolean>> & {
    service?: string;
    search?: string[];
  };

/** What each lookup needs. */
type Work = {
  resolver: AddrResolver;
  hints: AddrInfoHints;
  options: Options;
  zoneOf(scopeId: number): string | number;
};

function format(
  { number: line, text: input }: Entry,
  found: AddrInfo[],
  { options: { json, service }, zoneOf }: Work,
): string {
  const addresses = found.map(({ address, scopeId, port, ttl }) => ({
    address: formatIP(address) + (scopeId ? `%${zoneOf(scopeId)}` : ""),
    family: address.length === 4 ? 4 : 6,
    port: service === undefined ? undefined : port,
    ttl,
  }));
  if (json) return toJson({ line, input, canonname: found[0].canonname, addresses });
  const endpoint = ({ address, family, port }: (typeof addresses)[number]): string =>
    port === undefined ? address : family === 4 ? `${address}:${port}` : `[${address}]:${port}`;
  return addresses
    .map((one) => `${escapeControls(input)}\t${escapeControls(endpoint(one))}`)
    .join("\n");
}

function jobOf(entry: Picked<{ name: string }>, work: Work): Job {
  if ("reason" in entry) return { key: "", run: async () => () => refuse(entry, entry.reason) };
  const { resolver, hints, options } = work;
  return {
    key: entry.value.name.toLowerCase(),
    run: () =>
      resolver.getaddrinfo(entry.value.name, options.service, hints).then(
        (found) => print.bind(undefined, format(entry, found, work)),
        (error) => () => reportFailure(entry, error),
      ),
  };
}

export async function printAddressesOfNames(texts: string[], options: Options): Promise<void> {
  const {
    AF_INET,
    AF_INET6,
    AF_UNSPEC,
    AI_CANONNAME,
    createAddrResolver,
    SOCK_DGRAM,
    SOCK_STREAM,
  } = await import("@inet/addrinfo");
  const { if_indextoname } = await import("@inet/nameinfo");
  const family = options.ipv4 ? AF_INET : options.ipv6 ? AF_INET6 : AF_UNSPEC;
  const socktype = options.dgram ? SOCK_DGRAM : SOCK_STREAM;
  // Each name needs one query per address family.
  const resolver = openResolver(options, (settings) =>
    createAddrResolver({
      ...settings,
      concurrency: Math.min(2 * options.concurrency, 2 ** 31 - 1),
      search: options.search,
    }),
  );
  try {
    // Check the service up front, because an invalid one would make every line fail.
    resolver.getaddrinfoSync("::", options.service, { socktype });
  } catch (error) {
    throw new UsageError((error as NameInfoError).message);
  }
  const work: Work = {
    resolver,
    hints: { family, socktype, flags: AI_CANONNAME },
    options,
    zoneOf: (scopeId) => {
      const name = process.platform !== "win32" && if_indextoname(scopeId);
      return name && isZone(name) ? name : scopeId;
    },
  };
  await runInOrder(readBatches(texts, "names", options), options.concurrency, (entry) =>
    jobOf(entry, work),
  ).finally(resolver.close);
}
