import fc from "fast-check";
import { test } from "vitest";
import { ARGUMENT_TARGETS } from "./arguments";
import { BINARY_TARGETS } from "./binary";
import { LIST_TARGETS } from "./lists";
import { NAME_TARGETS } from "./names";
import { TEXT_TARGETS } from "./text";

const targets = Object.entries({
  ...TEXT_TARGETS,
  ...LIST_TARGETS,
  ...NAME_TARGETS,
  ...BINARY_TARGETS,
  ...ARGUMENT_TARGETS,
});
const seed = Number(process.env.INET_FUZZ_SEED ?? 1);
const share = (1000 * Number(process.env.INET_FUZZ_SECONDS ?? 0)) / targets.length;
const BATCH = 500;

test.each(targets)("%s", async (name, property) => {
  const end = performance.now() + share;
  let batches = 0;
  do {
    await fc.assert(property, { seed: (seed + 0x9e3779b1 * batches++) | 0, numRuns: BATCH });
  } while (performance.now() < end);
  console.log(`${name}: ${batches * BATCH} inputs`);
});
