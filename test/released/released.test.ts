import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { INET, run } from "../support/cli";
import { scratchFolder } from "../support/files";
import { expectAsReleased, prepareCalls, readReleased } from "./calls";
import { startReleasedDns } from "./server";

// If one of the programs fails, fix the packages. A new release gets a folder of its own.
const RELEASES = [
  ["b9a3a82", { "library.ts": "1e276a7facc8c83d", "command.json": "831ee8312a49d4ef" }],
  ["8f05ed8", { "library.ts": "c6f369426034ae45", "command.json": "d689da7a68381799" }],
  ["a0e8d0e", { "library.ts": "c4923418c1ac9233", "command.json": "44261c39881a80ff" }],
];

const dns = await startReleasedDns();
afterAll(dns.close);

describe.each(RELEASES)("written for %s", (release, digests) => {
  test.each(Object.entries(digests))("%s is as it was released", (name, digest) => {
    const hash = createHash("sha256").update(readReleased(release, name).replaceAll("\r\n", "\n"));
    expect(hash.digest("hex").slice(0, 16)).toBe(digest);
  });

  const own = scratchFolder();
  test("the libraries still run the program", async () => {
    const { main } = await import(`./${release}/library.ts`);
    expect(await main(own.folder, dns.address)).toBe("passed");
  });

  const { folder } = scratchFolder();
  test.each(prepareCalls(release, folder))("inet $args", async (call) => {
    const words = call.args.replace("SERVER", dns.address).replace("DOH_URL", dns.url).split(" ");
    const input = call.inputFile ? readFileSync(join(folder, call.inputFile)) : call.input;
    expectAsReleased(
      call,
      await run(process.execPath, [INET, ...words], { cwd: folder, input, env: {} }),
    );
  });
});
