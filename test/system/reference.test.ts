import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import * as all from "@inet/all";
import { beforeAll, expect, test } from "vitest";
import { packageFolders } from "../../scripts/workspace.mjs";
import { buildReference } from "../../site/reference.mjs";
import { ROOT } from "../support/cli";
import { scratchFolder } from "../support/files";

const { folder } = scratchFolder();

beforeAll(() => buildReference(`${folder}/api`));
const read = (path) => readFileSync(`${folder}/api/${path}.html`, "utf8");

test("the reference has a page for an export, with its comment and example", () => {
  const page = read("functions/_inet_presentation.parseIP");
  expect(page).toMatch(/Parses an IPv4 or IPv6 address.*Example/s);
  expect(page).not.toContain(ROOT);
});

test("the front page links each package, and each C function of an address or a header", () => {
  const front = read("index");
  const packages = packageFolders().filter((name) => !/^(all|cli|netdb)$/.test(name));
  for (const name of packages) expect(front).toContain(`href="modules/_inet_${name}.html"`);
  const functions = Object.keys(all).filter((name) => /^(inet6?_|getnameinfo$)/.test(name));
  expect(functions.filter((name) => front.includes(`.${name}.html"`))).toHaveLength(32);
});

test("what the README of bytes calls plumbing is marked, and comes last", () => {
  const readme = readFileSync(`${ROOT}packages/bytes/README.md`, "utf8");
  const rows = /## Plumbing(.*?)\n## /s.exec(readme)[1].match(/^\| `.*?\|/gm);
  const last = read("modules/_inet_bytes")
    .split('data-key="section-Plumbing"')[1]
    .split("</details>")[0];
  const listed = last.match(/(?<=href="..\/\w+\/_inet_bytes\.)\w+/g);
  expect(new Set(listed)).toEqual(new Set(rows.join().match(/\w+/g)));
  expect(read("functions/_inet_bytes.fits")).toContain("programs seldom need it");
  expect(read("functions/_inet_bytes.toHex")).not.toContain("programs seldom need it");
});

test("an export without a comment fails the build", async () => {
  const root = `${folder}/copy/`;
  for (const path of ["tsconfig.json", "tsconfig.base.json", "packages"]) {
    cpSync(ROOT + path, root + path, {
      recursive: true,
      filter: (from) => !/\/(node_modules|dist)$/.test(from.slice(ROOT.length)),
    });
  }
  symlinkSync(`${ROOT}node_modules`, `${root}node_modules`);
  expect(await buildReference(`${folder}/sound`, root)).toBe(true);
  writeFileSync(`${root}packages/cmsg/src/index.ts`, "export const BARE = 1;\n", { flag: "a" });
  expect(await buildReference(`${folder}/bare`, root)).toBe(false);
});

const C_FUNCTIONS = Object.keys(all).filter((name) => /^(inet6?_|get(name|addr)info$)/.test(name));

test.each(C_FUNCTIONS)("%s has a manual page in its package's types", (name) => {
  const declaration = new RegExp(
    `/\\*\\*((?:(?!/\\*\\*)[^])*)\\*/\\ndeclare function ${name}\\((.*)\\):`,
  );
  const [home, comment, signature] = packageFolders()
    .filter((one) => one !== "cli")
    .map((one) => [
      one,
      ...(declaration
        .exec(readFileSync(`${ROOT}packages/${one}/dist/index.d.ts`, "utf8"))
        ?.slice(1) ?? []),
    ])
    .find((found) => found.length > 1);
  expect(comment.match(/(?<=@param )\w+/g)).toEqual(signature.match(/(?<=^|, )\w+(?=\??:)/g));
  expect(comment).toContain("@returns");
  expect(comment).toMatch(
    new RegExp(`@example[^]*import [^;]* from "@inet/${home}"[^]*${name}\\(`),
  );
});

test.each(C_FUNCTIONS)(
  "the page of %s shows its parameters, and an example with its import",
  (name) => {
    const file = readdirSync(`${folder}/api/functions`).find((one) =>
      one.endsWith(`.${name}.html`),
    );
    const text = read(`functions/${file.slice(0, -".html".length)}`).replace(/<[^>]*>/g, "");
    expect(text).toMatch(/Parameters.*Returns.*Example.*import .* from .*@inet\//s);
  },
);
