import { readFileSync, writeFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { ROOT } from "./cli";

/** Turns the `// => value` and `// throws CODE` at the ends of a sample's lines into assertions. */
export const withAssertions = (code) =>
  `import assert from "node:assert";\n${code}`
    .replace(/^(.+); \/\/ => (.+)$/gm, "assert.deepStrictEqual($1, $2);")
    .replace(
      /^(.+); \/\/ throws (\w+)$/gm,
      'await assert.rejects(async () => $1, { code: "$2" });',
    );

/** Writes the first sample of a package's README into a project, as `sample.mjs`. */
export function writeReadmeSample(name, cwd) {
  const [, code] = /^```ts\n([\s\S]*?)^```/m.exec(
    readFileSync(`${ROOT}packages/${name}/README.md`, "utf8"),
  );
  writeFileSync(`${cwd}/sample.mjs`, transformSync(withAssertions(code), { loader: "ts" }).code);
}
