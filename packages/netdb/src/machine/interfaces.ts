import { readdirSync, readFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { type Interfaces, interfacesOf, toZone } from "../zone.js";
import { keptFor, orNothing } from "./readings.js";

/** Nothing announces a new interface, so the list is read again this often. */
const KEEP_MS = 1000;
/** The list is read again sooner for an interface that is not on it. */
const KEEP_MISS_MS = 20;

/** Gives "" on failure: an interface can vanish while it is read, and a sandbox can hide them all. */
function read(path: string): string {
  return orNothing(() => readFileSync(path, "utf8")) ?? "";
}

function readLinux(): Map<string, number> | undefined {
  const names: string[] | null = read("/proc/net/dev").match(/(?<=^ *)[^\s:]+(?=:)/gm);
  if (!names) return undefined;
  const indexes = new Map<string, number>();
  // These files list the interfaces that have joined a multicast group, as all have that are up.
  const groups = `${read("/proc/net/igmp")}\n${read("/proc/net/dev_mcast")}`;
  for (const [, index, name] of groups.matchAll(/^(\d+)\s+([^\s:]+)/gm))
    indexes.set(name, Number(index));
  const fillFrom = (pathOf: (name: string) => string): void => {
    for (const name of names.filter((one) => !indexes.has(one))) {
      const index = /\d+/.exec(read(pathOf(name)));
      if (index) indexes.set(name, Number(index[0]));
    }
  };
  // This folder has the interfaces with IPv6, also those that are down.
  fillFrom((name) => `/proc/net/dev_snmp6/${name}`);
  // /sys shows the network namespace that mounted it, which need not be ours.
  const inSys =
    indexes.size < names.length ? orNothing(() => readdirSync("/sys/class/net")) : undefined;
  if (names.every((name) => inSys?.includes(name)))
    fillFrom((name) => `/sys/class/net/${name}/ifindex`);
  return indexes;
}

/** Elsewhere, Node tells an index only as the scope of a link-local address. */
function readOthers(): Map<string, number> {
  const indexes = new Map<string, number>();
  for (const [name, addresses] of Object.entries(orNothing(networkInterfaces) ?? {})) {
    const index = addresses?.find((address) => address.scopeid)?.scopeid;
    if (index) indexes.set(name, index);
  }
  return indexes;
}

const current: (maxAge?: number) => Interfaces = /* @__PURE__ */ keptFor(KEEP_MS, () =>
  interfacesOf((process.platform === "linux" ? readLinux() : undefined) ?? readOthers()),
);

export const machineInterfaces: Interfaces = {
  // A zone of digits is hardly ever a name, so a miss for one is not worth a new reading.
  indexOf: (name) =>
    current().indexOf(name) ??
    (/^\d+$/.test(name) ? undefined : current(KEEP_MISS_MS).indexOf(name)),
  nameOf: (index) => current().nameOf(index) ?? current(KEEP_MISS_MS).nameOf(index),
  // Node's sockets on Windows take no name.
  zoneOf: (index) => toZone(index, process.platform !== "win32" && machineInterfaces.nameOf(index)),
};

/** An address as Node's sockets want it: with a zone by number on Windows, and by name elsewhere. */
export function withZone(address: string, zone?: string | number): string {
  if (!zone) return address;
  const index = machineInterfaces.indexOf(String(zone)) ?? Number(zone);
  return `${address}%${(process.platform === "win32" ? index : machineInterfaces.nameOf(index)) || zone}`;
}
