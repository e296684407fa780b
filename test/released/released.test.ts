import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { INET, run } from "../support/cli";
import { scratchFolder } from "../support/files";
import { calls, files } from "./b9a3a82/command.json";
import { main } from "./b9a3a82/library";
import { startReleasedDns } from "./server";

const dns = await startReleasedDns();
afterAll(dns.close);
const { folder, write } = scratchFolder();
for (const [name, content] of Object.entries(files)) write(content, name);

// If one of the programs fails, mend the packages. A new release gets a folder of its own.
test.each([
  ["library.ts", "1e276a7facc8c83d"],
  ["command.json", "831ee8312a49d4ef"],
])("%s is as it was released", (name, digest) => {
  const text = readFileSync(new URL(`b9a3a82/${name}`, import.meta.url), "utf8");
  const hash = createHash("sha256").update(text.replaceAll("\r\n", "\n"));
  expect(hash.digest("hex").slice(0, 16)).toBe(digest);
});

const own = scratchFolder();
test("the libraries still run a program written for b9a3a82", async () => {
  expect(await main(own.folder, dns.address)).toBe("passed");
});

test.each(calls)("inet $args", async ({ args, input, stdout, status, complains }) => {
  const words = args.replace("SERVER", dns.address).split(" ");
  const result = await run(process.execPath, [INET, ...words], { cwd: folder, input, env: {} });
  expect([result.stdout.split("\n").slice(0, -1), result.status]).toEqual([stdout, status]);
  expect(result.stderr !== "", result.stderr).toBe(complains);
});
