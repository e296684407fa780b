// As much of vitest's API as the unit tests use, around its real `expect`.
import { createRequire } from "node:module";
import { clearTimeout, setTimeout } from "node:timers";
import * as vitest from "vitest";

// What `vi.stubEnv` and `vi.useFakeTimers` read of a vitest worker.
globalThis.__vitest_worker__ = { metaEnv: process.env, config: { fakeTimers: {} }, ctx: {} };

const require = createRequire(import.meta.url);
const AsyncFunction = (async () => {}).constructor;

/** Gives a function that evaluates a bundled test file afresh. `file.cleanups` undoes that. */
export function compile(code) {
  const evaluate = new AsyncFunction("load", `"use strict";${code}`);
  return async (file) => {
    const withEach = (define) =>
      Object.assign(define, {
        each: (rows) => (name, body) => {
          for (const row of rows)
            define(name, () => body(...(rows.every(Array.isArray) ? row : [row])));
        },
        skipIf: (condition) => (condition ? withEach(() => {}) : define),
      });
    const api = {
      ...vitest,
      test: withEach((_, body) => file.tests.push(() => body({ skip() {} }))),
      describe: withEach((_, body) => body()),
      beforeAll: (hook) => file.setups.push(hook),
      afterAll: (hook) => file.cleanups.push(hook),
      beforeEach: (hook) => file.beforeEach.push(hook),
      afterEach: (hook) => file.afterEach.push(hook),
      onTestFinished: (hook) => file.finishers.push(hook),
    };
    await evaluate((name) => (name === "vitest" ? api : require(name)));
    for (const hook of file.setups) await hook();
  };
}

/** Loads a test file, and runs those of its tests that `pick` lists. Rejects at the first failure. */
export async function runTests(load, pick, limitMs) {
  const file = {
    tests: [],
    setups: [],
    cleanups: [],
    beforeEach: [],
    afterEach: [],
    finishers: [],
  };
  const finish = async () => {
    for (const hook of [...file.finishers.splice(0), ...file.afterEach]) await hook();
  };
  const { promise: interrupted, reject } = rejectable();
  const timer = setTimeout(reject, limitMs, new Error("timed out"));
  process.on("uncaughtException", reject);
  try {
    await Promise.race([interrupted, load(file)]);
    for (const index of pick(file.tests.length)) {
      for (const hook of file.beforeEach) await hook();
      await Promise.race([interrupted, file.tests[index]()]);
      await finish();
    }
  } finally {
    clearTimeout(timer);
    process.off("uncaughtException", reject);
    await finish();
    for (const hook of file.cleanups) await hook();
  }
}

function rejectable() {
  let reject;
  const promise = new Promise((_, fail) => {
    reject = fail;
  });
  promise.catch(() => {});
  return { promise, reject };
}
