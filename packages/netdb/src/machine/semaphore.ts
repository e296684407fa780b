import { Backlog } from "../queue/backlog.js";

/** Runs at most `free` jobs at once. The others wait, in order. */
export class Semaphore {
  readonly #waiting = new Backlog<() => void>();
  #free: number;

  constructor(free: number) {
    this.#free = free;
  }

  /** A job is not started if its signal aborted while it was waiting. */
  async run<Result>(job: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      signal?.throwIfAborted();
      return await job();
    } finally {
      const next = this.#waiting.takeFirst();
      if (next) next();
      else this.#free++;
    }
  }
}
