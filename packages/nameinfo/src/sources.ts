import { InetError, isUint } from "@inet/bytes";
import { type Hosts, indexHosts } from "./hosts.js";
import { indexServices, type Services } from "./services.js";
import type { ResolverOptions } from "./types.js";
import type { Interfaces } from "./zone.js";

export type Order = NonNullable<ResolverOptions["order"]>;

/** All that the core knows of the world. Each function gives what holds at the time of the call. */
export type Sources = Pick<ResolverOptions, "reverseLookup" | "forwardLookup"> & {
  hosts(): Hosts;
  services(): Services;
  interfaces(): Interfaces;
  order(): Order;
  domain(): string | undefined;
};

export const DEFAULT_ORDER: Order = ["files", "dns"];
export const DEFAULT_TIMEOUT = 5000;

export function badOption(message: string): InetError {
  return new InetError("BAD_ARGUMENT", message);
}

function isCount(value: unknown): boolean {
  return isUint(value, 2 ** 31 - 1) && value > 0;
}

function isList(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.length > 0 && value.every(isItem);
}

/** Throws for an option of the wrong kind, and for options of which only one could count. */
export function checkOptions(options: ResolverOptions): void {
  const expect = (name: string, value: unknown, isValid: boolean, rule: string): void => {
    if (value !== undefined && !isValid) throw badOption(`${name} must be ${rule}`);
  };
  const { timeout, concurrency, cache, order, servers, interfaces } = options;
  const limits = { timeout, concurrency, ...(typeof cache === "object" ? cache : {}) };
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
    "a list of addresses",
  );
  const isIndex = (index: unknown): boolean => isUint(index, 0xffffffff) && index > 0;
  expect(
    "interfaces",
    interfaces,
    Object.values(interfaces ?? {}).every(isIndex),
    "indexes by name",
  );

  const rivals: (keyof ResolverOptions)[][] = [
    ["hosts", "hostsFile"],
    ["services", "servicesFile"],
    ["servers", "useSystemResolver", "reverseLookup"],
  ];
  for (const names of rivals) {
    const given = names.filter((name) => options[name] !== undefined && options[name] !== false);
    if (given.length > 1) throw badOption(`give only one of ${given.join(" and ")}`);
  }
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** The machine's order, but a source that the caller named is always asked. */
function orderFor(options: ResolverOptions, listed: Order): Order {
  const hasFiles = (options.hosts ?? options.hostsFile) !== undefined;
  const hasDns = options.servers ?? options.reverseLookup ?? options.useSystemResolver;
  const order = hasFiles && !listed.includes("files") ? (["files", ...listed] as const) : listed;
  return hasDns && !order.includes("dns") ? [...order, "dns"] : order;
}

/** The machine's sources, each replaced by the caller's own where there is one. */
export function combineSources(options: ResolverOptions, machine: Sources): Sources {
  const { hosts, services, interfaces, reverseLookup, forwardLookup } = options;
  return {
    hosts: hosts === undefined ? machine.hosts : once(() => indexHosts(hosts)),
    services: services === undefined ? machine.services : once(() => indexServices(services)),
    interfaces: interfaces ? once(() => new Map(Object.entries(interfaces))) : machine.interfaces,
    order: () => options.order ?? orderFor(options, machine.order()),
    domain: () => options.domain ?? machine.domain(),
    reverseLookup: reverseLookup ?? machine.reverseLookup,
    // Names from the caller's own source are not checked against the machine's DNS.
    forwardLookup: forwardLookup ?? (reverseLookup ? undefined : machine.forwardLookup),
  };
}
