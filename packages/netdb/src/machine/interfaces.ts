import { readdirSync, readFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { type Interfaces, interfacesOf, toZone } from "../zone.js";
import { keptFor, orUndefined } from "./readings.js";

/** There is no notification of new interfaces, so the list is reread at this interval. */
const KEEP_MS = 1000;
/** The list is read again sooner for an interface that is not on it. */
const KEEP_MISS_MS = 20;

/**
 * Returns "" on failure: an interface can vanish while it is read, and a sandbox can hide them all.
 */
function read(path: string): string {
  return orUndefined(() => readFileSync(path, "utf8")) ?? "";
}

function readLinux(): Map<string, number> | undefined {
  const names: string[] | null = read("/proc/net/dev").match(/(?<=^ *)[^\s:]+(?=:)/gm);
  if (!names) return undefined;
  const indexes = new Map<string, number>();
  // These files list the interfaces that have joined a multicast group, which includes every
  // interface that is up.
  const groups = `${read("/proc/net/igmp")}\n${read("/proc/net/dev_mcast")}`;
  for (const [, index, name] of groups.matchAll(/^(\d+)\s+([^\s:]+)/gm))
    indexes.set(name, Number(index));
  const fillFrom = (pathOf: (name: string) => string): void => {
    for (const name of names.filter((one) => !indexes.has(one))) {
      const index = /\d+/.exec(read(pathOf(name)));
      if (index) indexes.set(name, Number(index[0]));
    }
  };
  // This directory lists the interfaces with IPv6, including those that are down.
  fillFrom((name) => `/proc/net/dev_snmp6/${name}`);
  // /sys shows the network namespace that mounted it, which need not be ours.
  const inSys =
    indexes.size < names.length ? orUndefined(() => readdirSync("/sys/class/net")) : undefined;
  if (names.every((name) => inSys?.includes(name)))
    fillFrom((name) => `/sys/class/net/${name}/ifindex`);
  return indexes;
}

/** On other systems, Node exposes an index only as the scope ID of a link-local address. */
function readOthers(): Map<string, number> {
  const indexes = new Map<string, number>();
  for (const [name, addresses] of Object.entries(orUndefined(networkInterfaces) ?? {})) {
    const index = addresses?.find((address) => address.scopeid)?.scopeid;
    if (index) indexes.set(name, index);
  }
  return indexes;
}

const current: (maxAge?: number) => Interfaces = /* @__PURE__ */ keptFor(KEEP_MS, () =>
  interfacesOf((process.platform === "linux" ? readLinux() : undefined) ?? readOthers()),
);

export const machineInterfaces: Interfaces = {
  // A numeric zone is rarely a name, so a miss is not worth rereading the list.
  indexOf: (name) =>
    current().indexOf(name) ??
    (/^\d+$/.test(name) ? undefined : current(KEEP_MISS_MS).indexOf(name)),
  nameOf: (index) => current().nameOf(index) ?? current(KEEP_MISS_MS).nameOf(index),
  // On Windows, Node's sockets do not accept interface names.
  zoneOf: (index) => toZone(index, process.platform !== "win32" && machineInterfaces.nameOf(index)),
};

/**
 * Formats an address for Node's sockets: with a numeric zone on Windows, and a named zone
 * elsewhere.
 */
export function withZone(address: string, zone?: string | number): string {
  if (!zone) return address;
  const index = machineInterfaces.indexOf(String(zone)) ?? Number(zone);
  return `${address}%${(process.platform === "win32" ? index : machineInterfaces.nameOf(index)) || zone}`;
}
