// A DNS server in a process of its own, so that its work is not counted as the client's.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** `delay` is in milliseconds, `loss` is the share of packets lost each way, and `silent` that of names never answered. */
export type Behaviour = { delay: number; loss?: number; silent?: number };

/** Gives this mount namespace a resolv.conf that names the server. Returns the folder of its files. */
export function useOwnFiles(): string {
  const folder = mkdtempSync(join(tmpdir(), "inet-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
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
  return folder;
}

/** Runs `work` while a server behaves in this way on port 53. */
export async function withServer<Result>(
  behaviour: Behaviour,
  work: () => Promise<Result>,
): Promise<Result> {
  const program = fileURLToPath(new URL("../programs/serve-dns.js", import.meta.url));
  const child: ChildProcess = spawn(process.execPath, [program, JSON.stringify(behaviour)], {
    stdio: ["ignore", "inherit", "inherit", "ipc"],
  });
  await once(child, "message");
  try {
    return await work();
  } finally {
    child.kill();
    await once(child, "exit");
  }
}

/** Does `work` for each item, `width` at a time, and returns the milliseconds that it took. */
export async function pool<Item>(
  items: Item[],
  width: number,
  work: (item: Item) => Promise<unknown>,
): Promise<number> {
  const start = performance.now();
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < items.length) await work(items[next++]);
  };
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, lane));
  return performance.now() - start;
}

export function addresses(count: number): string[] {
  return Array.from({ length: count }, (_, i) => `10.${i >> 16}.${(i >> 8) & 255}.${i & 255}`);
}
