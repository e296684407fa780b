/** Where a transport reports on one query. It calls neither function before `start` has returned. */
export type Receiver = {
  /** A message with the query's id, from its server. `age` is the seconds that it spent in a cache. */
  receive(message: Uint8Array, age?: number): void;
  /** The query cannot be answered this way, and its exchange is over. */
  fail(detail: string): void;
};

/** One query on its way to one server. */
export type Exchange = {
  /** Sends again with the same id, so that a reply to either counts. */
  resend(query: Uint8Array): void;
  end(): void;
};

/** A way to a server. It sets the id of each query. */
export type Transport = { start(query: Uint8Array, receiver: Receiver): Exchange; close(): void };

/** The wait before a first retry, in milliseconds: the least, and the most or while no time is known. */
const MIN_WAIT = 350;
const MAX_WAIT = 1000;

/** How long a server that failed where another did not is asked last. */
const PASS_OVER_MS = 30_000;

/** A server, the ways to it, and what has been learnt of it. */
export class Server {
  /** Cleared once it has objected to EDNS, and answered without. */
  usesEdns = true;
  lastHeard: number = Number.NEGATIVE_INFINITY;
  passedOverUntil = 0;
  private roundTrip?: number;

  constructor(
    /** TCP or HTTPS, which lose nothing and cut nothing. */
    readonly stream: Transport,
    readonly datagram?: Transport,
  ) {}

  get wait(): number {
    return Math.min(MAX_WAIT, Math.max(MIN_WAIT, 4 * (this.roundTrip ?? MAX_WAIT)));
  }

  noteRoundTrip(time: number): void {
    this.roundTrip = ((this.roundTrip ?? time) * 7 + time) / 8;
  }

  passOver(now: number): void {
    this.passedOverUntil = now + PASS_OVER_MS;
  }

  close(): void {
    this.stream.close();
    this.datagram?.close();
  }
}
