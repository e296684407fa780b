// Runs the `inet` command from source. Standard output is the command's alone.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const STAMP = `${ROOT}scripts/node_modules/.installed`;

/** Installs the bundler and the command's dependencies, and shows pnpm's output if that fails. */
function install() {
  const filters = ["--filter", "{scripts}", "--filter", "{packages/cli}..."];
  const pnpm = process.env.npm_execpath ?? "pnpm";
  const [program, ...args] = /\.[cm]?js$/.test(pnpm) ? [process.execPath, pnpm] : [pnpm];
  const { status, stdout, stderr, error } = spawnSync(
    program,
    [...args, "install", "--frozen-lockfile", "--reporter=append-only", ...filters],
    { cwd: ROOT, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] },
  );
  if (status !== 0) {
    console.error(`inet: cannot install what the command needs\n${error ?? stdout + stderr}`);
    process.exit(2);
  }
  // With this record, pnpm would take the partial install for a whole one in the other scripts.
  rmSync(`${ROOT}node_modules/.pnpm-workspace-state-v1.json`, { force: true });
  writeFileSync(STAMP, "");
}

if (!existsSync(STAMP) || statSync(STAMP).mtimeMs < statSync(`${ROOT}pnpm-lock.yaml`).mtimeMs) {
  install();
}
const { bundleSource } = await import("./bundle.mjs");
await import(pathToFileURL(await bundleSource("cli", "inet")).href);
