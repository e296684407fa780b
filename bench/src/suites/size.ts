import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { target } from "../support/measure.js";

type Budget = { name: string; path: string; import: string; limit: string };

const folder: string = fileURLToPath(new URL("../..", import.meta.url));
const budgets: Budget[] = JSON.parse(readFileSync(`${folder}.size-limit.json`, "utf8"));

function sizeOf(names: string, path: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${names} from "${path}"`, resolveDir: folder },
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    external: ["node:*"],
    conditions: ["node"],
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

console.log("\nBytes, minified and gzipped, gzip's own header included");
for (const budget of budgets) {
  target(budget.name, sizeOf(budget.import, budget.path), "<=", Number.parseInt(budget.limit, 10));
}
const isLibrary = (name: string): boolean =>
  name !== "cli" && existsSync(`${folder}../packages/${name}/package.json`);
for (const name of readdirSync(`${folder}../packages`).filter(isLibrary)) {
  console.log(`  all of @inet/${name}: ${sizeOf("*", `../packages/${name}/dist/index.js`)}`);
}
