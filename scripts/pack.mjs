// Builds and packs packages, for the scripts that edit a package before they hand it on.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as tar from "tar";
import { build, filtersFor, pnpm, shortName } from "./workspace.mjs";

/**
 * Calls `work` with the packed files of these packages, which are deleted when it returns.
 *
 * @template Result
 * @param {string[]} names
 * @param {(folderOf: (name: string) => string) => Result} work
 * @returns {Result}
 */
export function withUnpacked(names, work) {
  const scratch = mkdtempSync(join(tmpdir(), "inet-pack-"));
  const folderOf = (/** @type {string} */ name) => join(scratch, shortName(name), "package");
  try {
    build(names);
    pnpm(...filtersFor(names), "pack", "--out", join(scratch, "%s.tgz"));
    for (const name of names) {
      mkdirSync(folderOf(name), { recursive: true });
      const file = join(scratch, `inet-${shortName(name)}.tgz`);
      tar.extract({ file, cwd: folderOf(name), strip: 1, sync: true });
    }
    return work(folderOf);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * Edits the manifest of an unpacked package, and packs it again.
 *
 * @param {string} folder
 * @param {(manifest: import("./workspace.mjs").Manifest) => object} edit
 * @returns {string} The tarball's path.
 */
export function repack(folder, edit) {
  const path = join(folder, "package.json");
  writeFileSync(path, `${JSON.stringify(edit(JSON.parse(readFileSync(path, "utf8"))), null, 2)}\n`);
  const [cwd, file] = [join(folder, ".."), `${folder}.tgz`];
  tar.create({ file, cwd, gzip: true, portable: true, mtime: new Date(1e12), sync: true }, [
    "package",
  ]);
  return file;
}
