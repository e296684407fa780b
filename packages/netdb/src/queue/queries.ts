import { failure } from "../errors.js";
import { onAbort } from "./abort.js";
import { Backlog } from "./backlog.js";
import { Cache } from "./cache.js";
import { failedToRead } from "./function-task.js";
import type { Answer, Running, Task } from "./task.js";

/** How long one call waits. `deadline` is on the clock of `performance.now`. */
export type Patience = { deadline?: number; signal?: AbortSignal };

/** An answer, and until when it is cached; 0 if it is not. */
export type Kept = Answer & { keptUntil?: number };

export type CachePolicy = { size: number; ttl: number; followsDns: boolean };

type Timer = ReturnType<typeof setTimeout>;

/** One call's interest in a query. A caller may be its own waiter, which keeps a long queue small. */
export type Waiter = Patience & {
  take(answer: Kept): void;
  fail(reason: unknown): void;
  /** The queue's own: set while it waits. */
  query?: Query;
  stopWatching?: () => void;
};

type Query = {
  readonly key: string;
  task?: Task;
  /** Some may have left; `count` says how many have not. */
  waiters: Waiter[];
  count: number;
  running?: Running;
  timer?: Timer;
};

function waitersOf(query: Query): Waiter[] {
  return query.waiters.filter((waiter) => waiter.query === query);
}

const NOBODY: Waiter[] = [];
const TIMED_OUT: Answer = { values: [], fault: { code: "EAI_AGAIN", detail: "timed out" } };
const SILENT: Answer = { values: [], fault: { code: "EAI_AGAIN", detail: "no server answers" } };

/** Runs a bounded number of queries at once, shares equal ones, and ends those that nobody awaits. */
export class Queries {
  private readonly open = new Map<string, Query>();
  private readonly backlog = new Backlog<Query>();
  private readonly cache?: Cache<Kept>;
  private running = 0;
  private isStartDue = false;
  private isClosed = false;
  /** How often a server has said anything. */
  private heard = 0;
  /** Set while the servers have been silent for a query's whole time, and get a last chance. */
  private doubt?: Timer;
  private lastChances = 0;

  constructor(
    private readonly concurrency: number,
    private readonly policy?: CachePolicy,
  ) {
    this.cache = policy && new Cache(policy.size);
  }

  /** Throws if the resolver is closed or the call aborted. */
  requireWanted(signal?: AbortSignal): void {
    if (this.isClosed) throw failure("EAI_CANCELED");
    signal?.throwIfAborted();
  }

  /** Fails only when the call is aborted or the resolver closed. */
  ask(key: string, task: Task, { deadline, signal }: Patience): Promise<Kept> {
    return new Promise((take, fail) => this.join(key, task, { deadline, signal, take, fail }));
  }

  /** `ask` with callbacks. An answer from the cache comes before this returns. */
  join(key: string, task: Task, waiter: Waiter): void {
    this.requireWanted(waiter.signal);
    const cached = this.cache?.get(key);
    if (cached) {
      waiter.take(cached);
      return;
    }
    let query = this.open.get(key);
    if (query) {
      if (query.waiters.length > 2 * query.count) query.waiters = waitersOf(query);
      query.waiters.push(waiter);
      query.count++;
    } else {
      query = { key, task, waiters: [waiter], count: 1, running: undefined, timer: undefined };
      this.open.set(key, query);
      this.backlog.push(query);
    }
    waiter.query = query;
    if (waiter.deadline !== undefined || waiter.signal) this.watch(waiter);
    this.startQueued();
  }

  /** Stops waiting. The query ends with its last waiter. */
  leave(waiter: Waiter): Waiter {
    const { query } = waiter;
    if (!query) return waiter;
    waiter.query = undefined;
    waiter.stopWatching?.();
    if (--query.count > 0) return waiter;
    const { running } = query;
    this.retire(query);
    running?.cancel();
    return waiter;
  }

