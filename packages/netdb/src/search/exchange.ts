import type { Answer, Fault } from "../answer.js";
import { now } from "../clock.js";
import type { Plan } from "./plan.js";
import type { Query, Server } from "./server.js";

/**
 * The queries for one name to one server. As in glibc, A and AAAA are sent together, and a server
 * that answers either has answered for the name. Answers from two servers are never mixed.
 */
export class Exchange {
  state: "idle" | "waiting" | "answered" = "idle";
  /** How many times the server has failed for this name. */
  failures = 0;
  sends = 0;
  /** When the first addresses arrived. */
  foundAt?: number;
  /**
   * The first reply during the server's turn, which glibc uses to decide how the search continues.
   */
  firstReply?: Answer;
  readonly #replies: (Answer | undefined)[] = [undefined, undefined];
  readonly #queries: (Query | undefined)[] = [undefined, undefined];
  #repliesBefore = 0;
  readonly #name: string;
  readonly #plan: Plan;
  readonly #onChange: (exchange: Exchange) => void;

  constructor(
    readonly server: Server,
    name: string,
    plan: Plan,
    onChange: (exchange: Exchange) => void,
  ) {
    this.#name = name;
    this.#plan = plan;
    this.#onChange = onChange;
  }

  /** Whether the server has not replied, for any name, since it was first queried. */
  get isUnheard(): boolean {
    return this.server.replies === this.#repliesBefore;
  }

  /** Whether the record type at this index of the plan's `kinds` has an answer. */
  has(index: number): boolean {
    return this.#replies[index] !== undefined && !this.#replies[index].fault;
  }

  /** Sends or resends a query for each record type that has no answer yet. */
  send(): void {
    const { server } = this;
    const plan = this.#plan;
    const queries = this.#queries;
    if (this.sends++ === 0) this.#repliesBefore = server.replies;
    this.state = "waiting";
    for (let i = 0; i < plan.kinds.length; i++) {
      if (this.has(i)) continue;
      queries[i]?.resend();
      queries[i] ??= server.send(this.#name, plan.kinds[i], plan.config, (reply) =>
        this.#receive(i, reply),
      );
      if (plan.inTurn) return;
    }
  }

  end(): void {
    for (const query of this.#queries) query?.end();
  }

  /**
   * The answer so far, once a record type has one. If the other is missing, it has a fault along
   * with any addresses.
   */
  answer(): Answer {
    const plan = this.#plan;
    const replies = this.#replies;
    if (plan.kinds.length === 1) return replies[0] as Answer;
    const parts = replies.filter((_, i) => this.has(i)) as Answer[];
    const found = parts.filter(({ values }) => values.length > 0);
    // NXDOMAIN for A applies to every type. For AAAA, some servers return it for names that exist.
    const isWhole = parts.length === plan.kinds.length || (!found[0] && replies[0]?.isNxdomain);
    const fault = replies.find((reply) => reply?.fault)?.fault ?? timedOut([this.server]);
    const expiries = (found[0] ? found : parts).flatMap(({ expires }) => expires ?? []);
    return {
      values: found.flatMap(({ values }) => values),
      fault: isWhole ? undefined : { ...fault, scope: "type" },
      server: this.server.name,
      canonical: found[0]?.canonical,
      owner: this.#name,
      expires: expiries.length > 0 ? Math.min(...expiries) : undefined,
      parts: found,
    };
  }

  #receive(index: number, reply: Answer): void {
    const { server } = this;
    const plan = this.#plan;
    server.noteReply();
    reply.server = server.name;
    reply.canonical ??= this.#name;
    reply.owner = this.#name;
    const { fault } = reply;
    if (fault)
      reply.fault = {
        ...fault,
        server: server.name,
        detail: `${fault.detail} from ${server.name}`,
      };
    if (reply.values.length > 0) this.foundAt ??= now();
    this.firstReply ??= reply;
    this.#replies[index] = reply;
    this.#queries[index] = undefined;
    if (this.#queries.some(Boolean)) return;
    if (!this.has(0) && !this.has(1)) {
      this.failures++;
      this.state = "idle";
    } else if (!this.#replies[plan.kinds.length - 1] || this.#deservesRetry()) {
      this.send();
      return;
    } else {
      this.state = "answered";
    }
    this.#onChange(this);
  }

  /** One type has no records and the other has failed, so another try may still find an address. */
  #deservesRetry(): boolean {
    const isLacking = this.foundAt === undefined && this.answer().fault !== undefined;
    return isLacking && ++this.failures < this.#plan.schedule.attempts;
  }
}

export function timedOut(servers: Server[], scope: Fault["scope"] = "network"): Fault {
  const names = servers.map(({ name }) => name).join(" and ");
  return {
    code: "EAI_AGAIN",
    detail: `timed out waiting for ${names}`,
    server: servers[0]?.name,
    scope,
  };
}
