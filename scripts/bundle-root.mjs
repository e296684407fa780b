// Bundles @inet/all and the command into the root's dist/, for an install by git URL and for `pnpm pack`.
import { existsSync } from "node:fs";
import { compileKernel } from "./kernel.mjs";
import { installFor, main, ROOT, run } from "./workspace.mjs";

await main("pack", async () => {
  const tsup = `${ROOT}node_modules/tsup/dist/cli-default.js`;
  if (!existsSync(tsup)) installFor([]);
  await compileKernel();
  run(process.execPath, [tsup, "--config", "scripts/bundle-root.config.ts", "--silent"]);
});
