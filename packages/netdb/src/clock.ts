// The resolver's only clock: all timeouts and ages are measured here.
import { timers } from "./machine/timers.js";

/** After the event loop was blocked, a late timer waits up to this long for it to send and read what is waiting. */
const CATCH_UP_MS = 250;

let instant: number | undefined;

/** Milliseconds since some fixed time. */
export function now(): number {
  return instant ?? timers.now();
}

/** Reads the clock once for all of `work`. A cache hit checks the age of many things, and each reading costs time. */
export function inOneInstant<Result>(work: () => Result): Result {
  const outer = instant;
  instant = now();
  try {
    return work();
  } finally {
    instant = outer;
  }
}

/**
 * A timer that does not keep the process alive. The event loop runs timers before it reads sockets,
 * so an expired timer waits one more turn. That way, a reply that arrived in time is read first.
 */
export class Timer {
  #handle: unknown;
  readonly #callback: () => void;

  constructor(callback: () => void) {
    this.#callback = callback;
  }

  start(ms: number): this {
    const due = now() + ms;
    const catchUp = (): void => {
      this.#handle = timers.set(this.#callback, Math.min(now() - due, CATCH_UP_MS));
    };
    this.stop();
    this.#handle = timers.set(catchUp, ms);
    return this;
  }

  stop(): void {
    timers.clear(this.#handle);
  }
}
