import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { target } from "../support/measure.js";

type Budget = { name: string; path: string; import: string; limit: string };

const folder: string = fileURLToPath(new URL("../..", import.meta.url));
const budgets: Budget[] = JSON.parse(readFileSync(`${folder}.size-limit.json`, "utf8"));

console.log("\nBytes, minified and gzipped, gzip's own header included");
for (const budget of budgets) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${budget.import} from "${budget.path}"`, resolveDir: folder },
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  target(budget.name, size, "<=", Number.parseInt(budget.limit, 10));
}
