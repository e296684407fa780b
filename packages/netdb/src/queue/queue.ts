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

/** One call's interest in a search. `deadline` is on the clock of `now`. */
export type Waiter = {
  readonly deadline?: number;
  readonly signal?: AbortSignal;
  /** The caller's context, if code of the caller's may run for this call. */
  readonly context?: Context;
  /** `cached` is set for an answer that no source has just given. */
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
  /** The cache as it was when the job began. If that is cleared, the answer goes with it. */
  readonly answers?: Answers;
  /** The calls that have joined. Some may have left since, and `count` says how many remain. */
  waiters: Waiter[];
  count: number;
  search?: Search;
  /** The queries that it has in flight. */
  cost: number;
  /** Set if the cache holds a stale answer. */
  fallback?: Fallback;
  /** The early answer that its calls were given. The search then goes on only to fill the cache. */
  interim?: Served;
};

/** The jobs that wait for their turn, and the number of queries in flight. */
type Lane = { backlog: Backlog<Job>; load: number };

/** When all servers are down, this many more queries are sent, and the rest of the queue fails. */
const LAST_QUERIES = 1000;

const NOBODY: Waiter[] = [];

/** Answers from the cache, shares equal searches, and runs a bounded number of them at once. */
export class Queue {
  private readonly jobs = new Map<string, Job>();
  private readonly dnsLane: Lane = { backlog: new Backlog(), load: 0 };
  /** The system's resolver has a lane of its own, so that its slow calls never hold up DNS. */
  private readonly systemLane: Lane = { backlog: new Backlog(), load: 0 };
  private answers?: Answers;
  /** Part of each key, so that a search from before a clearing is not shared. */
  private generation = 0;
  /** The resolv.conf and the servers that the cached answers came from. */
  private settings: unknown[] = [];
  /** The servers of the last search that ended. */
  private servers: Server[] = [];
  private waiting = 0;
  private hold: unknown;
  private isStartDue = false;
  private isClosed = false;

  constructor(
    private readonly concurrency: number,
    private readonly planOf: (request: Request) => Plan,
    private readonly newCache: () => Answers | undefined,
  ) {
    this.answers = newCache();
  }

  /** Throws if the resolver is closed or the call aborted. */
  throwIfCanceled(signal?: AbortSignal): void {
    if (this.isClosed) throw failure("EAI_CANCELED");
    if (signal?.aborted) throw signal.reason;
  }

  /** Hands the answer to `waiter`. One that needs no search is handed over before this returns. */
  join(request: Request, waiter: Waiter): void {
    this.throwIfCanceled(waiter.signal);
    const { source, kind, name } = request;
    if (source.name === "dns") this.followSettings(source);
    const cached = this.answers?.fresh(request);
    if (cached) {
      waiter.take(cached, "cache");
      return;
    }
    const key = `${this.generation}${source.name[0]}${kind}${name.toLowerCase()}`;
    const job = this.jobs.get(key);
    if (job?.interim) waiter.take(...job.interim);
    else if (job) this.wait(job, waiter);
    else this.addJob(key, request, waiter);
  }

  clearCache(): void {
    this.generation++;
    this.answers = this.newCache();
  }

  close(): void {
    this.isClosed = true;
    for (const job of this.jobs.values()) {
      this.failAll(job, failure("EAI_CANCELED"));
    }
  }

  /** Empties the cache if resolv.conf or the servers have changed. */
  private followSettings(source: Source): void {
    const config = source.config();
    const servers = source.servers(config);
    if (config === this.settings[0] && servers === this.settings[1]) return;
    this.settings = [config, servers];
    this.clearCache();
  }

  private laneOf({ request }: Job): Lane {
    return request.source.name === "system" ? this.systemLane : this.dnsLane;
  }

  private addJob(key: string, request: Request, waiter: Waiter): void {
    const job: Job = {
      key,
      request,
      answers: this.answers,
      waiters: NOBODY,
      count: 0,
      cost: 0,
      search: undefined,
      fallback: undefined,
      interim: undefined,
    };
    this.jobs.set(key, job);
    this.wait(job, waiter);
    if (this.answers?.stale(request)) this.prepareFallback(job);
    const lane = this.laneOf(job);
    if (lane.load < this.concurrency && lane.backlog.isEmpty) this.start(job, lane);
    else lane.backlog.push(job);
  }

  private prepareFallback(job: Job): void {
    job.fallback = new Fallback(
      job,
      () => this.answers,
      () => this.serveStale(job),
    );
  }

  private serveStale(job: Job): boolean {
    const served = job.fallback?.take();
    if (served) this.serveEarly(job, served);
    return served !== undefined;
  }

  private wait(job: Job, waiter: Waiter): void {
    if (job.waiters.length > 2 * job.count)
      job.waiters = job.waiters.filter((one) => one.job === job);
    // A push onto an empty array would reserve room for seventeen waiters.
    if (job.count++ === 0) job.waiters = [waiter];
    else job.waiters.push(waiter);
    waiter.job = job;
    if (this.waiting++ === 0) this.hold = timers.hold();
    if (waiter.deadline !== undefined || waiter.signal) this.watch(waiter, job);
  }

