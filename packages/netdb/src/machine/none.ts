// Replaces node.ts and timers.ts in the build for browsers and other runtimes without Node's
// modules.
import { Hosts } from "../files/hosts.js";
import { DEFAULT_MODULES } from "../files/nsswitch.js";
import { NO_CONFIG } from "../files/resolv-conf.js";
import { Services } from "../files/services.js";
import { badOption, type ResolverOptions } from "../options.js";
import type { Server, Source } from "../search/server.js";
import { type Interfaces, interfacesOf } from "../zone.js";
import type { Channel, Context, Files, LookupDefaults, Lookups, Network, Timers } from "./types.js";

const NEEDS_NODE =
  "files and plain DNS need Node; here, pass hosts, services or an https:// server";

export const machineInterfaces: Interfaces = /* @__PURE__ */ interfacesOf(
  /* @__PURE__ */ new Map(),
);

export function machineFiles(options: ResolverOptions): Files {
  if ((options.hostsFile ?? options.servicesFile) !== undefined || options.useSystemResolver)
    throw badOption(NEEDS_NODE);
  const [hosts, services] = [new Hosts(""), new Services("")];
  const host = { hasOwnResolver: false, hasOwnRules: false, hasMdnsAllow: false, identities: [] };
  return {
    hosts: () => hosts,
    services: () => services,
    nsswitch: () => DEFAULT_MODULES,
    config: () => NO_CONFIG,
    host: () => host,
    gateways: () => [],
    hostDomain: () => undefined,
  };
}

export function machineDns(_files: Files): Source | undefined {
  return undefined;
}

export function systemSource(_maxAge?: number): Source | undefined {
  return undefined;
}

export function plainServer(_text: string): Server {
  throw badOption(NEEDS_NODE);
}

export function systemLookups(): Lookups {
  throw badOption(NEEDS_NODE);
}

export function installLookups(_lookups: Lookups): () => void {
  throw badOption("install needs Node's dns module");
}

export const machineNetwork: Network = {
  families: () => ({ hasIPv4: true, hasIPv6: true }),
  routeTo: () => null,
  canReach: async () => true,
};

export const timers: Timers = {
  now: () => performance.now(),
  set: (callback, ms) => setTimeout(callback, ms),
  hold: () => undefined,
  clear: (handle) => clearTimeout(handle as number),
  defer: (callback) => queueMicrotask(callback),
};

export function lookupDefaults(): LookupDefaults {
  return { hints: [32, 8, 16], order: () => "verbatim" };
}

export function currentContext(): Context | undefined {
  return undefined;
}

export function lookupChannel(): Channel {
  return { hasSubscribers: false, publish(): void {} };
}
