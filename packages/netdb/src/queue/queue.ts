import { type Answer, failed } from "../answer.js";
import { now, Timer } from "../clock.js";
import { failure } from "../errors.js";
import { machineNetwork } from "../machine/node.js";
import { timers } from "../machine/timers.js";
import type { Context } from "../machine/types.js";
import { timedOut } from "../search/exchange.js";
import type { Plan, Request } from "../search/plan.js";
import { Search } from "../search/search.js";
import type { Server, Source } from "../search/server.js";
import { onAbort } from "./abort.js";
import type { Answers } from "./answers.js";
import { Backlog } from "./backlog.js";
import { Fallback, type Served } from "./stale.js";

/** One call that is waiting for a search. `deadline` uses the same clock as `now`. */
export type Waiter = {
  readonly deadline?: number;
  readonly signal?: AbortSignal;
  /** The caller's async context, if caller-supplied code may run for this call. */
  readonly context?: Context;
  /** `cached` is set if the answer is not fresh from a source. */
  take(answer: Answer, cached?: "cache" | "stale"): void;
  fail(reason: unknown): void;
  /** The queue sets these two while the call waits. */
  job?: Job;
  stopWatching?: () => void;
};

/** A search, and the calls that share it. */
type Job = {
  readonly key: string;
  readonly request: Request;
  /**
   * The cache that was current when the job began. If it is cleared, the answer is discarded too.
   */
  readonly answers?: Answers;
  /** The calls that have joined. Some may have left since, and `count` says how many remain. */
  waiters: Waiter[];
  count: number;
  search?: Search;
  /** The queries that it has in flight. */
  cost: number;
  /** Set if the cache has a stale answer. */
  fallback?: Fallback;
  /**
   * The early answer that was returned to its calls. The search then continues only to fill the
   * cache.
   */
  interim?: Served;
};

/** The queued jobs, and the number of queries in flight. */
type Lane = { backlog: Backlog<Job>; load: number };

/** When all servers are down, this many more queries are sent, and the rest of the queue fails. */
const LAST_QUERIES = 1000;

const NOBODY: Waiter[] = [];

/** Answers from the cache, deduplicates identical searches, and limits how many run at once. */
export class Queue {
  readonly #jobs = new Map<string, Job>();
  readonly #dnsLane: Lane = { backlog: new Backlog(), load: 0 };
  /** The system's resolver has a lane of its own, so that its slow calls never hold up DNS. */
  readonly #systemLane: Lane = { backlog: new Backlog(), load: 0 };
  #answers?: Answers;
  /** Part of each key, so that a search from before the cache was cleared is not shared. */
  #generation = 0;
  /** The resolv.conf and the servers that the cached answers came from. */
  #settings: unknown[] = [];
  /** The servers of the last search that ended. */
  #servers: Server[] = [];
  #waiting = 0;
  #hold: unknown;
  #isStartDue = false;
  #isClosed = false;
  readonly #concurrency: number;
  readonly #planOf: (request: Request) => Plan;
  readonly #newCache: () => Answers | undefined;

  constructor(
    concurrency: number,
    planOf: (request: Request) => Plan,
    newCache: () => Answers | undefined,
  ) {
    this.#concurrency = concurrency;
    this.#planOf = planOf;
    this.#newCache = newCache;
    this.#answers = newCache();
  }

