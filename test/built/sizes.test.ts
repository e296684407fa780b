import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundle } from "../support/bundle";
import { ROOT } from "../support/cli";

const require = createRequire(`${ROOT}packages/all/`);
const REPORT = `${ROOT}api/sizes.txt`;

test("each export of the address packages has its recorded size", async () => {
  const recorded = readFileSync(REPORT, "utf8");
  const sections = ["presentation", "v4-legacy", "cidr"].map((name) => {
    const rows = Object.keys(require(`@inet/${name}`))
      .sort()
      .map((one) => {
        const code = bundle(`export { ${one} } from "@inet/${name}"`, {
          minify: true,
          format: "esm",
        });
        const size = gzipSync(code, { level: 9 }).length;
        // Builds of zlib differ by a few bytes, so a recorded figure stands while it is within 2%.
        const old = Number(new RegExp(`^${one} +(\\d+)$`, "m").exec(recorded)?.[1]);
        return one.padEnd(26) + `${Math.abs(size - old) <= 0.02 * old ? old : size}`.padStart(6);
      });
    return [`@inet/${name}`, ...rows].join("\n");
  });
  const title = "Bytes that each export adds to a bundle on its own, minified and gzipped";
  await expect(`${[title, ...sections].join("\n\n")}\n`).toMatchFileSnapshot(REPORT);
});
