import { onTestFinished, vi } from "vitest";
import { machineNetwork } from "../../packages/netdb/src/machine/network";
import { timers } from "../../packages/netdb/src/machine/timers";

/** Lets every promise that is ready settle. */
const settle = () => new Promise(setImmediate);

/** Stops the resolver's clock for one test. vitest's fake timers do not reach it. */
export function fakeClock() {
  const real = { ...timers };
  const [pending, holds] = [new Set(), new Set()];
  const add = (set, handle) => set.add(handle) && handle;
  // It starts far from zero, so that code which mistakes a time for a duration fails.
  const start = Math.ceil(real.now()) + 1e7;
  let time = start;
  Object.assign(timers, {
    now: () => time,
    set: (callback, ms) => add(pending, { callback, at: time + Math.max(0, ms) }),
    hold: () => add(holds, {}),
    clear: (handle) => pending.delete(handle) || holds.delete(handle),
  });
  const random = vi.spyOn(Math, "random").mockReturnValue(0);
  onTestFinished(() => {
    Object.assign(timers, real);
    random.mockRestore();
  });
  return {
    random,
    elapsed: () => time - start,
    timerCount: () => pending.size,
    holdsProcess: () => holds.size > 0,
    after: timers.set,
    /** Lets time pass without running a timer, as a blocked event loop does. */
    block(ms) {
      time += ms;
    },
    /** Runs the timers of the next `ms` milliseconds in their order, or stops once `isDone`. */
    async advance(ms, isDone = () => false) {
      const end = time + ms;
      for (let turns = 0; turns < 100_000; turns++) {
        await settle();
        if (isDone()) return;
        const next = Math.min(end, ...[...pending].map(({ at }) => at));
        time = Math.max(time, next);
        const due = [...pending].filter(({ at }) => at <= time).sort((a, b) => a.at - b.at);
        if (due.length === 0) return;
        for (const timer of due) if (pending.delete(timer)) timer.callback();
      }
      throw new Error("the timers never end");
    },
  };
}

/** Gives the machine an address and a default route of these families, for one test. */
export function fakeRoutes(families) {
  const real = { ...machineNetwork };
  const bytes = {
    4: Uint8Array.of(198, 51, 100, 1),
    16: Uint8Array.of(32, 1, 13, 184, 255, ...new Uint8Array(10), 1),
  };
  Object.assign(machineNetwork, {
    families: () => ({ hasIPv4: families.includes(4), hasIPv6: families.includes(6) }),
    routeTo: ({ length }) =>
      families.includes(length === 4 ? 4 : 6)
        ? { source: bytes[length], prefix: length === 4 ? 24 : 64 }
        : null,
  });
  onTestFinished(() => void Object.assign(machineNetwork, real));
}