  close(): void {
    this.isClosed = true;
    for (const query of this.open.values()) {
      for (const waiter of waitersOf(query)) this.leave(waiter).fail(failure("EAI_CANCELED"));
    }
  }

  private watch(waiter: Waiter): void {
    const { deadline, signal } = waiter;
    const left = Math.max(0, Math.ceil((deadline ?? 0) - performance.now()));
    const timer =
      deadline === undefined
        ? undefined
        : setTimeout(() => this.leave(waiter).take(TIMED_OUT), left);
    const unsubscribe = signal && onAbort(signal, () => this.leave(waiter).fail(signal.reason));
    waiter.stopWatching = (): void => {
      clearTimeout(timer);
      unsubscribe?.();
    };
  }

  private startQueued(): void {
    while (this.running < this.concurrency) {
      // Neighbours in a list often share a dead zone, so a last chance goes to both of its ends.
      const query =
        this.doubt && ++this.lastChances % 2 ? this.backlog.takeLast() : this.backlog.takeFirst();
      if (!query) return;
      if (query.count === 0) continue;
      const isWanted = query.waiters.some(
        ({ deadline }) => deadline === undefined || deadline > performance.now(),
      );
      if (isWanted) this.start(query);
      else this.settle(query, TIMED_OUT);
    }
  }

  private start(query: Query): void {
    try {
      query.running = (query.task as Task)({
        hear: this.hear,
        finish: (answer) => this.settle(query, answer),
      });
    } catch (error) {
      this.settle(query, failedToRead(error as Error));
      return;
    }
    this.running++;
    if (query.waiters[0].deadline !== undefined) return;
    const { heard } = this;
    const { limit } = query.running;
    query.timer = setTimeout(() => {
      if (heard === this.heard) this.startDoubt(limit);
      this.giveUp(query, TIMED_OUT);
    }, limit);
  }

  private readonly hear = (): void => {
    this.heard++;
    if (this.doubt) this.endDoubt();
  };

  /** Fails the queries that wait now, unless one of the next few is answered soon. */
  private startDoubt(limit: number): void {
    if (this.doubt) return;
    const waiting = [...this.open.values()].filter((query) => !query.running);
    if (waiting.length === 0) return;
    this.doubt = setTimeout(() => {
      this.endDoubt();
      for (const query of waiting) this.giveUp(query, SILENT);
    }, limit / 10);
  }

  private endDoubt(): void {
    clearTimeout(this.doubt);
    this.doubt = undefined;
  }

  private giveUp(query: Query, answer: Answer): void {
    query.running?.cancel();
    this.settle(query, answer);
  }

  private settle(query: Query, answer: Kept): void {
    const { waiters } = query;
    if (!this.retire(query)) return;
    if (this.policy && !answer.fault) {
      const { ttl, followsDns } = this.policy;
      const latest = performance.now() + ttl;
      answer.keptUntil = followsDns ? Math.min(latest, answer.expires ?? latest) : latest;
      this.cache?.set(query.key, answer, answer.keptUntil);
    }
    for (const waiter of waiters) if (waiter.query === query) this.leave(waiter).take(answer);
  }

  /** Frees the query's place. False if that was done before. */
  private retire(query: Query): boolean {
    if (!query.task) return false;
    this.open.delete(query.key);
    clearTimeout(query.timer);
    if (this.open.size === 0) this.endDoubt();
    if (query.running) {
      this.running--;
      // Later, so that an abort or a close has ended all its calls before another query starts.
      if (!this.isStartDue) Promise.resolve().then(this.startLater);
      this.isStartDue = true;
    }
    // A map's discarded tables keep their values until the next full collection. Left as it is, each
    // query would keep its whole call alive, at a third of the CPU time.
    query.task = query.running = query.timer = undefined;
    query.waiters = NOBODY;
    return true;
  }

  private readonly startLater = (): void => {
    this.isStartDue = false;
    this.startQueued();
  };
}
