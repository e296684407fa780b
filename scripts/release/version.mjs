// Applies the changesets: new versions, changelogs, and the ranges of the packages that are released.
import { readFileSync, writeFileSync } from "node:fs";
import semver from "semver";
import {
  bundledIn,
  folderOf,
  main,
  pnpm,
  ROOT,
  readPackages,
  run,
  shortName,
  siblingsOf,
} from "../workspace.mjs";
import { namedInChangesets, requireChangesets } from "./changed.mjs";

/** @typedef {import("../workspace.mjs").Manifest} Manifest */

function writeManifest(/** @type {string} */ folder, /** @type {Partial<Manifest>} */ fields) {
  const path = `${ROOT}${folder}/package.json`;
  const manifest = { ...JSON.parse(readFileSync(path, "utf8")), ...fields };
  writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`);
}

/**
 * A package may use any export that its siblings have now, and only a minor release adds exports. So
 * each range starts at the sibling's minor version, unless it starts later already.
 */
function raiseRanges(/** @type {Manifest} */ manifest, /** @type {Map<string, Manifest>} */ all) {
  const dependencies = { ...manifest.dependencies };
  for (const [name, range] of siblingsOf(manifest)) {
    const least = all.get(name)?.version.replace(/\d+$/, "0");
    if (least && range.startsWith("^") && semver.lt(range.slice(1), least))
      dependencies[name] = `workspace:^${least}`;
  }
  if (manifest.dependencies) writeManifest(folderOf(manifest.name), { dependencies });
}

function dateChangelog(/** @type {Manifest} */ { name, version }) {
  const path = `${ROOT}${folderOf(name)}/CHANGELOG.md`;
  const today = new Date().toISOString().slice(0, 10);
  writeFileSync(
    path,
    readFileSync(path, "utf8").replace(`\n## ${version}\n`, `\n## ${version} (${today})\n`),
  );
}

/** A package that holds a copy of another is released with it, or a fix would never reach its users. */
async function addChangesetsForCopies(/** @type {Map<string, Manifest>} */ all) {
  const named = await namedInChangesets();
  for (const manifest of all.values()) {
    const newer = bundledIn(manifest).filter((name) => named.has(name));
    if (newer.length === 0) continue;
    writeFileSync(
      `${ROOT}.changeset/copies-in-${shortName(manifest.name)}.md`,
      `---\n"${manifest.name}": patch\n---\n\nIncludes newer versions of these libraries: ${newer.join(", ")}.\n`,
    );
  }
}

await main("release", async () => {
  await requireChangesets();
  const before = readPackages();
  await addChangesetsForCopies(before);
  run(process.execPath, [`${ROOT}node_modules/@changesets/cli/bin.js`, "version"]);
  const after = readPackages();
  for (const manifest of after.values()) {
    const old = before.get(manifest.name)?.version;
    if (old === manifest.version) continue;
    raiseRanges(manifest, after);
    dateChangelog(manifest);
    console.log(`${manifest.name} ${old} -> ${manifest.version}`);
  }
  // An install by git URL gives users the root in place of @inet/all.
  writeManifest(".", { version: after.get("@inet/all")?.version });
  pnpm("install", "--lockfile-only", "--no-frozen-lockfile", "--prefer-offline");
});
