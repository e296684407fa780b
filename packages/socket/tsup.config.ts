import type { Options } from "tsup";
import library from "../../tsup.config.js";

export default {
  ...library,
  esbuildOptions(options): void {
    // native.ts reads `import.meta` only where it exists.
    options.logOverride = { "empty-import-meta": "silent" };
  },
} satisfies Options;
