// Bundles a program straight from the packages' source, in a fraction of a second. `pnpm start` and
// the unit tests run such bundles, so neither can meet a build that is out of date.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { buildSync } from "esbuild";
import { compileKernel } from "./kernel.mjs";
import { ROOT } from "./workspace.mjs";

/**
 * Bundles one entry file of a package, with its siblings inlined, into that package's
 * `node_modules`. The file appears whole, so several processes may do this at once.
 *
 * @param {string} name The package's folder.
 * @param {string} entry The file in its `src`, without the ending.
 * @returns {Promise<string>} The bundle's path.
 */
export async function bundleSource(name, entry) {
  await compileKernel();
  const path = `${ROOT}packages/${name}/node_modules/.cache/${entry}.mjs`;
  const { outputFiles } = buildSync({
    entryPoints: [`${ROOT}packages/${name}/src/${entry}.ts`],
    tsconfig: `${ROOT}tsconfig.json`,
    external: ["commander", "picocolors"],
    bundle: true,
    platform: "node",
    format: "esm",
    target: "es2022",
    write: false,
  });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, outputFiles[0].contents);
  renameSync(`${path}.${process.pid}`, path);
  return path;
}
