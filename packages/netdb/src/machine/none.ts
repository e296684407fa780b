// Stands in for node.ts in the build for browsers and other runtimes without Node's modules.
import type { Server } from "../dns/server.js";
import { Hosts } from "../files/hosts.js";
import { NO_NSSWITCH } from "../files/nsswitch.js";
import { NO_CONFIG } from "../files/resolv-conf.js";
import { Services } from "../files/services.js";
import { badOption, type ResolverOptions } from "../options.js";
import type { Source } from "../queue/task.js";
import type { Interfaces } from "../zone.js";
import type { Files, LookupHabits, Network } from "./types.js";

const NEEDS_NODE =
  "files and plain DNS need Node; here, give hosts, services or an https:// server";

export const machineInterfaces: Interfaces = { indexOf: () => undefined, nameOf: () => undefined };

export function machineFiles(options: ResolverOptions): Files {
  if ((options.hostsFile ?? options.servicesFile) !== undefined || options.useSystemResolver)
    throw badOption(NEEDS_NODE);
  const [hosts, services] = [new Hosts(""), new Services("")];
  return {
    hosts: () => hosts,
    services: () => services,
    nsswitch: () => NO_NSSWITCH,
    config: () => NO_CONFIG,
    hostDomain: () => undefined,
  };
}

export function machineDns(_files: Files, _timeout?: number): Source {
  return {};
}

export function plainServer(_text: string): Server {
  throw badOption(NEEDS_NODE);
}

export const systemSource: Source = {};

export const machineNetwork: Network = {
  families: () => ({ hasIPv4: true, hasIPv6: true }),
  routeTo: () => null,
};

export function lookupHabits(): LookupHabits {
  return {
    hints: [32, 8, 16],
    order: () => "verbatim",
    defer: (callback) => queueMicrotask(callback),
  };
}
