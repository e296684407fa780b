// Whole processes, side by side. GNU time reports each one's peak memory.
import { spawnSync } from "node:child_process";
import {
  closeSync,
  fsyncSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { INET } from "./command.js";
import { median } from "./measure.js";

export type Outcome = { seconds: number; megabytes: number; bytes: number };

const folder: string = mkdtempSync(join(tmpdir(), "inet-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export function inet(...args: string[]): string[] {
  return [process.execPath, INET, ...args];
}

/** Writes a file that lasts as long as this process, and returns its path. */
export function writeInput(name: string, parts: Iterable<string | Uint8Array>): string {
  const fd = openSync(join(folder, name), "w");
  for (const part of parts) writeSync(fd, typeof part === "string" ? Buffer.from(part) : part);
  // Else the kernel would write the file out while the first contender runs.
  fsyncSync(fd);
  closeSync(fd);
  return join(folder, name);
}

function runOnce(command: string[]): Outcome {
  const [output, report] = [join(folder, "output"), join(folder, "report")];
  // ext4 writes a file out at once if it replaces another, and would do so while the next contender runs.
  rmSync(output, { force: true });
  const fd = openSync(output, "w");
  const start = performance.now();
  const { status, error } = spawnSync("time", ["-f", "%M", "-o", report, ...command], {
    stdio: ["ignore", fd, "ignore"],
    // With NODE_EXTRA_CA_CERTS, for one, Node takes three times as long to start.
    env: { PATH: process.env.PATH },
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(fd);
  if (error || status === 127)
    return { seconds: Number.NaN, megabytes: Number.NaN, bytes: Number.NaN };
  if (status !== 0) throw new Error(`${command.join(" ")} ended with status ${status}`);
  return {
    seconds,
    megabytes: (Number(readFileSync(report, "utf8")) * 1024) / 1e6,
    bytes: statSync(output).size,
  };
}

/** Runs the commands in turn, and returns the median time and the highest peak of each; NaN if one is not installed. */
export function raceCommands(
  title: string,
  commands: Record<string, string[]>,
  rounds = 5,
): Record<string, Outcome> {
  console.log(`\n${title}`);
  const samples = Array.from({ length: rounds }, () => Object.values(commands).map(runOnce));
  return Object.fromEntries(
    Object.keys(commands).map((name, i) => {
      const seconds = median(samples.map((round) => round[i].seconds));
      const megabytes = Math.max(...samples.map((round) => round[i].megabytes));
      const { bytes } = samples[0][i];
      console.log(
        `  ${name.padEnd(30)}${seconds.toFixed(2).padStart(8)} s${megabytes.toFixed(0).padStart(6)} MB, printed ${bytes} bytes`,
      );
      return [name, { seconds, megabytes, bytes }];
    }),
  );
}
