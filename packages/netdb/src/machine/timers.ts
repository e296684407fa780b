import { performance } from "node:perf_hooks";
import process from "node:process";
import nodeTimers from "node:timers";
import type { Timers } from "./types.js";

/** Node's own functions, taken as the package loads. Like `dns.lookup`, it then ignores a test's fake timers. */
export const timers: Timers & { immediate(callback: () => void): void } = /* @__PURE__ */ (() => {
  const { setTimeout, clearTimeout, setImmediate } = nodeTimers;
  return {
    now: performance.now.bind(performance),
    // Node keeps a list of timers for each delay, so delays are whole numbers.
    set: (callback, ms) => setTimeout(callback, Math.max(1, Math.ceil(ms))).unref(),
    hold: () => setTimeout(() => {}, 2 ** 31 - 1),
    clear: clearTimeout as Timers["clear"],
    defer: process.nextTick,
    immediate: setImmediate,
  };
})();
