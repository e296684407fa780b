import type { Answer } from "../answer.js";
import { now, Timer } from "../clock.js";
import { machineNetwork } from "../machine/node.js";
import type { Request } from "../search/plan.js";
import { Search } from "../search/search.js";
import type { Answers } from "./answers.js";

/** How long a call waits before it takes a stale answer (RFC 8767). */
const STALE_AFTER_MS = 1800;

/** An answer for a waiting call. The second item is set if no source has just given it. */
export type Served = [answer: Answer, cached?: "cache" | "stale"];

/** Decides what a call gets while the search that replaces an expired answer is slow or has failed. */
export class Fallback {
  private timer: Timer;
  /** A search for just the name that the stale answer came from, and what it has found. */
  private recheck?: Search;
  private rechecked?: Answer;

  constructor(
    private readonly job: { request: Request; search?: Search },
    private readonly answers: () => Answers | undefined,
    onDue: () => void,
  ) {
    const due = now() + STALE_AFTER_MS;
    this.timer = new Timer(() => {
      this.startRecheck();
      this.timer = new Timer(onDue).start(due - now());
    }).start(STALE_AFTER_MS / 2);
  }

  /** Returns the stale answer, or a newer one for the same name. If that name is gone, it drops the answer. */
  take(): Served | undefined {
    const { request, search } = this.job;
    const stale = this.answers()?.stale(request);
    if (!stale) return undefined;
    if (this.rechecked?.values.length) return [this.rechecked];
    if (!this.rechecked && search?.stateOf(stale) !== "missing") return [stale, "stale"];
    this.answers()?.keep(request, { values: [], maxAge: 0 });
    return undefined;
  }

  end(): void {
    this.timer.stop();
    this.recheck?.end();
  }

  /** A silent search domain can hold up the search, while the name that we cached has a fresh answer. */
  private startRecheck(): void {
    const { request, search } = this.job;
    const stale = this.answers()?.stale(request);
    if (!stale?.owner || search?.stateOf(stale) !== "ahead") return;
    const finish = async (answer: Answer): Promise<void> => {
      const { fault, values } = answer;
      if (!fault || (values.length > 0 && (await machineNetwork.canReach(values))))
        this.rechecked = answer;
    };
    const plan = { ...search.plan, names: [stale.owner], bare: stale.owner };
    this.recheck = new Search(plan, { offer(): void {}, finish });
    this.recheck.resume();
  }
}
