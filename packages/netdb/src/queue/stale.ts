import type { Answer } from "../answer.js";
import { now, Timer } from "../clock.js";
import { machineNetwork } from "../machine/node.js";
import type { Request } from "../search/plan.js";
import { AFTER_FAILURE_MS, Search } from "../search/search.js";
import type { Answers } from "./answers.js";

/** How long a call waits before it takes a stale answer (RFC 8767). */
const STALE_AFTER_MS = 1800;

/** An answer for a waiting call. The second item is set if it is not fresh from a source. */
export type Served = [answer: Answer, cached?: "cache" | "stale"];

/** Decides what a call gets while the search that replaces an expired answer is slow or has failed. */
export class Fallback {
  #timer: Timer;
  /** A search for just the name that the stale answer came from. */
  #recheck?: Search;
  readonly #job: { request: Request; search?: Search };
  readonly #answers: () => Answers | undefined;

  constructor(
    job: { request: Request; search?: Search },
    answers: () => Answers | undefined,
    onDue: () => void,
  ) {
    this.#job = job;
    this.#answers = answers;
    const due = now() + STALE_AFTER_MS;
    this.#timer = new Timer(() => {
      this.#startRecheck();
      this.#timer = new Timer(onDue).start(due - now());
    }).start(STALE_AFTER_MS / 2);
  }

  /** Returns the stale answer, or a newer one for the same name. If that name is gone, it drops the answer. */
  take(): Served | undefined {
    const { request, search } = this.#job;
    const answers = this.#answers();
    const [fresh, stale] = [answers?.fresh(request), answers?.stale(request)];
    if (stale && search?.stateOf(stale) !== "missing") return fresh ? [fresh] : [stale, "stale"];
    if (stale) answers?.keep(request, { values: [], maxAge: 0 });
    return undefined;
  }

  end(): void {
    this.#timer.stop();
    this.#recheck?.end();
  }

  /** A silent search domain can hold up the search, while the name that we cached has a fresh answer. */
  #startRecheck(): void {
    const { request, search } = this.#job;
    const answers = this.#answers();
    const stale = answers?.stale(request);
    if (!stale?.owner || search?.stateOf(stale) !== "ahead") return;
    const finish = async (answer: Answer): Promise<void> => {
      const isFound = answer.values.length > 0;
      if (!answer.fault || (isFound && (await machineNetwork.canReach(answer.values))))
        answers?.keep(request, { ...answer, maxAge: isFound ? AFTER_FAILURE_MS : 0 });
    };
    const plan = { ...search.plan, names: [stale.owner], bare: stale.owner };
    this.#recheck = new Search(plan, { offer(): void {}, finish });
    this.#recheck.resume();
  }
}
