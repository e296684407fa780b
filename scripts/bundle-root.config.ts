// npm installs a git URL's root, so the root stands in for @inet/all and the command. This bundles
// them into dist/, with the siblings inlined through the `paths` of tsconfig.json.
import type { Options } from "tsup";
import { withoutNode } from "../packages/netdb/tsup.config.js";
import library from "../tsup.config.js";

const all = "packages/all/src/index.ts";
const base: Options = {
  ...library,
  tsconfig: "tsconfig.json",
  clean: false,
  dts: false,
  silent: true,
};

export default [
  { ...base, entry: { index: all }, dts: true },
  { ...base, entry: { portable: all }, esbuildPlugins: withoutNode },
  { ...base, entry: { inet: "packages/cli/src/inet.ts" }, format: ["esm"] },
];
