import dns from "node:dns";
import { readFile } from "node:fs/promises";
import type { LookupFunction } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { createAddrResolver } from "@inet/addrinfo";
import CacheableLookup from "cacheable-lookup";
import { headline } from "../support/chart.js";
import { pool, useOwnFiles, withServer } from "../support/dns-server.js";
import { median, target } from "../support/measure.js";
import { insideNamespace } from "../support/namespace.js";

const WORK = "lookup, answered in 20 ms";

let named = 0;

function newNames(count: number): string[] {
  return Array.from({ length: count }, () => `host-${named++}.example`);
}

/** Calls a `lookup` as `net.connect` does. */
function asking(lookup: unknown): (name: string) => Promise<unknown> {
  return (name) =>
    new Promise((resolve, reject) =>
      (lookup as LookupFunction)(name, { all: true, hints: dns.ADDRCONFIG }, (error, found) =>
        error ? reject(error) : resolve(found),
      ),
    );
}

function cacheable(): (name: string) => Promise<unknown> {
  // In a namespace with loopback alone, it takes ADDRCONFIG to rule out every address.
  const { lookup } = new CacheableLookup();
  return asking((name: string, _: unknown, callback: () => void) =>
    lookup(name, { all: true }, callback),
  );
}

/** The median over the rounds of the second contender's time over the first's. */
async function inTurns(
  rounds: number,
  unit: string,
  contenders: Record<string, () => Promise<number>>,
): Promise<number> {
  const times: number[][] = [];
  for (let round = 0; round < rounds; round++) {
    times.push([]);
    for (const work of Object.values(contenders)) times[round].push(await work());
  }
  Object.keys(contenders).forEach((name, i) => {
    console.log(
      `  ${name.padEnd(24)}${median(times.map((round) => round[i]))
        .toFixed(2)
        .padStart(10)} ${unit}`,
    );
  });
  return median(times.map(([first, second]) => second / first));
}

async function distinctNames(): Promise<void> {
  const [ours, theirs] = [asking(createAddrResolver({ cache: true }).lookup), cacheable()];
  console.log("\n2,000 distinct names, a server that answers in 20 ms, 64 at a time");
  const ratio = await inTurns(7, "ms", {
    lookup: () => pool(newNames(2000), 64, ours),
    "cacheable-lookup": () => pool(newNames(2000), 64, theirs),
  });
  target("lookup, times cacheable-lookup", headline(WORK, "cacheable-lookup", ratio), ">=", 1);
  console.log("\nThe same, all at once");
  const all = await inTurns(1, "ms", {
    lookup: () => pool(newNames(2000), 2000, ours),
    "dns.lookup": () => pool(newNames(2000), 2000, asking(dns.lookup)),
  });
  target("lookup, times dns.lookup", headline(WORK, "dns.lookup", all), ">=", 20);
}

async function cacheHits(): Promise<void> {
  const some = newNames(100);
  const names = Array.from({ length: 50_000 }, (_, i) => some[i % some.length]);
  const each = (ask: (name: string) => Promise<unknown>) => async (): Promise<number> =>
    (1000 * (await pool(names, 100, ask))) / names.length;
  console.log("\nA cache hit");
  const ratio = await inTurns(15, "us", {
    lookup: each(asking(createAddrResolver({ cache: true }).lookup)),
    "cacheable-lookup": each(cacheable()),
  });
  target("a cache hit, times cacheable-lookup", ratio, ">=", 1);
}

async function fileReads(): Promise<void> {
  const reads = (): Promise<number> =>
    pool(Array(1000).fill("/etc/hosts"), 4, (path) => readFile(path));
  const during = (open: () => { lookup: unknown; close(): void }) => async (): Promise<number> => {
    const { lookup, close } = open();
    for (const name of newNames(64)) asking(lookup)(name).catch(() => {});
    await sleep(50);
    return reads().finally(close);
  };
  console.log("\n1,000 file reads, with 64 lookups waiting for a silent server");
  const ratio = await inTurns(15, "ms", {
    "no lookups": () => sleep(50).then(reads),
    lookup: during(createAddrResolver),
  });
  target("time over that with no lookups", ratio, "<=", 1.1);
}

if (insideNamespace("Lookup")) {
  useOwnFiles();
  await withServer({ delay: 20 }, distinctNames);
  await withServer({ delay: 0 }, cacheHits);
  await withServer({ delay: 0, silent: 1 }, fileReads);
}
