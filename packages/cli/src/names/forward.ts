import {
  type AddrInfo,
  type AddrResolver,
  AF_INET,
  AF_INET6,
  AF_UNSPEC,
  AI_CANONNAME,
  createAddrResolver,
  type NameInfoError,
  SOCK_DGRAM,
  SOCK_STREAM,
} from "@inet/addrinfo";
import { if_indextoname } from "@inet/nameinfo";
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

function socktypeOf(options: Options): number {
  return options.dgram ? SOCK_DGRAM : SOCK_STREAM;
}

function format(
  { number: line, text: input }: Entry,
  found: AddrInfo[],
  { json, service }: Options,
): string {
  const addresses = found.map(({ address, scopeId, port, ttl }) => ({
    address: formatIP(address) + (scopeId ? `%${if_indextoname(scopeId) ?? scopeId}` : ""),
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

function jobOf(resolver: AddrResolver, entry: Picked<{ name: string }>, options: Options): Job {
  if ("reason" in entry) return { key: "", run: async () => () => refuse(entry, entry.reason) };
  const family = options.ipv4 ? AF_INET : options.ipv6 ? AF_INET6 : AF_UNSPEC;
  const hints = { family, socktype: socktypeOf(options), flags: AI_CANONNAME };
  return {
    key: entry.value.name.toLowerCase(),
    run: () =>
      resolver.getaddrinfo(entry.value.name, options.service, hints).then(
        (found) => print.bind(undefined, format(entry, found, options)),
        (error) => () => reportFailure(entry, error),
      ),
  };
}

export async function run(texts: string[], options: Options): Promise<void> {
  // Each name takes a query for each family.
  const resolver = openResolver(options, (settings) =>
    createAddrResolver({
      ...settings,
      concurrency: Math.min(2 * options.concurrency, 2 ** 31 - 1),
      search: options.search,
    }),
  );
  try {
    // A service that is wrong would fail every line alike.
    resolver.getaddrinfoSync("::", options.service, { socktype: socktypeOf(options) });
  } catch (error) {
    throw new UsageError((error as NameInfoError).message);
  }
  await runInOrder(readBatches(texts, "names", options), options.concurrency, (entry) =>
    jobOf(resolver, entry, options),
  ).finally(resolver.close);
}
