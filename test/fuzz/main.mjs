import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";

const { values } = parseArgs({
  options: {
    seconds: { type: "string", default: "60" },
    seed: { type: "string", default: String(randomInt(2 ** 31)) },
    coverage: { type: "boolean", default: false },
  },
});
if (!/^\d+$/.test(values.seconds) || !/^\d+$/.test(values.seed)) {
  console.error("usage: pnpm fuzz [--seconds N] [--seed N] [--coverage]");
  process.exit(2);
}

console.log(`To repeat this run: pnpm fuzz --seed ${values.seed} --seconds ${values.seconds}`);
const args = [
  "node_modules/vitest/vitest.mjs",
  "run",
  "--project",
  "fuzz",
  `--coverage.enabled=${values.coverage}`,
];
const env = { ...process.env, INET_FUZZ_SEED: values.seed, INET_FUZZ_SECONDS: values.seconds };
process.exitCode = spawnSync(process.execPath, args, { stdio: "inherit", env }).status ?? 1;