  /** Throws if the resolver is closed or the call aborted. */
  throwIfCanceled(signal?: AbortSignal): void {
    if (this.#isClosed) throw failure("EAI_CANCELED");
    if (signal?.aborted) throw signal.reason;
  }

  /** Passes the answer to `waiter`. If no search is needed, that happens before this returns. */
  join(request: Request, waiter: Waiter): void {
    this.throwIfCanceled(waiter.signal);
    const { source, kind, name } = request;
    if (source.name === "dns") this.#followSettings(source);
    const cached = this.#answers?.fresh(request);
    if (cached) {
      waiter.take(cached, "cache");
      return;
    }
    const key = `${this.#generation}${source.name[0]}${kind}${name.toLowerCase()}`;
    const job = this.#jobs.get(key);
    if (job?.interim) waiter.take(...job.interim);
    else if (job) this.#wait(job, waiter);
    else this.#addJob(key, request, waiter);
  }

  clearCache(): void {
    this.#generation++;
    this.#answers = this.#newCache();
  }

  close(): void {
    this.#isClosed = true;
    for (const job of this.#jobs.values()) {
      this.#failAll(job, failure("EAI_CANCELED"));
    }
  }

  /** Empties the cache if resolv.conf or the servers have changed. */
  #followSettings(source: Source): void {
    const config = source.config();
    const servers = source.servers(config);
    if (config === this.#settings[0] && servers === this.#settings[1]) return;
    this.#settings = [config, servers];
    this.clearCache();
  }

  #laneOf({ request }: Job): Lane {
    return request.source.name === "system" ? this.#systemLane : this.#dnsLane;
  }

  #addJob(key: string, request: Request, waiter: Waiter): void {
    const job: Job = {
      key,
      request,
      answers: this.#answers,
      waiters: NOBODY,
      count: 0,
      cost: 0,
      search: undefined,
      fallback: undefined,
      interim: undefined,
    };
    this.#jobs.set(key, job);
    this.#wait(job, waiter);
    if (this.#answers?.stale(request)) this.#prepareFallback(job);
    const lane = this.#laneOf(job);
    if (lane.load < this.#concurrency && lane.backlog.isEmpty) this.#start(job, lane);
    else lane.backlog.push(job);
  }

  #prepareFallback(job: Job): void {
    job.fallback = new Fallback(
      job,
      () => this.#answers,
      () => this.#serveStale(job),
    );
  }

