import { execFileSync } from "node:child_process";
import { createSocket, type Socket } from "node:dgram";
import { lookupService } from "node:dns/promises";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createResolver, getnameinfo, NI_NAMEREQD, type Resolver } from "@inet/nameinfo";
import dns from "dns-packet";
import { runCommand } from "../support/command.js";
import { median, target } from "../support/measure.js";
import { insideNamespace } from "../support/namespace.js";

let delay = 20;

function addresses(count: number): string[] {
  return Array.from({ length: count }, (_, i) => `10.${i >> 16}.${(i >> 8) & 255}.${i & 255}`);
}

async function serve(): Promise<Socket> {
  const socket = createSocket("udp4").bind(53, "127.0.0.1");
  socket.on("message", (query, from) => {
    const { id, questions = [] } = dns.decode(query);
    const answers: dns.Answer[] = [{ type: "PTR", name: questions[0].name, data: "peer.example" }];
    const reply = dns.encode({
      type: "response",
      id,
      flags: dns.RECURSION_AVAILABLE,
      questions,
      answers,
    });
    const send = (): void => socket.send(reply, from.port, from.address);
    if (delay > 0) setTimeout(send, delay);
    else send();
  });
  await once(socket, "listening");
  return socket;
}

/** Milliseconds for each of `count` calls, made one after another. */
async function time(count: number, work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  for (let i = 0; i < count; i++) await work();
  return (performance.now() - start) / count;
}

async function manyAtOnce(): Promise<void> {
  const list = addresses(2000);
  const ours = await time(1, () =>
    Promise.all(list.map((address) => getnameinfo({ address, port: 80 }, NI_NAMEREQD))),
  );
  const node = await time(1, () => Promise.all(list.map((address) => lookupService(address, 80))));
  console.log("\n2,000 addresses, a server that answers in 20 ms");
  console.log(`  getnameinfo ${ours.toFixed(0)} ms, dns.lookupService ${node.toFixed(0)} ms`);
  target("times dns.lookupService", node / ours, ">=", 20);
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
  delay = 0;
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
  const folder = mkdtempSync(join(tmpdir(), "inet-bench-"));
  const files = {
    hosts: "",
    "resolv.conf": "nameserver 127.0.0.1\n",
    "nsswitch.conf": "hosts: files dns\nservices: files\n",
  };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, name), text);
    execFileSync("mount", ["--bind", join(folder, name), `/etc/${name}`]);
  }
  // A name service cache would answer from outside the namespace.
  if (existsSync("/run/nscd")) execFileSync("mount", ["-t", "tmpfs", "none", "/run/nscd"]);
  const server = await serve();
  await manyAtOnce();
  await command();
  await hostsFile(folder);
  server.close();
  rmSync(folder, { recursive: true });
}
