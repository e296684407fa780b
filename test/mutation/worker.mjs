// Switches on one fault after another, and runs the tests that reach it, the quick ones first.
import { once } from "node:events";
import { compile, runTests } from "./harness.mjs";

const SLOW_MS = 80;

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

/** Runs tests of one file, and says whether one failed before `cutoffMs` ran out. */
async function anyFails(load, tests, id, cutoffMs) {
  const sum = (value) => tests.reduce((total, test) => total + value(test), 0);
  const limit = 1000 + 100 * sum(({ hits }) => hits[id]);
  const deadline = Date.now() + cutoffMs;
  let isCutShort = false;
  board.hitCount = 0;
  // The planted code reads this at each pass of the fault, and throws once it is exceeded.
  const get = () => {
    isCutShort ||= board.hitCount <= limit && Date.now() > deadline;
    return isCutShort ? 0 : limit;
  };
  Object.defineProperty(board, "hitLimit", { get, configurable: true });
  const indexes = tests.map(({ index }) => index);
  const limitMs = 1500 + 3 * sum(({ ms }) => ms);
  await send({ limitMs });
  return runTests(load, () => indexes, limitMs).then(
    () => false,
    () => !isCutShort,
  );
}

async function isCaught(id, bundles, loads) {
  board.activeMutant = id;
  const reaching = bundles.map(({ tests }) => tests.filter(({ hits }) => hits[id]));
  for (const [file, tests] of reaching.entries()) {
    const quick = tests.filter(({ ms }) => ms < SLOW_MS);
    if (quick.length > 0 && (await anyFails(loads[file], quick, id, Infinity))) return true;
  }
  // A property test that catches a fault nearly always does so in its first rounds.
  for (const [file, tests] of reaching.entries()) {
    for (const test of tests.filter(({ ms }) => ms >= SLOW_MS)) {
      if (await anyFails(loads[file], [test], id, SLOW_MS)) return true;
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
