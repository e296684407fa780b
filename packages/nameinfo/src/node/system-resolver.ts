import { lookup, lookupService } from "node:dns/promises";
import type { Lookups } from "./dns.js";

/**
 * A call that has reached Node's thread pool cannot be withdrawn, and holds the process until it
 * ends. So no more are handed over than the pool runs at once, and the rest wait here.
 */
const LANES = 2;

let busy = 0;
const waiting: Set<() => void> = /* @__PURE__ */ new Set();

function takeLane(signal: AbortSignal): Promise<void> | undefined {
  if (busy < LANES) {
    busy++;
    return undefined;
  }
  return new Promise((resolve, reject) => {
    waiting.add(resolve);
    signal.addEventListener("abort", () => waiting.delete(resolve) && reject(signal.reason));
  });
}

async function inLane(signal: AbortSignal, work: () => Promise<string[]>): Promise<string[]> {
  await takeLane(signal);
  try {
    return await work();
  } finally {
    const [next] = waiting;
    if (waiting.delete(next)) next();
    else busy--;
  }
}

/** The core passes canonical text without a zone. That matters: long zoned text aborts Node. */
export const systemLookups: Lookups = {
  reverseLookup: (address, signal) =>
    inLane(signal, async () => [(await lookupService(address, 0)).hostname]),
  forwardLookup: (name, family, signal) =>
    inLane(signal, async () =>
      (await lookup(name, { family, all: true })).map(({ address }) => address),
    ),
};
