// Runs the `inet` command from source. Standard output is the command's alone.
import { existsSync, statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { installFor, ROOT } from "./workspace.mjs";

const STAMP = `${ROOT}scripts/node_modules/.installed`;

if (!existsSync(STAMP) || statSync(STAMP).mtimeMs < statSync(`${ROOT}pnpm-lock.yaml`).mtimeMs) {
  try {
    installFor(["@inet/cli"]);
  } catch (error) {
    console.error(`inet: cannot install what the command needs\n${error}`);
    process.exit(2);
  }
  writeFileSync(STAMP, "");
}
const { bundleSource } = await import("./bundle.mjs");
await import(pathToFileURL(await bundleSource("cli", "inet")).href);
