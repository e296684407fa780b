// Finds packages that would reach users with new code under an old version.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import readChangesets from "@changesets/read";
import {
  bundledIn,
  folderOf,
  main,
  Refusal,
  ROOT,
  readPackages,
  run,
  siblingsOf,
} from "../workspace.mjs";

/** What a package's code is built from. */
const SOURCE = ["src", "assembly", "package.json", "tsup.config.ts"];

const git = (/** @type {string[]} */ ...args) => run("git", args).split("\n").filter(Boolean);

/** A manifest without the scripts that only contributors run. */
function asShipped(/** @type {string} */ text) {
  const { scripts, ...manifest } = JSON.parse(text);
  return JSON.stringify([manifest, scripts?.build]);
}

/** Those of a package's `files` that differ from the commit that last set its version. */
function changedSinceVersion(/** @type {string} */ name, files = SOURCE) {
  const manifest = `${folderOf(name)}/package.json`;
  const versionLine = ['-G^  "version":', "--", manifest];
  const isBeingReleased = git("diff", "--name-only", "HEAD", ...versionLine).length > 0;
  if (isBeingReleased) return [];
  const [commit = "HEAD"] = git("log", "-1", "--format=%H", ...versionLine);
  const paths = files.map((path) => `${folderOf(name)}/${path}`);
  const isShipped = (/** @type {string} */ path) =>
    path !== manifest ||
    asShipped(run("git", ["show", `${commit}:${path}`])) !==
      asShipped(readFileSync(ROOT + path, "utf8"));
  return [
    ...git("diff", "--name-only", commit, "--", ...paths).filter(isShipped),
    ...git("ls-files", "--others", "--exclude-standard", "--", ...paths),
  ];
}

/** Whether a package's README has changed, but neither its code nor any that it uses. */
function hasOnlyNewDocs(/** @type {string} */ name) {
  const manifest = readPackages().get(name);
  if (!manifest || changedSinceVersion(name, ["README.md"]).length === 0) return false;
  const used = [name, ...siblingsOf(manifest).map(([one]) => one), ...bundledIn(manifest)];
  return used.every((one) => changedSinceVersion(one).length === 0);
}

export async function namedInChangesets() {
  const changesets = await readChangesets(ROOT);
  return new Set(changesets.flatMap(({ releases }) => releases.map(({ name }) => name)));
}

/** The packages whose code is not that of their version. A copy without git has only its changesets to tell. */
export async function readUnreleased() {
  const names = existsSync(`${ROOT}.git`) ? [...readPackages().keys()] : [];
  const changed = names.filter((name) => changedSinceVersion(name).length > 0);
  const own = [...(await namedInChangesets()), ...changed];
  const holders = [...readPackages().values()].filter((manifest) =>
    bundledIn(manifest).some((name) => own.includes(name)),
  );
  return new Set([...own, ...holders.map(({ name }) => name)]);
}

/** Refuses unless the changesets name each package whose code has changed, one package at a time. */
export async function requireChangesets() {
  if (git("rev-parse", "--is-shallow-repository")[0] === "true")
    throw new Refusal("this clone lacks its history; run git fetch --unshallow");
  for (const { id, releases } of await readChangesets(ROOT)) {
    const path = `.changeset/${id}.md`;
    if (releases.length > 1)
      throw new Refusal(`${path} names several packages; write one changeset for each`);
    if (releases.some(({ name }) => hasOnlyNewDocs(name)))
      throw new Refusal(
        `delete ${path}: only the docs of ${releases[0].name} have changed, which needs no release`,
      );
  }
  const named = await namedInChangesets();
  const faults = [...readPackages().values()].flatMap(({ name, version }) => {
    const [file] = named.has(name) ? [] : changedSinceVersion(name);
    return file
      ? [`${name} has changed since ${version} (${file}), and no changeset names it`]
      : [];
  });
  if (faults.length > 0) throw new Refusal(`run pnpm changeset\n${faults.join("\n")}`);
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  await main("release:check", requireChangesets);
