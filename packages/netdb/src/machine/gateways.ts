import { closeSync, openSync, readSync } from "node:fs";
import { fromHex } from "@inet/bytes";
import { formatIP } from "@inet/presentation";
import { orUndefined } from "./readings.js";

/** A router may have a million routes, so only the start of a table is read. */
function readStart(path: string): string {
  const [fd, bytes] = [openSync(path, "r"), Buffer.alloc(256 * 1024)];
  let size = 0;
  try {
    for (let more = 1; more > 0; size += more) more = readSync(fd, bytes.subarray(size));
    return bytes.toString("latin1", 0, size);
  } finally {
    closeSync(fd);
  }
}

function hopsIn(name: string, route: RegExp): string[] {
  const table = orUndefined(() => readStart(`/proc/net/${name}`)) ?? "";
  return Array.from(table.matchAll(route), ([, hop]) => hop).filter((hop) => /[^0]/.test(hop));
}

/** The next hops of Linux's default routes. Its IPv4 table shows them as numbers in the CPU's byte order. */
export function readGateways(): string[] {
  const four = hopsIn("route", /^\S+\t0{8}\t(\w{8})/gm).map(
    (hop) => new Uint8Array(Uint32Array.of(Number.parseInt(hop, 16)).buffer),
  );
  const six = hopsIn("ipv6_route", /^0{32} 00 \w+ \w+ (\w{32})/gm).map(fromHex) as Uint8Array[];
  return [...four, ...six].map((address) => formatIP(address));
}
