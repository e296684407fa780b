import { createSocket } from "node:dgram";
import { lookupService, Resolver as NodeResolver } from "node:dns/promises";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { createResolver, NI_NAMEREQD, type Resolver, reverseName } from "@inet/nameinfo";
import dns from "dns-packet";
import { headline } from "../support/chart.js";
import { runCommand } from "../support/command.js";
import { addresses, pool, useOwnFiles, withServer } from "../support/dns-server.js";
import { figure, median, target } from "../support/measure.js";
import { insideNamespace } from "../support/namespace.js";
import { raceCommands } from "../support/process.js";

const LIST: string[] = addresses(10_000);

/** Milliseconds for each of `count` calls, made one after another. */
async function time(count: number, work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  for (let i = 0; i < count; i++) await work();
  return (performance.now() - start) / count;
}

async function manyAtOnce(): Promise<void> {
  const list = addresses(2000);
  const { getnameinfo } = createResolver({ concurrency: 256 });
  const ask = (address: string): Promise<unknown> =>
    getnameinfo({ address, port: 80 }, NI_NAMEREQD);
  const rounds: number[] = [];
  const ratios: number[] = [];
  const resolver = new NodeResolver();
  for (let i = 0; i < 5; i++) {
    rounds.push(await pool(list, list.length, ask));
    const theirs = await pool(list, 256, (address) => resolver.resolvePtr(reverseName(address)));
    ratios.push(theirs / rounds[i]);
  }
  const node = await pool(list, list.length, (address) => lookupService(address, 80));
  console.log("\n2,000 addresses, a server that answers in 20 ms, concurrency 256");
  console.log(
    `  getnameinfo ${rounds.map((ms) => ms.toFixed(0)).join(", ")} ms; dns.lookupService ${node.toFixed(0)} ms`,
  );
  const work = "getnameinfo, answered in 20 ms";
  figure("getnameinfo, times dns.Resolver", headline(work, "dns.Resolver", median(ratios)));
  target(
    "getnameinfo, times dns.lookupService",
    headline(work, "dns.lookupService", node / median(rounds)),
    ">=",
    100,
  );
}

/** The least that any stub on `node:dgram` spends: ready bytes out, and a reply in that is not read. */
async function bareExchange(): Promise<(index: number) => Promise<unknown>> {
  const socket = createSocket("udp4").unref();
  await new Promise<void>((resolve) => socket.connect(53, "127.0.0.1", resolve));
  const waiting: ((value: unknown) => void)[] = [];
  socket.on("message", (reply) => waiting[reply.readUInt16BE()](reply));
  const queries = LIST.map((address, id) =>
    dns.encode({ id, questions: [{ type: "PTR", name: reverseName(address) }] }),
  );
  return (index) =>
    new Promise((resolve) => {
      waiting[index] = resolve;
      socket.send(queries[index]);
    });
}

async function processorTime(): Promise<void> {
  const [{ getnameinfo }, node, names] = [
    createResolver(),
    new NodeResolver(),
    LIST.map(reverseName),
  ];
  const contenders = [
    (i: number) => getnameinfo({ address: LIST[i], port: 80 }, NI_NAMEREQD),
    (i: number) => node.resolvePtr(names[i]),
    await bareExchange(),
  ];
  const rounds: number[][] = [];
  for (let round = 0; round < 9; round++) {
    rounds.push([]);
    for (const work of contenders) {
      const before = process.cpuUsage();
      await pool([...LIST.keys()], 64, work);
      const { user, system } = process.cpuUsage(before);
      rounds[round].push((user + system) / LIST.length);
    }
  }
  const [ours, theirs, floor] = [0, 1, 2].map((i) =>
    median(rounds.map((round) => round[i])).toFixed(1),
  );
  console.log(
    `\nCPU for a lookup, 64 at a time\n  getnameinfo ${ours} us, resolvePtr ${theirs} us, node:dgram alone ${floor} us`,
  );
  target("share of resolvePtr's CPU", median(rounds.map(([a, b]) => a / b)), "<=", 1);
}

async function underLoss(): Promise<void> {
  const program = fileURLToPath(new URL("../programs/many-names.js", import.meta.url));
  const { ours } = raceCommands(
    "100,000 calls at once, 5% of packets lost each way",
    { ours: [process.execPath, program] },
    1,
  );
  target("bytes of addresses that got no name", ours.bytes, "<=", 0);
  target("peak memory in MB", ours.megabytes, "<=", 250);
}

async function withSilentAddresses(): Promise<void> {
  const list = addresses(10_000);
  console.log("\ninet name --timeout 1000, with 1% of the addresses silent");
  const { seconds } = await runCommand(
    ["name", "--timeout", "1000"],
    list.map((address) => `${address}\n`),
  );
  const { getnameinfo } = createResolver({ timeout: 1000 });
  const plain = await pool(list, 64, (address) => getnameinfo({ address }));
  target("time over a plain pool's", (1000 * seconds) / plain, "<=", 1.25);
}

async function hostsFile(folder: string): Promise<void> {
  const [small, large] = [200, 200_000].map((count) => {
    const list = addresses(count);
    const path = join(folder, count === 200 ? "small" : "hosts");
    writeFileSync(path, list.map((address, i) => `${address} host-${i}.example\n`).join(""));
    return { resolver: createResolver({ hostsFile: path }), address: list[count / 2] };
  });
  const ask = ({ resolver, address }: { resolver: Resolver; address: string }): Promise<number> =>
    time(2000, () => resolver.getnameinfo({ address, port: 80 }, NI_NAMEREQD));
  await sleep(100);
  const rounds: number[][] = [];
  for (let i = 0; i < 15; i++) {
    rounds.push([
      await ask(small),
      await ask(large),
      await time(3, () => lookupService(large.address, 80)),
    ]);
  }
  const [few, many, node] = [0, 1, 2].map((i) => 1000 * median(rounds.map((round) => round[i])));
  console.log("\nThe middle line of a hosts file, again and again");
  console.log(
    `  200 lines ${few.toFixed(1)} us, 200,000 lines ${many.toFixed(1)} us, dns.lookupService ${node.toFixed(0)} us`,
  );
  target("200,000 lines over 200", many / few, "<=", 2);
  target("times dns.lookupService", node / many, ">=", 100);
}

async function command(): Promise<void> {
  console.log("\ninet name");
  const run = (count: number): ReturnType<typeof runCommand> =>
    runCommand(
      ["name", "--name-required"],
      addresses(count).map((address) => `${address}:80\n`),
    );
  const [small, large] = [await run(10_000), await run(100_000)];
  target("memory for 10x the addresses", large.megabytes / small.megabytes, "<=", 1.25);
  target("addresses lost", 100_000 - large.lines, "<=", 0);
}

if (insideNamespace("Names")) {
  const folder = useOwnFiles();
  await withServer({ delay: 0 }, processorTime);
  await withServer({ delay: 20 }, manyAtOnce);
  await withServer({ delay: 0, loss: 0.05 }, underLoss);
  await withServer({ delay: 20, silent: 0.01 }, withSilentAddresses);
  await withServer({ delay: 0 }, command);
  await hostsFile(folder);
}
