import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { packageFolders } from "../../scripts/workspace.mjs";
import { inet, ROOT } from "../support/cli";

const require = createRequire(import.meta.url);
/** @inet/netdb is plumbing, and promises nothing. */
const LIBRARIES = packageFolders().filter((name) => name !== "cli" && name !== "netdb");
const built = (name, file) => `${ROOT}packages/${name}/dist/${file}`;
const exportsOf = (name, file = "index.cjs") => Object.keys(require(built(name, file))).sort();

function declarations(path) {
  const file = ts.createSourceFile(
    "index.d.ts",
    readFileSync(path, "utf8"),
    ts.ScriptTarget.Latest,
  );
  return ts
    .createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })
    .printFile(file);
}

test.each(LIBRARIES)("the build of %s matches its report", async (name) => {
  const names = exportsOf(name);
  expect(Object.keys(await import(pathToFileURL(built(name, "index.js")).href)).sort()).toEqual(
    names,
  );
  const report = `Exports at run time:\n${names.join("\n")}\n\nTypes:\n${declarations(built(name, "index.d.ts"))}`;
  await expect(report).toMatchFileSnapshot(`../../api/${name}.txt`);
});

test("the command's help matches its report", async () => {
  async function help(path) {
    const { stdout } = await inet([...path, "--help"]);
    const commands = stdout.split("Commands:")[1]?.match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
    return [stdout, ...(await Promise.all(commands.map((name) => help([...path, name]))))].join(
      "\n",
    );
  }
  await expect(await help([])).toMatchFileSnapshot("../../api/cli.txt");
});

test("the two builds of netdb have the same exports", () => {
  expect(exportsOf("netdb", "portable.cjs")).toEqual(exportsOf("netdb"));
});

test.each(LIBRARIES.filter((name) => name !== "all"))(
  "the README of %s names every export",
  (name) => {
    const readme = readFileSync(`${ROOT}packages/${name}/README.md`, "utf8");
    expect(exportsOf(name).filter((one) => !new RegExp(`\`${one}\\b`).test(readme))).toEqual([]);
  },
);
