import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The command, as bundle-source.ts bundles it before each run. */
export const INET = `${ROOT}packages/cli/node_modules/.cache/inet.mjs`;

/** Runs a program to its end without blocking the servers that this process holds. */
export async function run(program, args, { input = "", ...options } = {}) {
  const child = spawn(program, args, options);
  child.stdin.on("error", () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { stdout, stderr, status };
}

/** The standard output of a program that must succeed. */
export async function succeed(program, args, options) {
  const { stdout, stderr, status } = await run(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")}: ${status}\n${stdout}${stderr}`);
  return stdout;
}

export const inet = (args, input, env) =>
  run(process.execPath, [INET, ...args], { input, env: { ...env } });

/**
 * Starts the command with its input still open. `unlessExited` waits for a promise, and `output` for
 * the next piece of standard output. Both fail as soon as the command exits.
 */
export function startInet(args) {
  const child = spawn(process.execPath, [INET, ...args]);
  child.stdin.on("error", () => {});
  const stderr = text(child.stderr);
  const status = once(child, "exit").then(([code]) => code);
  const failure = async () => {
    await once(child, "close");
    throw new Error(`inet exited with ${await status}: ${await stderr}`);
  };
  const failed = failure();
  failed.catch(() => {});
  const unlessExited = (promise) => Promise.race([promise, failed]);
  const output = async () => String(await unlessExited(once(child.stdout, "data")));
  return { child, status, unlessExited, output };
}

export const jsonLines = (output) => output.trim().split("\n").map(JSON.parse);

/**
 * What the command shows when a terminal is all three of its streams. `onShown` gets all that it has
 * shown so far, whenever that grows. It needs Python.
 */
export async function onTerminal(args, onShown) {
  const script = "import pty, sys; pty.spawn(sys.argv[1:])";
  const child = spawn("python3", ["-c", script, process.execPath, INET, ...args], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  let shown = "";
  for await (const piece of child.stdout.setEncoding("utf8")) {
    shown += piece;
    onShown?.(shown);
  }
  return shown;
}
