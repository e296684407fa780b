import { buildSync } from "esbuild";
import { ROOT, succeed } from "../support/cli";

/** Bundles a file of programs/ with the test helpers that it imports, and returns the bundle's path. */
export function bundleProgram(name, folder) {
  buildSync({
    entryPoints: [`${ROOT}test/platforms/programs/${name}`],
    banner: {
      js: `import { createRequire as requireAt } from "node:module"; const require = requireAt("${ROOT}test/");`,
    },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile: `${folder}/${name}`,
  });
  return `${folder}/${name}`;
}

/** Runs Node in a new network namespace, so that no emulator or browser can reach beyond loopback. */
export const inNamespace = (args, options) =>
  succeed(
    "unshare",
    ["-rn", "sh", "-c", 'ip link set lo up && exec "$@"', "sh", process.execPath, ...args],
    options,
  );
