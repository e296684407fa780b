import type { EventEmitter } from "node:events";
import type { Datagram } from "../kernel/message.js";

type Taken = IteratorResult<Datagram, undefined>;

const DONE: Taken = { done: true, value: undefined };

/**
 * The datagrams that `for await` loops have not consumed yet. Any that one loop leaves go to the
 * next.
 */
export class Inbox {
  private readonly items: (Datagram | Error)[] = [];
  /** The pending `next` calls, each with its iterator. */
  private waiting: { iterator: object; settle(item?: Datagram | Error): void }[] = [];
  private loops = 0;
  private isClosed = false;

  /** `onCaughtUp` is called when `isBehind` may have become false. */
  constructor(
    private readonly socket: EventEmitter,
    private readonly onCaughtUp: () => void,
  ) {}

  get isBehind(): boolean {
    return this.loops > 0 && this.items.length > 0;
  }

  /** Keeps a datagram or an error for the loops, if one is running. */
  readonly add = (item: Datagram | Error): void => {
    if (this.waiting.length > 0) this.waiting.shift()?.settle(item);
    else if (this.loops > 0) this.items.push(item);
  };

  close(): void {
    this.isClosed = true;
    for (const { settle } of this.waiting.splice(0)) settle();
  }

  iterate(): AsyncIterableIterator<Datagram> {
    let isRunning = true;
    if (this.loops++ === 0) this.socket.on("error", this.add);

    const stop = (): void => {
      if (!isRunning) return;
      isRunning = false;
      if (--this.loops === 0) this.socket.off("error", this.add);
      const own = this.waiting.filter((one) => one.iterator === iterator);
      this.waiting = this.waiting.filter((one) => one.iterator !== iterator);
      for (const { settle } of own) settle();
      this.onCaughtUp();
    };

    const iterator: AsyncIterableIterator<Datagram> = {
      [Symbol.asyncIterator]: () => iterator,
      next: () =>
        new Promise<Taken>((resolve, reject) => {
          const settle = (item?: Datagram | Error): void => {
            if (Array.isArray(item)) {
              resolve({ done: false, value: item });
              return;
            }
            stop();
            if (item) reject(item);
            else resolve(DONE);
          };
          if (!isRunning) return resolve(DONE);
          if (this.items.length === 0 && !this.isClosed)
            return void this.waiting.push({ iterator, settle });
          settle(this.items.shift());
          if (this.items.length === 0) this.onCaughtUp();
        }),
      return: async () => {
        stop();
        return DONE;
      },
    };
    return iterator;
  }
}
