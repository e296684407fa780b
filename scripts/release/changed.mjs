// Finds packages that would reach users with new code under an old version.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import readChangesets from "@changesets/read";
import { bundledIn, folderOf, main, Refusal, ROOT, readPackages, run } from "../workspace.mjs";

/** What a package's code is built from. */
const SOURCE = ["src", "assembly", "package.json", "tsup.config.ts"];

const git = (/** @type {string[]} */ ...args) => run("git", args).split("\n").filter(Boolean);

/** The source files of a package that differ from the commit that last set its version. */
function changedSinceVersion(/** @type {string} */ name) {
  const folder = folderOf(name);
  const versionLine = ['-G^  "version":', "--", `${folder}/package.json`];
  const isBeingReleased = git("diff", "--name-only", "HEAD", ...versionLine).length > 0;
  if (isBeingReleased) return [];
  const [commit = "HEAD"] = git("log", "-1", "--format=%H", ...versionLine);
  const paths = SOURCE.map((path) => `${folder}/${path}`);
  return [
    ...git("diff", "--name-only", commit, "--", ...paths),
    ...git("ls-files", "--others", "--exclude-standard", "--", ...paths),
  ];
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

/** Refuses if a package's source has changed since its version did, and no changeset names it. */
export async function requireChangesets() {
  if (git("rev-parse", "--is-shallow-repository")[0] === "true")
    throw new Refusal("this clone lacks its history; run git fetch --unshallow");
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
