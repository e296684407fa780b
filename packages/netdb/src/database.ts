import type { Dns } from "./choose-dns.js";
import { type Caller, chooseSources, type Step } from "./choose-sources.js";
import { Hosts } from "./files/hosts.js";
import { Services } from "./files/services.js";
import {
  lookupChannel,
  machineDns,
  machineFiles,
  machineInterfaces,
  systemSource,
} from "./machine/node.js";
import type { Channel, Files } from "./machine/types.js";
import type { Options } from "./options.js";
import { Answers } from "./queue/answers.js";
import { Queue } from "./queue/queue.js";
import { planner } from "./search/plan.js";
import type { Source } from "./search/server.js";
import { type Interfaces, interfacesOf } from "./zone.js";

/** All of a resolver's data sources: the machine's, or the caller's replacements. */
export type Database = Pick<Files, "hosts" | "services"> & {
  /** What the resolver looks for. */
  type: "addresses" | "names";
  interfaces: Interfaces;
  sourcesFor(name: string, caller: Caller): readonly Step[];
  /** The local domain: the option, else that of the host's name, else the first of resolv.conf. */
  domain(): string | undefined;
  dns: Dns;
  /** Whether one of the `dns` sources is a caller-supplied function. */
  hasFunction: boolean;
  system?: Source;
  queue: Queue;
  timeout?: number;
  channel: Channel;
  close(): void;
};

/** An address from the system may have any TTL, or come from a hosts file that has changed since. */
const SYSTEM_MAX_AGE_MS = 1000;

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

function onlyMachineDns(files: Files): Dns {
  const source = machineDns(files);
  return { forward: source, reverse: source };
}

/**
 * Opens the sources for validated options. Without `chooseDns` it uses the machine's servers, so
 * that bundles can drop the other kinds of source.
 */
export function openDatabase(
  type: Database["type"],
  options: Options,
  chooseDns: (files: Files, options: Options) => Dns = onlyMachineDns,
): Database {
  const { hosts, services, interfaces, timeout, cache } = options;
  const files = machineFiles(options);
  const dns = chooseDns(files, options);
  const isForward = type === "addresses";
  const queue = new Queue(
    // A name takes two queries, A and AAAA, so either kind of resolver runs 64 lookups at once.
    options.concurrency ?? (isForward ? 128 : 64),
    planner(options, isForward ? files.hostDomain : undefined),
    () => (cache ? new Answers(cache, isForward) : undefined),
  );
  return {
    type,
    hosts: hosts === undefined ? files.hosts : once(() => new Hosts(hosts)),
    services: services === undefined ? files.services : once(() => new Services(services)),
    interfaces: interfaces ? interfacesOf(new Map(Object.entries(interfaces))) : machineInterfaces,
    sourcesFor: (name, caller) => chooseSources(name, caller, options, files),
    domain: () => options.domain ?? files.hostDomain() ?? files.config().search?.[0],
    dns,
    hasFunction: Boolean(options.forwardLookup ?? options.reverseLookup),
    system: systemSource(isForward ? SYSTEM_MAX_AGE_MS : undefined),
    queue,
    timeout,
    channel: lookupChannel(),
    close(): void {
      queue.close();
      for (const source of [dns.forward, dns.reverse]) source?.close();
    },
  };
}
