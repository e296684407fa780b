import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT, run } from "../support/cli";
import { scratchFolder } from "../support/files";
import { install, PACKAGES, pack, tool } from "../support/install";
import { command, describeWith, namespaces } from "../support/needs";
import { withAssertions } from "../support/samples";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(`${ROOT}docs`)
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
  ...PACKAGES.map((name) => `packages/${name}/README.md`),
];
const read = (path) => readFileSync(ROOT + path, "utf8");

const blocks = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(
      ([, code], i) => [`${page} ${i + 1}`, code],
    ),
  );

/** The `@example` blocks of the doc comments. */
const examples = PACKAGES.flatMap((name) =>
  readdirSync(`${ROOT}packages/${name}/src`, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      [
        ...read(`packages/${name}/src/${file}`).matchAll(
          /@example\n.*```ts\n([\s\S]*?)^ +\* ```/gm,
        ),
      ].map(([, code], i) => [`${name}/${file} ${i + 1}`, code.replace(/^ +\* ?/gm, "")]),
    ),
);

const isolated = (script, options) =>
  run("unshare", ["-rn", "sh", "-c", `ip link set lo up; exec 2>&1; ${script}`], options);

describeWith([namespaces, command("npm")], "the samples in the docs", () => {
  const { folder } = scratchFolder();
  const app = `${folder}/app`;
  const samples = [...blocks("ts"), ...examples].map(([name, code], i) => [
    name,
    code,
    `sample-${i}`,
  ]);
  let checked;

  beforeAll(async () => {
    await install(app, Object.values(await pack(`${folder}/tarballs`)));
    for (const [, code, file] of samples) writeFileSync(`${app}/${file}.ts`, withAssertions(code));
    const options = [
      "--strict",
      "--target",
      "es2022",
      "--module",
      "node16",
      "--typeRoots",
      `${ROOT}node_modules/@types`,
    ];
    checked = await run(tool("tsc"), [...options, ...samples.map(([, , file]) => `${file}.ts`)], {
      cwd: app,
    });
  });

  test("the doc comments have examples", () => expect(examples.length).toBeGreaterThan(25));

  test("type-check", () => expect(checked).toMatchObject({ stdout: "", status: 0 }));

  test.each(samples)("%s runs", async (_, code, file) => {
    expect(withAssertions(code)).not.toMatch(/\/\/ (=>|throws)/);
    const { stdout, status } = await isolated(`"${process.execPath}" ${file}.js`, { cwd: app });
    expect(status, stdout).toBe(0);
  });

  test.each(blocks("console"))("%s prints what it shows", async (_, transcript) => {
    const script = transcript.match(/(?<=^\$ ).*/gm).join("\n");
    const env = { PATH: `${app}/node_modules/.bin:${process.env.PATH}` };
    expect((await isolated(script, { cwd: ROOT, env })).stdout).toBe(
      transcript.replace(/^\$ .*\n/gm, ""),
    );
  });
});

test("the socket's README shows the example as it is", () => {
  expect(read("packages/socket/README.md")).toContain(read("examples/src/send-header.ts"));
});

test("links lead to files", () => {
  const targets = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, link]) => join(ROOT, dirname(page), link)),
  );
  expect(targets.length).toBeGreaterThan(10);
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});

describe.each(PACKAGES)("the README of %s, which is read inside node_modules,", (name) => {
  const readme = read(`packages/${name}/README.md`);

  test("has an Install section", () => expect(readme).toContain("\n## Install\n"));

  test("links to no other file", () => expect(readme).not.toMatch(/\]\((?!#|https:)/));

  test("names only pages of the repository that exist", () => {
    const paths = readme.match(/(?<=`)(?:docs|examples)\/[^`]+/g) ?? [];
    expect(paths.filter((path) => !existsSync(ROOT + path))).toEqual([]);
  });
});
