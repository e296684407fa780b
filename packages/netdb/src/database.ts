import { Hosts } from "./files/hosts.js";
import type { Order } from "./files/nsswitch.js";
import { Services } from "./files/services.js";
import { machineDns, machineFiles, machineInterfaces } from "./machine/node.js";
import type { Files } from "./machine/types.js";
import type { ResolverOptions } from "./options.js";
import { type CachePolicy, type Patience, Queries } from "./queue/queries.js";
import type { Source } from "./queue/task.js";
import { type Interfaces, interfacesOf } from "./zone.js";

/** All that a resolver knows of the world: the machine's sources, or the caller's in their place. */
export type Database = Files & {
  interfaces: Interfaces;
  order(): Order;
  /** The local domain: the option, else that of the host's name, else the first of resolv.conf. */
  domain(): string | undefined;
  dns: Source;
  queries: Queries;
  cache?: CachePolicy;
  /** How long a call that starts now may wait. */
  patience(signal?: AbortSignal): Patience;
  close(): void;
};

/** Where the two directions differ. */
export type Habits = { concurrency: number; cacheFollowsDns: boolean };

export type ChooseDns = (files: Files, options: ResolverOptions) => Source;

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** The machine's order, with the sources added that the caller named and it lacks. */
function orderFor(options: ResolverOptions, listed: Order): Order {
  const hasFiles = (options.hosts ?? options.hostsFile) !== undefined;
  const hasDns =
    options.servers ?? options.reverseLookup ?? options.forwardLookup ?? options.useSystemResolver;
  const order = hasFiles && !listed.includes("files") ? (["files", ...listed] as const) : listed;
  return hasDns && !order.includes("dns") ? [...order, "dns"] : order;
}

/**
 * Opens the sources for options that have been checked. Without `chooseDns` it asks the machine's
 * servers, so that a bundle which has no use for the other kinds does not carry them.
 */
export function openDatabase(
  options: ResolverOptions,
  habits: Habits,
  chooseDns?: ChooseDns,
): Database {
  const { hosts, services, interfaces, timeout } = options;
  const files = machineFiles(options);
  const dns = chooseDns?.(files, options) ?? machineDns(files);
  const { size = 1000, ttl = 60_000 } =
    typeof options.cache === "object" ? { ...options.cache } : {};
  const cache = options.cache ? { size, ttl, followsDns: habits.cacheFollowsDns } : undefined;
  const queries = new Queries(options.concurrency ?? habits.concurrency, cache);
  return {
    ...files,
    hosts: hosts === undefined ? files.hosts : once(() => new Hosts(hosts)),
    services: services === undefined ? files.services : once(() => new Services(services)),
    interfaces: interfaces ? interfacesOf(new Map(Object.entries(interfaces))) : machineInterfaces,
    order: () => options.order ?? orderFor(options, files.nsswitch().order),
    domain: () => options.domain ?? files.hostDomain() ?? files.config().search?.[0],
    dns,
    queries,
    cache,
    patience: (signal) => ({ deadline: timeout && performance.now() + timeout, signal }),
    close(): void {
      queries.close();
      dns.close?.();
    },
  };
}
