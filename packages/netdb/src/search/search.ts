// The one loop: over the search names, the rounds and the servers. It follows glibc's, so that both
// end at the same name and the same server. It is a generator that yields the time to wait.
import { type Answer, type Fault, NOTHING } from "../answer.js";
import { now, Timer } from "../clock.js";
import { Exchange, timedOut } from "./exchange.js";
import type { Plan } from "./plan.js";

/** Yields the maximum time to wait, and receives the elapsed time, both in milliseconds. */
type Waits<Result> = Generator<number, Result, number>;

type Listener = {
  /** One family has had addresses for a second, and the other is still silent. */
  offer(answer: Answer): void;
  finish(answer: Answer): void;
};

/**
 * The delay before the first retry, and how much longer each later one is. Eight tries fit in five
 * seconds. At 10% loss, fewer tries would fail for some name in every large run.
 */
const RETRY_MS = 350;
const BACK_OFF = 1.2;
const MAX_RETRY_MS = 1750;
/** A server is probed after this many unanswered tries. */
const TRIES_BEFORE_PROBE = 3;
/**
 * A server that is down is queried this long before the next, so that its answer wins if it is
 * back.
 */
const HEAD_START_MS = 50;
/** Once one family has addresses, the other gets this long before they are offered alone. */
const OTHER_FAMILY_MS = 1000;
/**
 * How long to cache an answer that was reached only because an earlier name or server failed (RFC
 * 9520).
 */
export const AFTER_FAILURE_MS = 5000;

function retryWait(sends: number, share: number): number {
  const wait = Math.min(
    Math.min(RETRY_MS, Math.max(share / 3, HEAD_START_MS)) * BACK_OFF ** (sends - 1),
    MAX_RETRY_MS,
  );
  // A burst that overflowed a server should not come back all at once.
  return Math.ceil(wait * (1 + Math.floor(4 * Math.random()) / 50));
}

export class Search {
  readonly #steps: Waits<Answer> = this.#overNames();
  readonly #timer = new Timer(() => this.resume());
  #familyTimer?: Timer;
  /** The current name's exchanges, and the active one. */
  #exchanges: Exchange[] = [];
  #current?: Exchange;
  /** The time that the current name has left. */
  #timeLeft = 0;
  #wait = 0;
  #waitingSince = 0;
  /** The failure of an earlier name. */
  #fault?: Fault;
  /** The IPv6 addresses of an earlier name whose A was never answered. They count if no later name has any. */
  #lastResort?: Answer;
  /** The index of the current name, and those of the names that have no records. */
  #index = 0;
  readonly #missing: number[] = [];
  readonly #listener: Listener;

  constructor(
    readonly plan: Plan,
    listener: Listener,
  ) {
    this.#listener = listener;
  }

  /**
   * Starts the search, or runs it until its next wait. A blocked event loop counts as one wait,
   * however long it lasts.
   */
  resume(): void {
    const time = now();
    const step = this.#steps.next(Math.min(time - this.#waitingSince, this.#wait));
    if (step.done) {
      this.end();
      this.#listener.finish(step.value);
      return;
    }
    this.#wait = step.value;
    this.#waitingSince = time;
    this.#timer.start(this.#wait);
    const foundAt = this.#partial()?.foundAt;
    if (foundAt !== undefined)
      this.#familyTimer ??= new Timer(() => this.#offer()).start(foundAt + OTHER_FAMILY_MS - time);
  }

  end(): void {
    this.#timer.stop();
    this.#endName();
  }

