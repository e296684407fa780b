import type { Options } from "tsup";

/** How a package is built. tsup finds this file from a package that has no configuration. */
const library: Options = {
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "es2022",
  // The base file has no `paths`, so siblings stay imports and are not inlined.
  tsconfig: "../../tsconfig.base.json",
  dts: true,
  sourcemap: true,
  clean: true,
  splitting: false,
  removeNodeProtocol: false,
  plugins: [
    {
      // esbuild turns a top-level `const` into `var`, which V8 must load and check at each use.
      // A value that is marked pure here is never reassigned.
      name: "restore-const",
      renderChunk: (code) => ({ code: code.replace(/^var(?= \w+ = \/\* @__PURE__)/gm, "const") }),
    },
  ],
};

export default library;
