import { performance } from "node:perf_hooks";
import process from "node:process";
import nodeTimers from "node:timers";
import type { Timers } from "./types.js";

/** The fake timers of sinon, Jest and vitest store the original function on their clock object. */
function real<Owner, Name extends keyof Owner & string>(owner: Owner, name: Name): Owner[Name] {
  const { clock } = owner[name] as { clock?: Record<string, Owner[Name]> };
  return clock?.[`_${name}`] ?? owner[name];
}

/**
 * Node's real timer functions, captured at load time. Like `dns.lookup`, the package therefore
 * ignores fake timers in tests.
 */
export const timers: Timers & { immediate(callback: () => void): void } = /* @__PURE__ */ (() => {
  const setTimeout = real(nodeTimers, "setTimeout");
  return {
    now: performance.now.bind(performance),
    // Node keeps a list of timers for each delay, so delays are whole numbers.
    set: (callback, ms) => setTimeout(callback, Math.max(1, Math.ceil(ms))).unref(),
    hold: () => setTimeout(() => {}, 2 ** 31 - 1),
    clear: real(nodeTimers, "clearTimeout") as Timers["clear"],
    defer: real(process, "nextTick"),
    immediate: real(nodeTimers, "setImmediate"),
  };
})();
