import { fileURLToPath } from "node:url";
import type { Options } from "tsup";
import library from "../../tsup.config.js";

/** Swaps Node's files, DNS and interfaces for a machine that has none. */
export const withoutNode: Options["esbuildPlugins"] = [
  {
    name: "without-node",
    setup(build): void {
      const path = fileURLToPath(new URL("src/machine/none.ts", import.meta.url));
      build.onResolve({ filter: /\/machine\/(node|timers)\.js$/ }, () => ({ path }));
    },
  },
];

// The two builds share a folder and run at once, so neither may clean it.
export default [
  { ...library, clean: false },
  {
    ...library,
    clean: false,
    dts: false,
    entry: { portable: "src/index.ts" },
    esbuildPlugins: withoutNode,
  },
];
