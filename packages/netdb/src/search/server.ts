import type { Answer, Kind } from "../answer.js";
import { Timer } from "../clock.js";
import type { ResolvConf } from "../files/resolv-conf.js";

/** One in-flight query to one server. It ends automatically after its reply. */
export type Query = { resend(): void; end(): void };

/** Sends a question. `reply` is called at most once, and never before this has returned. */
type Send = (
  name: string,
  kind: Kind,
  config: ResolvConf,
  reply: (answer: Answer) => void,
) => Query;

/** A source of answers other than the hosts file. Each function returns the current value. */
export type Source = {
  readonly name: "dns" | "function" | "system";
  config(): ResolvConf;
  servers(config: ResolvConf): Server[];
  close(): void;
};

/** A server is down after this many unanswered queries, and this many unanswered probes. */
const SILENT_QUERIES = 3;
const SILENT_PROBES = 2;
const PROBE_MS = 500;
const MAX_PROBES = 10;

/** A DNS server, or a function that replaces one. It tracks whether the server is down. */
export class Server {
  /** How many replies it has sent. */
  replies = 0;
  #silentQueries = 0;
  #silentProbes = 0;
  #stopProbing?: () => void;
  /** Set for a real DNS server. Any other is never probed, and never counts as down. */
  readonly #closeTransports?: () => void;

  constructor(
    readonly name: string,
    readonly send: Send,
    closeTransports?: () => void,
  ) {
    this.#closeTransports = closeTransports;
  }

  get isDown(): boolean {
    return this.#silentQueries >= SILENT_QUERIES && this.#silentProbes >= SILENT_PROBES;
  }

  noteReply(): void {
    this.replies++;
    this.#silentQueries = this.#silentProbes = 0;
    this.#stopProbing?.();
  }

  noteSilentQuery(): void {
    this.#silentQueries++;
  }

  /**
   * Distinguishes a dead server from one that only ignores some names. It queries the name of
   * 127.0.0.1, which a resolver can answer locally (RFC 6303).
   */
  probe(config: ResolvConf): void {
    if (this.#stopProbing || !this.#closeTransports) return;
    const query = this.send("127.0.0.1", "names", config, () => this.noteReply());
    let left = MAX_PROBES;
    const timer: Timer = new Timer(() => {
      this.#silentProbes++;
      if (--left === 0) return this.#stopProbing?.();
      query.resend();
      timer.start(PROBE_MS);
    }).start(PROBE_MS);
    this.#stopProbing = (): void => {
      this.#stopProbing = undefined;
      timer.stop();
      query.end();
    };
  }

  close(): void {
    this.#stopProbing?.();
    this.#closeTransports?.();
  }
}
