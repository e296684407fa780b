// Switches on one fault after another, and runs the tests that reach it, the quickest first.
import { once } from "node:events";
import { compile, runTests } from "./harness.mjs";

/** The switchboard that the planted code reads. */
const board = {};
globalThis.__stryker__ = board;
process.on("uncaughtException", () => {});

const send = (message) => new Promise((resolve) => process.send(message, resolve));

/** Each test's time, and how often it passes each fault's place. */
async function measure(load) {
  const tests = [];
  for (let index = 0, count = 1; index < count; index++) {
    board.mutantCoverage = { static: {}, perTest: {} };
    const start = performance.now();
    const pick = (length) => {
      count = length;
      return length > 0 ? [index] : [];
    };
    await runTests(load, pick, 60_000);
    tests.push({ index, ms: performance.now() - start, hits: { ...board.mutantCoverage.static } });
  }
  return tests;
}

async function isCaught(id, bundles, loads) {
  const reaching = bundles
    .flatMap(({ tests }, file) => tests.map((test) => ({ ...test, file })))
    .filter(({ hits }) => hits[id])
    .sort((a, b) => a.ms - b.ms);
  board.activeMutant = id;
  // A file is loaded once for all of its quick tests, and once for the slow ones.
  for (const isInTier of [({ ms }) => ms < 40, ({ ms }) => ms >= 40]) {
    const tier = reaching.filter(isInTier);
    for (const file of new Set(tier.map((test) => test.file))) {
      const tests = tier.filter((test) => test.file === file);
      const sum = (value) => tests.reduce((total, test) => total + value(test), 0);
      board.hitCount = 0;
      board.hitLimit = 1000 + 100 * sum(({ hits }) => hits[id]);
      try {
        await runTests(
          loads[file],
          () => tests.map(({ index }) => index),
          1500 + 3 * sum(({ ms }) => ms),
        );
      } catch {
        return true;
      }
    }
  }
  return false;
}

const [{ bundles, ids }] = await once(process, "message");
const loads = bundles.map(({ code }) => compile(code));
for (const [i, bundle] of bundles.entries()) {
  bundle.tests ??= await measure(loads[i]).catch(async (error) => {
    await send({ error: `${bundle.path}: ${error.stack}` });
    process.exit(1);
  });
}
await send({ bundles });
for (const id of ids) await send({ caught: await isCaught(id, bundles, loads) });
process.exit();
