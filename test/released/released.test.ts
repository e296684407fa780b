import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { INET, run } from "../support/cli";
import { scratchFolder } from "../support/files";
import { startReleasedDns } from "./server";

// If one of the programs fails, mend the packages. A new release gets a folder of its own.
const RELEASES = [
  ["b9a3a82", { "library.ts": "1e276a7facc8c83d", "command.json": "831ee8312a49d4ef" }],
  ["8f05ed8", { "library.ts": "c6f369426034ae45", "command.json": "d689da7a68381799" }],
  ["a0e8d0e", { "library.ts": "c4923418c1ac9233", "command.json": "44261c39881a80ff" }],
];

const dns = await startReleasedDns();
afterAll(dns.close);

/** A call may say where a colour starts and ends, but not which colour it is. */
const markColors = (text) => text.replace(/(\p{Cc}\[[\d;]*m)+/gu, "<color>");

describe.each(RELEASES)("written for %s", (release, digests) => {
  const read = (name) => readFileSync(new URL(`${release}/${name}`, import.meta.url), "utf8");

  test.each(Object.entries(digests))("%s is as it was released", (name, digest) => {
    const hash = createHash("sha256").update(read(name).replaceAll("\r\n", "\n"));
    expect(hash.digest("hex").slice(0, 16)).toBe(digest);
  });

  const own = scratchFolder();
  test("the libraries still run the program", async () => {
    const { main } = await import(`./${release}/library.ts`);
    expect(await main(own.folder, dns.address)).toBe("passed");
  });

  const { calls, files, hexFiles = {} } = JSON.parse(read("command.json"));
  const { folder, write } = scratchFolder();
  for (const [name, content] of Object.entries(files)) write(content, name);
  for (const [name, hex] of Object.entries(hexFiles)) write(Buffer.from(hex, "hex"), name);

  test.each(calls)("inet $args", async ({ args, input, inputFile, stdout, status, complains }) => {
    const words = args.replace("SERVER", dns.address).replace("DOH_URL", dns.url).split(" ");
    const result = await run(process.execPath, [INET, ...words], {
      cwd: folder,
      input: inputFile ? readFileSync(join(folder, inputFile)) : input,
      env: {},
    });
    const lines = markColors(result.stdout).split("\n").slice(0, -1);
    // A later release may add fields to JSON, at any depth, but no lines and no items of an array.
    // The labelled rows of `explain` are fields too, and new ones may follow the released ones.
    if (words[0] === "explain" && status === 0 && !words.includes("--json"))
      lines.splice(stdout.length);
    const values = (texts) => (words.includes("--json") ? texts.map((t) => JSON.parse(t)) : texts);
    expect([values(lines), result.status], result.stderr).toMatchObject([values(stdout), status]);
    // A call leaves `complains` out if a later release may add or drop a note.
    if (complains !== undefined) expect(result.stderr !== "", result.stderr).toBe(complains);
  });
});