  /**
   * The answer for a caller that cannot wait any longer: the addresses found so far, or else the
   * failure.
   */
  soFar(): Answer {
    const waiting = this.#exchanges.filter(({ state }) => state === "waiting");
    return this.#found(
      this.#partial()?.answer() ??
        this.#lastResort ?? {
          values: [],
          fault: timedOut(waiting.map(({ server }) => server)),
        },
    );
  }

  /**
   * The current state of the name that an earlier answer was for. A skipped name counts as
   * `failed`.
   */
  stateOf({ owner = "" }: Answer): "missing" | "failed" | "current" | "ahead" {
    const i = this.plan.names.findIndex((name) => name.toLowerCase() === owner.toLowerCase());
    if (this.#missing.includes(i)) return "missing";
    return i < this.#index ? "failed" : i === this.#index ? "current" : "ahead";
  }

  *#overNames(): Waits<Answer> {
    const { names, bare, schedule } = this.plan;
    let [negative, last] = [NOTHING, NOTHING];
    let skipsDomains = false;
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      if (skipsDomains && name !== bare) continue;
      // After a refusal or timeout under a search domain, glibc skips the other domains, but still
      // queries the bare name. If the bare name was tried first and failed that way, it skips
      // nothing.
      const isBareFirst = i === 0 && name === bare;
      const hasSuccessor = isBareFirst ? names.length > 1 : names.indexOf(bare) > i;
      this.#timeLeft = hasSuccessor ? schedule.time : schedule.lastTime;
      this.#index = i;
      const answer = yield* this.#overServers(name);
      if (answer.values.length > 0) return this.#found(answer);
      if (!answer.fault) this.#missing.push(i);
      last = answer;
      this.#endName();
      const scope = answer.fault?.scope;
      if (!isBareFirst && (scope === "server" || scope === "network")) skipsDomains = true;
      if (answer.fault && (!this.#fault || this.#fault.scope === "type"))
        this.#fault = answer.fault;
      // "No name" may be cached only as long as the shortest-lived of the answers.
      if (negative === NOTHING || lifeOf(answer) < lifeOf(negative)) negative = answer;
    }
    if (this.#lastResort || !this.#fault) return this.#lastResort ?? negative;
    return { values: [], fault: this.#fault, status: this.#statusAfter(last) };
  }

  *#overServers(name: string): Waits<Answer> {
    const { plan } = this;
    const { rounds, attempts, shares } = plan.schedule;
    this.#exchanges = plan.servers.map((server) => new Exchange(server, name, plan, this.#wake));
    let fault: Fault | undefined;
    for (let round = 0, hasWaited = true; round < rounds && hasWaited; round++) {
      hasWaited = false;
      for (let i = 0; i < shares.length; i++) {
        const exchange = this.#exchanges[i];
        const { server } = exchange;
        if (exchange.failures >= attempts || this.#timeLeft <= 0) continue;
        const isSkipped = server.isDown && !plan.servers.every(({ isDown }) => isDown);
        if (isSkipped && round > 0) continue;
        hasWaited ||= !isSkipped;
        yield* this.#takeTurn(exchange, isSkipped ? HEAD_START_MS : shares[i]);
        // Some servers lose one of two queries that come together, so glibc now sends them in turn.
        plan.inTurn ||= exchange.state === "waiting" && (exchange.has(0) || exchange.has(1));
        const answered = this.#answered() ?? (exchange.has(0) ? exchange : undefined);
        if (answered) return this.#answerOf(answered);
        if (round === 0 && exchange.isUnheard) server.noteSilentQuery();
        const { firstReply } = exchange;
        const latest = firstReply && (firstReply.fault ?? timedOut([server], "server"));
        if (latest && (!fault || latest.scope !== "network")) fault = latest;
      }
    }
    this.#lastResort ??= this.#partial()?.answer();
    return { values: [], fault: fault ?? timedOut(plan.servers) };
  }

  /** Retries one server until it replies, another server answers, or its time is up. */
  *#takeTurn(exchange: Exchange, share: number): Waits<void> {
    const hasGlibcLimits = Number.isFinite(this.plan.schedule.rounds);
    // With A answered, glibc waits three shares for AAAA; with AAAA answered, two for A.
    const limit = (): number =>
      share * (exchange.has(0) ? 3 : exchange.has(1) && hasGlibcLimits ? 2 : 1);
    this.#current = exchange;
    exchange.firstReply = undefined;
    let waited = 0;
    do {
      if (exchange.sends >= TRIES_BEFORE_PROBE && exchange.isUnheard)
        exchange.server.probe(this.plan.config);
      exchange.send();
      const time = yield Math.min(
        retryWait(exchange.sends, share),
        limit() - waited,
        this.#timeLeft,
      );
      waited += time;
      this.#timeLeft -= time;
    } while (
      exchange.state === "waiting" &&
      !this.#answered() &&
      waited < limit() &&
      this.#timeLeft > 0
    );
  }

  /** A server whose turn is over may still answer, but its failure changes nothing. */
  readonly #wake = (exchange: Exchange): void => {
    const isNews = exchange === this.#current || exchange.state === "answered";
    if (isNews && this.#exchanges.includes(exchange)) this.resume();
  };

  #answered(): Exchange | undefined {
    return this.#exchanges.find(({ state }) => state === "answered");
  }

  #partial(): Exchange | undefined {
    return this.#exchanges.find(({ foundAt }) => foundAt !== undefined);
  }

  #answerOf(exchange: Exchange): Answer {
    const answer = exchange.answer();
    const [first] = this.#exchanges;
    if (exchange === first) return answer;
    // The first server may know a name that the next does not, or know it better.
    if (answer.values.length === 0) return { ...answer, maxAge: 0 };
    return first.server.isDown ? answer : { ...answer, maxAge: AFTER_FAILURE_MS };
  }

  /** glibc counts DNS as unavailable if the last name has failed. For a PTR query, it does so only at a closed port. */
  #statusAfter({ fault }: Answer): Answer["status"] {
    if (!fault || fault.scope === "type") return "notfound";
    return this.plan.kinds[0] !== "names" || fault.isPortClosed ? undefined : "notfound";
  }

  /** An answer that came only because an earlier name failed is not cached for long. */
  #found(answer: Answer): Answer {
    return this.#fault ? { ...answer, maxAge: AFTER_FAILURE_MS } : answer;
  }

  #offer(): void {
    this.#listener.offer(this.soFar());
  }

  #endName(): void {
    this.#familyTimer?.stop();
    this.#familyTimer = undefined;
    for (const [i, exchange] of this.#exchanges.entries()) {
      // A server that is down still gets its full timeout, since a reply marks it as up again.
      if (exchange.server.isDown)
        new Timer(() => exchange.end()).start(this.plan.schedule.shares[i]);
      else exchange.end();
    }
    this.#exchanges = [];
  }
}

function lifeOf({ maxAge, expires = Infinity }: Answer): number {
  return maxAge ?? expires;
}