  #serveStale(job: Job): boolean {
    const served = job.fallback?.take();
    if (served) this.#serveEarly(job, served);
    return served !== undefined;
  }

  #wait(job: Job, waiter: Waiter): void {
    if (job.waiters.length > 2 * job.count)
      job.waiters = job.waiters.filter((one) => one.job === job);
    // A push onto an empty array would reserve space for 17 waiters.
    if (job.count++ === 0) job.waiters = [waiter];
    else job.waiters.push(waiter);
    waiter.job = job;
    if (this.#waiting++ === 0) this.#hold = timers.hold();
    if (waiter.deadline !== undefined || waiter.signal) this.#watch(waiter, job);
  }

  #watch(waiter: Waiter, job: Job): void {
    const { deadline, signal } = waiter;
    const timer =
      deadline === undefined
        ? undefined
        : new Timer(() => this.#expire(waiter, job)).start(deadline - now());
    const unsubscribe = signal && onAbort(signal, () => this.#leave(waiter).fail(signal.reason));
    waiter.stopWatching = (): void => {
      timer?.stop();
      unsubscribe?.();
    };
  }

  #expire(waiter: Waiter, job: Job): void {
    const answer = job.search?.soFar() ?? failed("timed out before a server was asked", "network");
    if (!this.#serveStale(job)) this.#leave(waiter).take(answer);
  }

  /** Stops waiting. A search ends with its last waiter, unless it continues to fill the cache. */
  #leave(waiter: Waiter): Waiter {
    const job = waiter.job as Job;
    waiter.job = undefined;
    waiter.stopWatching?.();
    if (--this.#waiting === 0) timers.clear(this.#hold);
    if (--job.count === 0 && !job.interim) this.#retire(job);
    return waiter;
  }

  /** Starts waiting jobs in a microtask, so that an abort or a close has ended all its calls by then. */
  #startSoon(): void {
    if (this.#isStartDue) return;
    this.#isStartDue = true;
    Promise.resolve().then(() => {
      this.#isStartDue = false;
      const servers = this.#servers;
      this.#servers = [];
      const isDown = servers.length > 0 && servers.every((server) => server.isDown);
      this.#startQueued(this.#dnsLane, isDown ? servers : undefined);
      this.#startQueued(this.#systemLane);
    });
  }

  #startQueued(lane: Lane, down?: Server[]): void {
    while (lane.load < this.#concurrency || down) {
      const job = lane.backlog.takeFirst();
      if (!job) return;
      for (const waiter of job.waiters)
        if (waiter.job === job && isExpired(waiter)) this.#expire(waiter, job);
      if (job.count === 0 && !job.interim) continue;
      if (down && lane.load >= this.#concurrency + LAST_QUERIES)
        this.#finish(job, { values: [], fault: timedOut(down) });
      else this.#start(job, lane);
    }
  }

  #start(job: Job, lane: Lane): void {
    let plan: Plan;
    try {
      plan = this.#planOf(job.request);
    } catch (error) {
      this.#failAll(job, error);
      return;
    }
    job.cost = plan.inTurn ? 1 : plan.kinds.length;
    lane.load += job.cost;
    job.search = new Search(plan, {
      offer: (answer) => this.#offer(job, answer),
      finish: (answer) => {
        this.#servers = plan.servers;
        this.#finish(job, answer);
      },
    });
    const { search, waiters } = job;
    const { context } = waiters.find((waiter) => waiter.job === job) ?? waiters[0];
    if (context) context.runInAsyncScope(() => search.resume());
    else search.resume();
  }

  /**
   * Answers the calls with one family, if the machine can reach it. The other family may still be
   * cached later.
   */
  async #offer(job: Job, answer: Answer): Promise<void> {
    if (!(await machineNetwork.canReach(answer.values)) || !job.search) return;
    this.#serveEarly(job, this.#settle(job, answer, true));
    if (!this.#answers || !this.#laneOf(job).backlog.isEmpty) this.#retire(job);
  }

  #serveEarly(job: Job, interim: Served): void {
    job.interim = interim;
    job.fallback?.end();
    for (const waiter of job.waiters) if (waiter.job === job) this.#leave(waiter).take(...interim);
  }

  #finish(job: Job, answer: Answer): void {
    if (answer.fault && answer.values.length > 0 && job.answers) {
      machineNetwork
        .canReach(answer.values)
        .then((isUsable) => this.#conclude(job, answer, isUsable));
    } else {
      this.#conclude(job, answer, !answer.fault);
    }
  }

  #conclude(job: Job, answer: Answer, isUsable: boolean): void {
    const served = this.#settle(job, answer, isUsable);
    for (const waiter of this.#retire(job))
      if (waiter.job === job) this.#leave(waiter).take(...served);
  }

  /**
   * Caches an answer, unless a stale one takes precedence. A stale answer beats a failure, and it
   * beats another host's answer if the query for its own name failed.
   */
  #settle(job: Job, answer: Answer, isUsable: boolean): Served {
    const stale = job.fallback?.take();
    if (stale && (!isUsable || job.search?.stateOf(stale[0]) === "failed")) return stale;
    if (isUsable) job.answers?.keep(job.request, answer);
    return [answer];
  }

  #failAll(job: Job, error: unknown): void {
    for (const waiter of this.#retire(job)) if (waiter.job === job) this.#leave(waiter).fail(error);
  }

  /**
   * Ends a job and frees its slot, if it has not ended yet. Returns its waiters, some of which may
   * have left.
   */
  #retire(job: Job): Waiter[] {
    if (this.#jobs.get(job.key) !== job) return [];
    const { waiters } = job;
    this.#jobs.delete(job.key);
    this.#laneOf(job).load -= job.cost;
    job.fallback?.end();
    job.search?.end();
    // A map's discarded hash tables retain their values until the next full collection. Without
    // this, each job would keep its whole call alive, which is a lot of work for the garbage
    // collector.
    job.search = job.fallback = job.interim = undefined;
    job.waiters = NOBODY;
    this.#startSoon();
    return waiters;
  }
}

function isExpired({ deadline }: Waiter): boolean {
  return deadline !== undefined && deadline <= now();
}
