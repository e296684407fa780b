// Lookups in processes of their own, where glibc starts afresh: it reads gai.conf only once, and
// changes a thread's options after a half-answered pair.
import { buildSync } from "esbuild";
import { ROOT, succeed } from "../../support/cli";

/** Bundles `@inet/addrinfo` from source, as ESM or as CommonJS by the ending of the path. */
export function bundleAddrinfo(outfile) {
  buildSync({
    entryPoints: [`${ROOT}packages/addrinfo/src/index.ts`],
    tsconfig: `${ROOT}tsconfig.json`,
    bundle: true,
    platform: "node",
    format: outfile.endsWith(".cjs") ? "cjs" : "esm",
    outfile,
  });
  return outfile;
}

/** What a program of test/system/programs prints as JSON. One that hangs is ended. */
export async function runProgram(name, args, env = {}) {
  const options = { env: { ...process.env, ...env }, timeout: 40_000 };
  const path = `${ROOT}test/system/programs/${name}`;
  return JSON.parse(await succeed(process.execPath, [path, ...args], options));
}

/** For each name, the addresses or error code of `dns.lookup`. Its queries have the AD bit. */
export const nodeLookups = (...names) =>
  runProgram("lookups.mjs", ["node:dns", ...names], { RES_OPTIONS: "trust-ad" });

/** The same from a `lookup` in this process, with all calls made at once. */
export const lookupsBy = (lookup, ...names) =>
  Promise.all(
    names.map(
      (name) =>
        new Promise((resolve) =>
          lookup(name, { all: true }, (error, found) =>
            resolve(error?.code ?? found.map(({ address }) => address)),
          ),
        ),
    ),
  );
