import { readdirSync, readFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import type { Interfaces } from "../zone.js";

/**
 * Lists every interface of this network namespace, up or down, with its index on the first line.
 * /sys/class/net would list those of the namespace that mounted it.
 */
const PROC_FOLDER = "/proc/net/dev_snmp6";

/** No file time tells of a new interface, so the list is kept for this long. */
const KEEP_MS = 1000;

/** An interface can vanish while it is read, and a sandbox can hide them all. */
function orNothing<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function readInterfaces(): Interfaces {
  const indexes = new Map<string, number>();
  const names =
    process.platform === "linux" ? orNothing(() => readdirSync(PROC_FOLDER)) : undefined;
  for (const name of names ?? []) {
    const index = orNothing(() =>
      /^ifIndex\s+(\d+)/.exec(readFileSync(`${PROC_FOLDER}/${name}`, "latin1")),
    );
    if (index) indexes.set(name, Number(index[1]));
  }
  if (names) return indexes;
  // Elsewhere, Node tells the index only as the scope of a link-local address.
  for (const [name, addresses] of Object.entries(orNothing(networkInterfaces) ?? {})) {
    const index = addresses?.find((address) => address.scopeid)?.scopeid;
    if (index) indexes.set(name, index);
  }
  return indexes;
}

let known: { interfaces: Interfaces; expires: number } | undefined;

export function machineInterfaces(): Interfaces {
  if (!known || known.expires <= performance.now()) {
    known = { interfaces: readInterfaces(), expires: performance.now() + KEEP_MS };
  }
  return known.interfaces;
}
