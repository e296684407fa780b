import { hostname } from "node:os";
import { resolve } from "node:path";
import { indexHosts } from "../hosts.js";
import { indexServices } from "../services.js";
import { DEFAULT_TIMEOUT, type Sources } from "../sources.js";
import type { ResolverOptions } from "../types.js";
import { readDomain, readOrder, systemPath } from "./config.js";
import { checkServer, DnsChannels, dnsLookups } from "./dns.js";
import { indexedFile } from "./files.js";
import { machineInterfaces } from "./interfaces.js";
import { systemLookups } from "./system-resolver.js";

export { machineInterfaces };

function file<Index>(name: string, index: (text: string) => Index, chosen?: string): () => Index {
  return indexedFile(
    chosen === undefined ? systemPath(name) : resolve(chosen),
    chosen !== undefined,
    index,
  );
}

/** The files, DNS servers and interfaces of this machine. Nothing is read until it is needed. */
export function machineSources(options: ResolverOptions): Sources {
  const { timeout = DEFAULT_TIMEOUT } = options;
  const chosen = options.servers && new DnsChannels(timeout, options.servers.map(checkServer));
  // A channel reads resolv.conf once, so a change of the file calls for new channels.
  const channels = chosen ? () => chosen : file("resolv.conf", () => new DnsChannels(timeout));
  const configuredDomain = file("resolv.conf", readDomain);
  return {
    hosts: file("hosts", indexHosts, options.hostsFile),
    services: file("services", indexServices, options.servicesFile),
    order: file("nsswitch.conf", readOrder),
    domain: () => /\.(.+)/.exec(hostname())?.[1] ?? configuredDomain(),
    interfaces: machineInterfaces,
    ...(options.useSystemResolver ? systemLookups : dnsLookups(channels)),
  };
}
