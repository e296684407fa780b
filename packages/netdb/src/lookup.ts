import { type Answer, type Fault, type Kind, NOTHING } from "./answer.js";
import type { Step } from "./choose-sources.js";
import { now } from "./clock.js";
import type { Database } from "./database.js";
import { currentContext } from "./machine/node.js";
import type { Context } from "./machine/types.js";
import type { Waiter } from "./queue/queue.js";
import type { Source } from "./search/server.js";

/** The event published on the `inet:lookup` diagnostics channel when a lookup ends. */
export type LookupEvent = {
  /** The name, or the address, that was looked up. */
  name: string;
  /** The type of lookup. */
  type: "addresses" | "names";
  /** The last source queried. `stale` means an expired answer from the cache. */
  source: "files" | "dns" | "function" | "system" | "cache" | "stale";
  /** The DNS server that answered or failed, if any. */
  server?: string;
  /** The duration of the call in milliseconds, including time spent in the queue. */
  duration: number;
  /** `found`, `aborted`, or an error's code such as `EAI_NONAME`. */
  outcome: string;
  /** The addresses or names, as the source returned them. */
  results: string[];
  /** What went wrong, and at which server. With `found`, one family is missing or a source failed. */
  failure?: string;
};

/**
 * One call's progress through its sources. It is an object with callbacks because 100,000 calls may
 * be waiting at once, and because an answer from a file or the cache should not cost a turn of the
 * event loop.
 */
export abstract class Lookup implements Waiter {
  readonly deadline?: number;
  readonly context?: Context;
  job: Waiter["job"] = undefined;
  readonly #startedAt?: number;
  /** The index of the step that comes next. */
  #next = 0;
  #source: LookupEvent["source"] = "files";
  #fault?: Fault;
  readonly #steps: readonly Step[];

  constructor(
    protected readonly database: Database,
    protected readonly name: string,
    steps: readonly Step[],
    readonly signal?: AbortSignal,
  ) {
    this.#steps = steps;
    const { timeout, channel, hasFunction } = database;
    this.deadline = timeout && now() + timeout;
    this.#startedAt = channel.hasSubscribers ? now() : undefined;
    this.context = channel.hasSubscribers || hasFunction ? currentContext() : undefined;
  }

  /** Looks in the hosts file. */
  protected abstract fromFiles(): Answer;
  /** Queries a source by calling `ask` as often as needed, and passes the outcome to `proceed`. */
  protected abstract fromSource(): void;
  /** Receives the answer to each `ask`. */
  protected abstract receive(answer: Answer): void;
  /** The answer if no source has one, as for `localhost`. */
  protected abstract fallback(): Answer | undefined;
  /** Ends the call with the last answer, which may have no values. */
  protected abstract conclude(answer: Answer): void;
  protected abstract reject(reason: unknown): void;

  /**
   * Starts the lookup. Given a source's answer, it ends the lookup or moves on to the next source.
   */
  proceed(answer: Answer = NOTHING): void {
    const steps = this.#steps;
    const next = this.#next;
    const status = answer.status ?? (answer.fault ? "unavail" : "notfound");
    this.#fault ??= answer.fault;
    try {
      if (answer.values.length > 0) {
        this.#end(answer);
      } else if (
        next === steps.length ||
        (next > 0 && steps[next - 1].returnsOn.includes(status))
      ) {
        this.#end(this.fallback() ?? { ...answer, fault: this.#fault });
      } else if (steps[this.#next++].name === "files") {
        this.#source = "files";
        this.proceed(this.fromFiles());
      } else {
        this.fromSource();
      }
    } catch (error) {
      this.fail(error);
    }
  }

  take(answer: Answer, cached?: "cache" | "stale"): void {
    this.#source = cached ?? this.#source;
    try {
      this.receive(answer);
    } catch (error) {
      this.fail(error);
    }
  }

  fail(reason: unknown): void {
    const isAbort = this.signal?.aborted && reason === this.signal.reason;
    this.#publish(isAbort ? "aborted" : `${(reason as { code?: string }).code}`, NOTHING);
    this.reject(reason);
  }

  /** The current step's source for this kind of question, if there is one. */
  protected sourceFor(kind: Kind): Source | undefined {
    const { system, dns } = this.database;
    if (this.#steps[this.#next - 1].name === "system") return system;
    return kind === "names" ? dns.reverse : dns.forward;
  }

  protected ask(given: string, kind: Kind): void {
    const isAbsolute = this.#steps[this.#next - 1].isAbsolute && this.database.type === "addresses";
    const name = isAbsolute && !given.endsWith(".") ? `${given}.` : given;
    const source = this.sourceFor(kind);
    const isLast = this.#next === this.#steps.length || this.#steps.at(-1)?.name === "files";
    this.#source = source?.name ?? this.#source;
    if (source) this.database.queue.join({ source, name, kind, isLast }, this);
    else this.take(NOTHING);
  }

  #end(answer: Answer): void {
    this.#publish(
      answer.values.length > 0 ? "found" : (answer.fault?.code ?? "EAI_NONAME"),
      answer,
    );
    this.conclude(answer);
  }

  #publish(outcome: string, { values, fault, server = fault?.server }: Answer): void {
    if (this.#startedAt === undefined) return;
    const { name, database } = this;
    const source = this.#source;
    const isNamed = source !== "function" && source !== "system";
    const event: LookupEvent = {
      name,
      type: database.type,
      source,
      server: isNamed ? server : undefined,
      duration: now() - this.#startedAt,
      outcome,
      results: [...values],
      failure: this.#fault?.detail,
    };
    this.context?.runInAsyncScope(() => database.channel.publish(event));
  }
}
