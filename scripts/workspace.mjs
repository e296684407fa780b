// The packages of this clone, and pnpm. It imports only Node's modules, so it runs before any install.
import { spawnSync } from "node:child_process";
import { existsSync, fstatSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

/** @typedef {Record<string, string>} Ranges */
/** @typedef {{ name: string, version: string, dependencies?: Ranges, peerDependencies?: Ranges, devDependencies?: Ranges }} Manifest */

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const SCOPE = "@inet/";

/** A failure whose message is all that the user needs. */
export class Refusal extends Error {}

/** Prints a line. Unlike `console.log`, it throws if a full disk takes only part of it. */
export function print(/** @type {string} */ line) {
  if (fstatSync(1).isFile()) writeFileSync(1, `${line}\n`);
  else console.log(line);
}

/** Runs a script's work, and turns a refusal or a system error into a message and an exit status. */
export async function main(
  /** @type {string} */ script,
  /** @type {() => unknown} */ work,
  status = 1,
) {
  try {
    await work();
  } catch (error) {
    const isExpected = error instanceof Refusal || (error instanceof Error && "syscall" in error);
    if (!isExpected) throw error;
    console.error(`${script}: ${error.message}`);
    process.exit(status);
  }
}

/**
 * @template {NonNullable<import("node:util").ParseArgsConfig["options"]>} Options
 * @param {Options} options
 * @param {string} usage
 */
export function readArguments(options, usage) {
  try {
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    throw new Refusal(`${/** @type {Error} */ (error).message.split(". ")[0]}\n${usage}`);
  }
}

export const shortName = (/** @type {string} */ name) => name.slice(SCOPE.length);

/** A package's folder, from the root. */
export const folderOf = (/** @type {string} */ name) => `packages/${shortName(name)}`;

/** The folders of the packages. A checkout of another release can leave one that has only ignored files. */
export const packageFolders = (root = ROOT) =>
  readdirSync(`${root}packages`).filter((name) =>
    existsSync(`${root}packages/${name}/package.json`),
  );

/** @returns {Map<string, Manifest>} Every package's manifest, by its full name. */
export function readPackages() {
  return new Map(
    packageFolders()
      .map((name) => JSON.parse(readFileSync(`${ROOT}packages/${name}/package.json`, "utf8")))
      .map((manifest) => [manifest.name, manifest]),
  );
}

/** @returns {[name: string, range: string][]} The packages of ours that a package needs. */
export function siblingsOf(/** @type {Partial<Manifest>} */ { dependencies, peerDependencies }) {
  return Object.entries({ ...dependencies, ...peerDependencies })
    .filter(([name]) => name.startsWith(SCOPE))
    .map(([name, range]) => [name, range.replace("workspace:", "")]);
}

/** The packages of ours that a package holds a copy of, as the command does. */
export function bundledIn(/** @type {Manifest} */ { devDependencies = {} }) {
  return Object.keys(devDependencies).filter((name) => name.startsWith(SCOPE));
}

/** Runs a program at the root, and returns its output. The output is shown only if it fails. */
export function run(/** @type {string} */ program, /** @type {string[]} */ args) {
  const PATH = `${ROOT}node_modules/.bin${delimiter}${process.env.PATH}`;
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: ROOT,
    env: { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: "1" },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (status === 0) return stdout;
  throw new Refusal(`${program} ${args.join(" ")} failed\n${error ?? stdout + stderr}`);
}

/** Runs the pnpm that started this script, or else the one on the path. */
export function pnpm(/** @type {string[]} */ ...args) {
  const path = process.env.npm_execpath;
  if (!path?.includes("pnpm")) return run("pnpm", args);
  return /\.[cm]?js$/.test(path) ? run(process.execPath, [path, ...args]) : run(path, args);
}

/** Installs the tools, and what these packages need; but not what the tests and benchmarks do. */
export function installFor(/** @type {string[]} */ names) {
  const filters = ["{scripts}", ...names.map((name) => `{${folderOf(name)}}...`)];
  pnpm("install", "--frozen-lockfile", "--reporter=append-only", ...filters.map(asFilter));
  // With this record, pnpm would take the partial install for a whole one in the other scripts.
  rmSync(`${ROOT}node_modules/.pnpm-workspace-state-v1.json`, { force: true });
}

/** Builds these packages and those that they need, and no others. */
export function build(/** @type {string[]} */ names) {
  const turbo = `${ROOT}node_modules/turbo/bin/turbo`;
  run(process.execPath, [turbo, "run", "build", "--output-logs=errors-only", ...filtersFor(names)]);
}

const asFilter = (/** @type {string} */ filter) => `--filter=${filter}`;

/** The options that select packages. They go by path, since the root shares a name with one. */
export const filtersFor = (/** @type {string[]} */ names) =>
  names.map((name) => asFilter(`./${folderOf(name)}`));
