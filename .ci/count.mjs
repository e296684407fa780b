// Prints the passed and failed tests in a folder of vitest reports, and lists skipped ones on stderr.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

const [folder] = process.argv.slice(2);
let [passed, failed] = [0, 0];
for (const report of readdirSync(folder)) {
  for (const { name, assertionResults } of JSON.parse(readFileSync(join(folder, report), "utf8"))
    .testResults) {
    for (const { status, fullName, meta } of assertionResults) {
      if (status === "passed") passed++;
      else if (!meta.lacksTestData) failed++;
      if (status !== "passed" && status !== "failed")
        console.error(`${relative(".", name)}: ${fullName}`);
    }
  }
}
console.log(passed, passed + failed === 0 ? 1 : failed);
