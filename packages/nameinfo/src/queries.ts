import { onAbort } from "./abort.js";
import type { Cache } from "./cache.js";
import { failure } from "./errors.js";

/** What a source said. With a `fault`, it is not known whether there are values. */
export type Answer = {
  values: string[];
  fault?: { code: "EAI_AGAIN" | "EAI_FAIL" | "EAI_SYSTEM"; detail: string; cause?: unknown };
};

/** How long one call waits. `deadline` is on the clock of `performance.now`. */
export type Patience = { deadline: number; signal?: AbortSignal };

type Task = (signal: AbortSignal) => Promise<string[]> | string[];
type Waiter = { resolve(answer: Answer): void; reject(reason: unknown): void };
type Query = {
  key: string;
  task: Task;
  waiters: Set<Waiter>;
  deadline: number;
  controller?: AbortController;
};

const TIMED_OUT: Answer = { values: [], fault: { code: "EAI_AGAIN", detail: "timed out" } };

async function perform(task: Task, signal: AbortSignal): Promise<Answer> {
  try {
    const values = await task(signal);
    if (Array.isArray(values) && values.every((value) => typeof value === "string"))
      return { values: [...values] };
    return {
      values: [],
      fault: { code: "EAI_FAIL", detail: "the source gave no list of strings" },
    };
  } catch (cause) {
    const detail = String((cause as { code?: unknown } | undefined)?.code ?? "the source failed");
    if (/^(?:ENOTFOUND|ENODATA|EBADNAME|EAI_NONAME)$/.test(detail)) return { values: [] };
    if (detail === "EAI_SYSTEM") {
      const error = cause as Error;
      return { values: [], fault: { code: detail, detail: error.message, cause: error.cause } };
    }
    const code = /^(?:EBADRESP|EFORMERR|EAI_FAIL)$/.test(detail) ? "EAI_FAIL" : "EAI_AGAIN";
    return { values: [], fault: { code, detail, cause } };
  }
}

/** Runs a bounded number of queries at once, shares equal ones, and ends those that nobody awaits. */
export class Queries {
  private readonly open = new Map<string, Query>();
  private queue: Query[] = [];
  /** The front of the queue, reversed, so that taking one costs the same however many wait. */
  private front: Query[] = [];
  private running = 0;
  private closed = false;

  constructor(
    private readonly concurrency: number,
    private readonly cache?: Cache<Answer>,
  ) {}

  requireOpen(): void {
    if (this.closed) throw failure("EAI_CANCELED");
  }

  /** Fails only when the call is aborted or the resolver closed. */
  ask(key: string, task: Task, { deadline, signal }: Patience): Promise<Answer> | Answer {
    signal?.throwIfAborted();
    this.requireOpen();
    const cached = this.cache?.get(key);
    if (cached) return cached;
    const query = this.open.get(key) ?? this.enqueue(key, task);
    query.deadline = Math.max(query.deadline, deadline);
    return new Promise((resolve, reject) => {
      const leave = <Value>(finish: (value: Value) => void, value: Value): void => {
        clearTimeout(timer);
        unsubscribe?.();
        query.waiters.delete(waiter);
        if (query.waiters.size === 0 && this.retire(query)) query.controller?.abort();
        finish(value);
      };
      const waiter: Waiter = {
        resolve: (answer) => leave(resolve, answer),
        reject: (reason) => leave(reject, reason),
      };
      const timer = setTimeout(
        waiter.resolve,
        Math.max(0, Math.ceil(deadline - performance.now())),
        TIMED_OUT,
      );
      const unsubscribe = signal && onAbort(signal, () => waiter.reject(signal.reason));
      query.waiters.add(waiter);
      this.startQueued();
    });
  }

  close(): void {
    this.closed = true;
    for (const { waiters } of this.open.values()) {
      for (const waiter of waiters) waiter.reject(failure("EAI_CANCELED"));
    }
  }

  private enqueue(key: string, task: Task): Query {
    const query: Query = { key, task, waiters: new Set(), deadline: 0 };
    this.open.set(key, query);
    this.queue.push(query);
    return query;
  }

  private startQueued(): void {
    while (this.running < this.concurrency) {
      if (this.front.length === 0) [this.front, this.queue] = [this.queue.reverse(), this.front];
      const query = this.front.pop();
      if (!query) return;
      if (query.waiters.size === 0) continue;
      if (query.deadline <= performance.now()) {
        this.settle(query, TIMED_OUT);
        continue;
      }
      this.running++;
      query.controller = new AbortController();
      perform(query.task, query.controller.signal).then((answer) => this.settle(query, answer));
    }
  }

  private settle(query: Query, answer: Answer): void {
    if (!this.retire(query)) return;
    if (!answer.fault) this.cache?.set(query.key, answer);
    for (const waiter of query.waiters) waiter.resolve(answer);
  }

  /** Frees the query's place. False if that was done before. */
  private retire(query: Query): boolean {
    if (this.open.get(query.key) !== query) return false;
    this.open.delete(query.key);
    if (query.controller) {
      this.running--;
      // Later, so that an abort or a close has ended all its calls before another query starts.
      queueMicrotask(() => this.startQueued());
    }
    return true;
  }
}
