import { now, Timer } from "../clock.js";
import type { Receiver, Transaction, Transport } from "./transport.js";

/** A socket to one server, which never keeps the process alive. */
type Link = { send(message: Uint8Array): void; close(): void };

/**
 * Opens a link. `onEnd` is called if it fails or the server closes it. No callback runs before this
 * returns.
 */
export type Dial = (
  onMessage: (message: Uint8Array) => void,
  onEnd: (detail: string) => void,
) => Link;

type Pending = { query?: Uint8Array; id: number; channel?: Channel; receiver?: Receiver };
type Channel = {
  link: Link;
  pending: Map<number, Pending>;
  uses: number;
  isStale: boolean;
  hasAnswered: boolean;
  timer: Timer;
};

/** At most this many sockets are open to one server, unless they reach `MAX_PENDING`. */
const MAX_CHANNELS = 16;
/** A UDP socket is replaced after this many queries, and any socket after this long, so that ports keep changing. */
const MAX_USES = 128;
const MAX_AGE_MS = 1000;
/** Half of a socket's ids stay free, so that an unused one is quick to find. Beyond that, another socket is opened. */
const MAX_PENDING = 2 ** 15;

let ids: Uint16Array | undefined;
let idsLeft = 0;

function randomId(): number {
  if (idsLeft === 0) {
    ids = crypto.getRandomValues(ids ?? new Uint16Array(512));
    idsLeft = ids.length;
  }
  return (ids as Uint16Array)[--idsLeft];
}

function withId(query: Uint8Array, id: number): Uint8Array {
  query[0] = id >> 8;
  query[1] = id;
  return query;
}

/** A few connected sockets to one server, over UDP or TCP, shared by all queries. */
export class Channels implements Transport {
  #channels: Channel[] = [];
  /** After the system has refused a socket, no new one is opened until this time. */
  #noMoreUntil = 0;
  readonly #dial: Dial;
  readonly #isStream: boolean;

  constructor(dial: Dial, isStream: boolean) {
    this.#dial = dial;
    this.#isStream = isStream;
  }

  start(query: Uint8Array, receiver: Receiver): Transaction {
    const pending: Pending = { query, id: 0, channel: undefined, receiver };
    this.#dispatch(pending);
    return {
      resend: (again) => pending.channel?.link.send(withId(again, pending.id)),
      end: () => {
        const { channel } = pending;
        // A map's discarded hash tables retain their values, which would keep the whole search
        // alive.
        pending.channel = pending.receiver = pending.query = undefined;
        if (channel?.pending.delete(pending.id)) this.#closeIfDone(channel);
      },
    };
  }

  close(): void {
    for (const channel of this.#channels) this.#remove(channel);
  }

  #dispatch(pending: Pending): void {
    const channel = this.#choose();
    do pending.id = randomId();
    while (channel.pending.has(pending.id));
    pending.channel = channel;
    channel.pending.set(pending.id, pending);
    if (++channel.uses >= MAX_USES && !this.#isStream) channel.isStale = true;
    channel.link.send(withId(pending.query as Uint8Array, pending.id));
  }

  /**
   * Many servers answer one query at a time on a TCP connection. Over UDP, queries that share a
   * port are easier to forge (RFC 5452, section 9.2). So each query gets its own socket until the
   * limit is reached.
   */
  #choose(): Channel {
    const isStream = this.#isStream;
    const channels = this.#channels;
    const { length } = channels;
    const isFull = length >= MAX_CHANNELS || (length > 0 && now() < this.#noMoreUntil);
    const first = randomId();
    for (let i = first; i < first + length; i++) {
      const channel = channels[i % length];
      if (!channel.isStale && (channel.pending.size === 0 || (isFull && !isStream))) return channel;
    }
    if (!isFull) return this.#open();
    // Over UDP the newest takes the load, so that the others can drain and be replaced.
    const spare = isStream
      ? channels.reduce((a, b) => (b.pending.size < a.pending.size ? b : a))
      : channels[length - 1];
    return spare.pending.size < MAX_PENDING ? spare : this.#open();
  }

  #open(): Channel {
    const channel: Channel = {
      pending: new Map(),
      uses: 0,
      isStale: false,
      hasAnswered: false,
      link: this.#dial(
        (message) => {
          const pending = channel.pending.get((message[0] << 8) | message[1]);
          channel.hasAnswered ||= pending !== undefined;
          pending?.receiver?.receive(message);
        },
        (detail) => this.#lose(channel, detail),
      ),
      timer: new Timer(() => {
        channel.isStale = true;
        this.#closeIfDone(channel);
      }).start(MAX_AGE_MS),
    };
    this.#channels.push(channel);
    return channel;
  }

  #closeIfDone(channel: Channel): void {
    if (channel.isStale && channel.pending.size === 0) this.#remove(channel);
  }

  #remove(channel: Channel): void {
    if (!this.#channels.includes(channel)) return;
    this.#channels = this.#channels.filter((other) => other !== channel);
    channel.timer.stop();
    channel.link.close();
  }

  #lose(channel: Channel, detail: string): void {
    this.#remove(channel);
    const isOutOfSockets = /^E[MN]FILE$/.test(detail) && this.#channels.length > 0;
    if (isOutOfSockets) this.#noMoreUntil = now() + MAX_AGE_MS;
    // A server may close a connection after any answer (RFC 7766), so the remaining queries have
    // not failed.
    const mayRepeat = isOutOfSockets || (this.#isStream && channel.hasAnswered);
    for (const pending of channel.pending.values()) {
      channel.pending.delete(pending.id);
      pending.channel = undefined;
      if (mayRepeat) this.#dispatch(pending);
      else pending.receiver?.fail(detail);
    }
  }
}
