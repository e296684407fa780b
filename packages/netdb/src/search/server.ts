import type { Answer, Kind } from "../answer.js";
import { Timer } from "../clock.js";
import type { ResolvConf } from "../files/resolv-conf.js";

/** One question on its way to one server. After its reply, it has ended by itself. */
export type Query = { resend(): void; end(): void };

/** Sends a question. `reply` is called at most once, and never before this has returned. */
type Send = (
  name: string,
  kind: Kind,
  config: ResolvConf,
  reply: (answer: Answer) => void,
) => Query;

/** Where answers come from, beside the hosts file. Each function gives what holds at the time of the call. */
export type Source = {
  readonly name: "dns" | "function" | "system";
  config(): ResolvConf;
  servers(config: ResolvConf): Server[];
  close(): void;
};

/** A server is down once it has said nothing through this many queries, and this many probes. */
const SILENT_QUERIES = 3;
const SILENT_PROBES = 2;
const PROBE_MS = 500;
const MAX_PROBES = 10;

/** A DNS server, or a function in its place. It keeps track of whether the server is down. */
export class Server {
  /** How often it has said anything. */
  replies = 0;
  #silentQueries = 0;
  #silentProbes = 0;
  #stopProbing?: () => void;
  /** Given for a real DNS server. Any other is never probed, and never counts as down. */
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
   * Tells a dead server from one that is silent only on some names. It asks for the name of 127.0.0.1,
   * which a resolver knows without asking another (RFC 6303).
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
