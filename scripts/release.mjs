// Applies the changesets. Changesets leaves the root alone, but a git install gives users the root
// in place of @inet/all, so it takes that package's version.
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

execSync("changeset version", { stdio: "inherit" });
const { version } = JSON.parse(readFileSync("packages/all/package.json", "utf8"));
const root = { ...JSON.parse(readFileSync("package.json", "utf8")), version };
writeFileSync("package.json", `${JSON.stringify(root, null, 2)}\n`);
