import { buildSync } from "esbuild";
import { ROOT } from "./cli";

/** A browser bundle of a module that imports the built packages. */
export const bundle = (contents, options) =>
  buildSync({
    stdin: { contents, resolveDir: `${ROOT}packages/all` },
    tsconfigRaw: {},
    bundle: true,
    platform: "browser",
    write: false,
    ...options,
  }).outputFiles[0].text;
