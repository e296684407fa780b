import { execFileSync } from "node:child_process";
import { ROOT } from "./cli";
import { tool } from "./install";

/** Brings every `dist/` up to date before a suite that reads one. */
export default function setup() {
  execFileSync(tool("pnpm"), ["--silent", "build"], { cwd: ROOT, stdio: ["ignore", 2, 2] });
}