  private watch(waiter: Waiter, job: Job): void {
    const { deadline, signal } = waiter;
    const timer =
      deadline === undefined
        ? undefined
        : new Timer(() => this.expire(waiter, job)).start(deadline - now());
    const unsubscribe = signal && onAbort(signal, () => this.leave(waiter).fail(signal.reason));
    waiter.stopWatching = (): void => {
      timer?.stop();
      unsubscribe?.();
    };
  }

  private expire(waiter: Waiter, job: Job): void {
    const answer = job.search?.soFar() ?? failed("timed out before a server was asked", "network");
    if (!this.serveStale(job)) this.leave(waiter).take(answer);
  }

  /** Stops waiting. A search ends with its last waiter, unless it goes on for the cache. */
  private leave(waiter: Waiter): Waiter {
    const job = waiter.job as Job;
    waiter.job = undefined;
    waiter.stopWatching?.();
    if (--this.waiting === 0) timers.clear(this.hold);
    if (--job.count === 0 && !job.interim) this.retire(job);
    return waiter;
  }

  /** Starts waiting jobs in a microtask, so that an abort or a close has ended all its calls by then. */
  private startSoon(): void {
    if (this.isStartDue) return;
    this.isStartDue = true;
    Promise.resolve().then(() => {
      this.isStartDue = false;
      const servers = this.servers;
      this.servers = [];
      const isDown = servers.length > 0 && servers.every((server) => server.isDown);
      this.startQueued(this.dnsLane, isDown ? servers : undefined);
      this.startQueued(this.systemLane);
    });
  }

  private startQueued(lane: Lane, down?: Server[]): void {
    while (lane.load < this.concurrency || down) {
      const job = lane.backlog.takeFirst();
      if (!job) return;
      for (const waiter of job.waiters)
        if (waiter.job === job && isExpired(waiter)) this.expire(waiter, job);
      if (job.count === 0 && !job.interim) continue;
      if (down && lane.load >= this.concurrency + LAST_QUERIES)
        this.finish(job, { values: [], fault: timedOut(down) });
      else this.start(job, lane);
    }
  }

  private start(job: Job, lane: Lane): void {
    let plan: Plan;
    try {
      plan = this.planOf(job.request);
    } catch (error) {
      this.failAll(job, error);
      return;
    }
    job.cost = plan.inTurn ? 1 : plan.kinds.length;
    lane.load += job.cost;
    job.search = new Search(plan, {
      offer: (answer) => this.offer(job, answer),
      finish: (answer) => {
        this.servers = plan.servers;
        this.finish(job, answer);
      },
    });
    const { search, waiters } = job;
    const { context } = waiters.find((waiter) => waiter.job === job) ?? waiters[0];
    if (context) context.runInAsyncScope(() => search.resume());
    else search.resume();
  }

  /** Serves the calls with one family, if the machine can reach it. The other may still complete the cache. */
  private async offer(job: Job, answer: Answer): Promise<void> {
    if (!(await machineNetwork.canReach(answer.values)) || !job.search) return;
    this.serveEarly(job, this.settle(job, answer, true));
    if (!this.answers || !this.laneOf(job).backlog.isEmpty) this.retire(job);
  }

  private serveEarly(job: Job, interim: Served): void {
    job.interim = interim;
    job.fallback?.end();
    for (const waiter of job.waiters) if (waiter.job === job) this.leave(waiter).take(...interim);
  }

  private finish(job: Job, answer: Answer): void {
    if (answer.fault && answer.values.length > 0 && job.answers) {
      machineNetwork
        .canReach(answer.values)
        .then((isUsable) => this.conclude(job, answer, isUsable));
    } else {
      this.conclude(job, answer, !answer.fault);
    }
  }

  private conclude(job: Job, answer: Answer, isUsable: boolean): void {
    const served = this.settle(job, answer, isUsable);
    for (const waiter of this.retire(job))
      if (waiter.job === job) this.leave(waiter).take(...served);
  }

  /** Caches an answer, unless a stale one wins: over a failure, or over another host when its own name has failed. */
  private settle(job: Job, answer: Answer, isUsable: boolean): Served {
    const stale = job.fallback?.take();
    if (stale && (!isUsable || job.search?.stateOf(stale[0]) === "failed")) return stale;
    if (isUsable) job.answers?.keep(job.request, answer);
    return [answer];
  }

  private failAll(job: Job, error: unknown): void {
    for (const waiter of this.retire(job)) if (waiter.job === job) this.leave(waiter).fail(error);
  }

  /** Ends a job and frees its place, unless that was done before. Returns its waiters, of whom some may have left. */
  private retire(job: Job): Waiter[] {
    if (this.jobs.get(job.key) !== job) return [];
    const { waiters } = job;
    this.jobs.delete(job.key);
    this.laneOf(job).load -= job.cost;
    job.fallback?.end();
    job.search?.end();
    // A map's discarded tables keep their values until the next full collection. Left as it is, each
    // job would keep its whole call alive, which makes much work for the garbage collector.
    job.search = job.fallback = job.interim = undefined;
    job.waiters = NOBODY;
    this.startSoon();
    return waiters;
  }
}

function isExpired({ deadline }: Waiter): boolean {
  return deadline !== undefined && deadline <= now();
}
