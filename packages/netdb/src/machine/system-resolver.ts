import { lookup, lookupService } from "node:dns/promises";
import { runFunction } from "../queue/function-task.js";
import type { Listener, Running, Source } from "../queue/task.js";
import { Lanes } from "./lanes.js";

/**
 * A call that has reached Node's thread pool cannot be withdrawn, and holds the process until it
 * ends. So no more are handed over than the pool runs at once, and the rest wait here.
 */
const lanes: Lanes = /* @__PURE__ */ new Lanes(2);

function inLane(job: () => Promise<string[]>, listener: Listener): Running {
  return runFunction((signal) => lanes.run(job, signal), listener);
}

/** Its callers pass canonical text without a zone. That matters: long zoned text aborts Node. */
export const systemSource: Source = {
  reverse: (address, listener) =>
    inLane(async () => [(await lookupService(address, 0)).hostname], listener),
  forward: (name, family, listener) =>
    inLane(
      async () => (await lookup(name, { family, all: true })).map(({ address }) => address),
      listener,
    ),
};
