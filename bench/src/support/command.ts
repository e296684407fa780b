import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";

export const INET: string = fileURLToPath(
  new URL("../../../packages/cli/dist/inet.cjs", import.meta.url),
);

// Linux's maxRSS starts at the size of the parent process, so the resident size is sampled.
const REPORT_PEAK = `data:text/javascript,import { writeSync } from "node:fs";
let peak = 0;
const sample = () => (peak = Math.max(peak, process.memoryUsage.rss()));
setInterval(sample, 10).unref();
process.on("exit", () => writeSync(3, String(sample())));`;

export type CommandRun = { seconds: number; megabytes: number; lines: number };

/** Pipes `input` through the command, and prints its time, peak memory and count of lines. */
export async function runCommand(args: string[], input: Iterable<string>): Promise<CommandRun> {
  const start = performance.now();
  const child = spawn(process.execPath, ["--import", REPORT_PEAK, INET, ...args], {
    stdio: ["pipe", "pipe", "inherit", "pipe"],
  });
  let lines = 0;
  child.stdout?.on("data", (chunk: Buffer) => {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  });
  const [peak, [status]] = await Promise.all([
    text(child.stdio[3] as Readable),
    once(child, "close"),
    pipeline(input, child.stdin as NodeJS.WritableStream),
  ]);
  if (status !== 0) throw new Error(`inet ${args[0]} ended with status ${status}`);
  const seconds = (performance.now() - start) / 1000;
  const megabytes = Number(peak) / 1e6;
  console.log(`  ${lines} lines: ${seconds.toFixed(2)} s, peak ${megabytes.toFixed(0)} MB`);
  return { seconds, megabytes, lines };
}
