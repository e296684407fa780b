// Stands in for node/machine.ts in the build for browsers and other runtimes without Node's modules.
import { badOption, DEFAULT_ORDER, type Sources } from "./sources.js";
import type { ResolverOptions } from "./types.js";
import type { Interfaces } from "./zone.js";

export function machineInterfaces(): Interfaces {
  return new Map();
}

export function machineSources(options: ResolverOptions): Sources {
  if (options.hostsFile ?? options.servicesFile ?? options.servers ?? options.useSystemResolver) {
    throw badOption("files and DNS need Node; here, give hosts, services or reverseLookup");
  }
  return {
    hosts: () => new Map(),
    services: () => new Map(),
    interfaces: machineInterfaces,
    order: () => DEFAULT_ORDER,
    domain: () => undefined,
  };
}
