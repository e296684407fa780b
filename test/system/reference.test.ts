import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildReference } from "../../site/reference.mjs";
import { ROOT } from "../support/cli";
import { scratchFolder } from "../support/files";

const { folder } = scratchFolder();

test("the reference has a page for an export, with its comment and example", () => {
  const page = readFileSync(`${folder}/site/api/functions/_inet_presentation.parseIP.html`, "utf8");
  expect(page).toMatch(/Parses an IPv4 or IPv6 address.*Example/s);
  expect(page).not.toContain(ROOT);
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
