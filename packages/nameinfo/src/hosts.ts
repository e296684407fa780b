import { formatIP, parseEndpoint, unmapIPv4 } from "@inet/presentation";
import type { Peer } from "./peer.js";
import { records } from "./records.js";
import { lookupForm } from "./reverse.js";
import { type Interfaces, scopeIdOf } from "./zone.js";

type Line = { zone: string | undefined; names: string[] };

/** By canonical address, the lines that can ever answer, in the file's order. */
export type Hosts = ReadonlyMap<string, Line[]>;

export function indexHosts(text: string): Hosts {
  const hosts = new Map<string, Line[]>();
  for (const words of records(text)) {
    const endpoint = words[0].startsWith("[") ? null : parseEndpoint(words[0]);
    if (!endpoint || endpoint.port !== undefined) continue;
    const key = formatIP(unmapIPv4(endpoint.address));
    const line = { zone: endpoint.zone, names: words.slice(1) };
    const earlier = hosts.get(key);
    if (!earlier) hosts.set(key, [line]);
    else if (earlier.at(-1)?.zone !== undefined) earlier.push(line);
  }
  return hosts;
}

/** The name and aliases on the first line for this address whose zone, if it has one, matches. */
export function findHost(hosts: Hosts, peer: Peer, interfaces: () => Interfaces): string[] {
  const identify = (zone: string | number): string | number =>
    scopeIdOf(zone, interfaces()) ?? zone;
  const matches = ({ zone }: Line): boolean =>
    zone === undefined || identify(zone) === identify(peer.zone ?? 0);
  const find = (address: Uint8Array): Line | undefined =>
    hosts.get(formatIP(address))?.find(matches);
  const asked = lookupForm(peer.address);
  // A compatible address, such as ::2, may also be listed as itself.
  return (find(asked) ?? (asked === peer.address ? undefined : find(peer.address)))?.names ?? [];
}
