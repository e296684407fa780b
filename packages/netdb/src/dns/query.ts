import type { Answer, Fault, Listener, Running } from "../queue/task.js";
import { Conversation, type Owner } from "./conversation.js";
import type { Records } from "./decode.js";
import type { Server } from "./server.js";
import type { Question } from "./wire.js";

/** How a query spends its time. */
export type Plan = {
  /** Milliseconds for the whole query. */
  limit: number;
  /** Set if resolv.conf limits the tries at each server. They are then spread over the whole time. */
  attempts?: number;
  useTcp: boolean;
};

/** How often a server may turn a query down, as in glibc, unless `attempts` says otherwise. */
const DECLINES = 2;

/**
 * Each round waits this much longer than the last. That is gentle, so that eight tries fit into five
 * seconds: with one exchange in ten lost, fewer would lose a name in every large run.
 */
const BACK_OFF = 1.2;

/** Asks the servers in turn until one answers, all have turned it down, or it is cancelled. */
export class Query implements Running, Owner {
  readonly limit: number;
  private readonly conversations: Conversation[] = [];
  private turn = 0;
  private fault?: Fault;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly question: Question,
    private readonly servers: Server[],
    private readonly plan: Plan,
    private readonly listener: Listener,
  ) {
    this.limit = plan.limit;
    this.tryNext();
  }

  cancel(): void {
    clearTimeout(this.timer);
    for (const conversation of this.conversations) conversation.end();
  }

  hear(): void {
    this.listener.hear();
  }

  accept(from: Conversation, { values, canonical, ttl }: Records, age: number): void {
    const now = performance.now();
    from.server.passedOverUntil = 0;
    for (const other of this.conversations) {
      if (other === from) break;
      if (other.declined > 0 || other.server.lastHeard < other.firstSent)
        other.server.passOver(now);
    }
    this.finish({ values, canonical, expires: now + 1000 * Math.max(0, ttl - age) });
  }

  decline(fault: Fault): void {
    // That a server failed on the name says more than that another is not there.
    if (!this.fault?.isOfName) this.fault = fault;
    const { conversations, servers } = this;
    const allowed = this.plan.attempts ?? DECLINES;
    const isRefused =
      conversations.length === servers.length &&
      conversations.every((one) => one.declined >= allowed);
    if (isRefused) this.finish({ values: [], fault: this.fault });
    else this.tryNext();
  }

  private finish(answer: Answer): void {
    this.cancel();
    this.listener.finish(answer);
  }

  private readonly tryNext = (): void => {
    const { servers, conversations, plan } = this;
    for (let left = servers.length; left > 0; left--) {
      const index = this.turn++ % servers.length;
      conversations[index] ??= new Conversation(servers[index], this, plan.useTcp);
      const conversation = conversations[index];
      const isSpent =
        plan.attempts === undefined
          ? conversation.declined >= DECLINES
          : conversation.tries >= plan.attempts;
      if (isSpent) continue;
      conversation.send();
      clearTimeout(this.timer);
      this.timer = setTimeout(this.tryNext, this.waitAfter(conversation));
      return;
    }
  };

  private waitAfter({ server, tries }: Conversation): number {
    const { limit, attempts } = this.plan;
    const share = limit / this.servers.length;
    if (attempts !== undefined) return share / attempts;
    const wait = Math.min(server.wait, share / 3) * BACK_OFF ** (tries - 1);
    // A burst that overflowed a server should not come back all at once.
    return Math.ceil(Math.min(wait, 5 * server.wait) * (1 + Math.floor(4 * Math.random()) / 50));
  }
}
