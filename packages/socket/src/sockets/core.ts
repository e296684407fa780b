import { AsyncResource } from "node:async_hooks";
import { constants } from "node:os";
import { nextTick } from "node:process";
import { setImmediate } from "node:timers";
import { type AddressInfo, fromSockaddr, toSockaddr } from "../address.js";
import { stateError, systemError } from "../errors.js";
import type { Descriptor } from "../kernel/descriptor.js";
import type { Datagram } from "../kernel/message.js";
import { type Watcher, watch } from "../kernel/watcher.js";
import { Outbox } from "../send/outbox.js";
import { type Packet, type Tail, toPacket } from "../send/packet.js";
import type { CommonOptions, SocketBase } from "../types.js";
import { Configurable } from "./configurable.js";
import { Inbox } from "./inbox.js";

export type CoreOptions = CommonOptions & { maxMessageSize: number; maxControlSize: number };

/**
 * As in libuv, only this many datagrams are read at a time, so that a flood cannot starve the event
 * loop.
 */
const RECEIVE_BATCH = 32;

function isListed(list: CommonOptions["sendBlockList"], address: string): boolean {
  return list?.check(address.split("%")[0], "ipv6") === true;
}

/** Removes and returns the last argument in `args`, if it is a function. */
export function takeCallback<Callback>(args: unknown[]): Callback | undefined {
  return typeof args.at(-1) === "function" ? (args.pop() as Callback) : undefined;
}

/** The base class of UDP and raw sockets: everything except the methods that take an address. */
export class SocketCore extends Configurable implements SocketBase {
  readonly #options: CoreOptions;
  readonly #outbox = new Outbox();
  readonly #inbox: Inbox = new Inbox(this, () => this.#isPaused && this.#updateWatcher());
  /** Listeners run in the asynchronous context in which the socket was made. */
  readonly #context = new AsyncResource("InetSocket");
  /** Set once the socket is bound. */
  #watcher?: Watcher;
  #failedBind?: { error: NodeJS.ErrnoException; isReported: boolean };
  #isRef = true;
  #isPaused = false;

  constructor(descriptor: Descriptor, options: CoreOptions) {
    super(descriptor);
    this.#options = options;
    // A `send` may discover an error. The event is still emitted later, in the socket's own
    // context.
    descriptor.onIcmp = (error) =>
      this.#context.runInAsyncScope(() =>
        setImmediate(() => this.state === "open" && this.emit("icmp", error)),
      );
  }

  address(): AddressInfo {
    return fromSockaddr(this.openFd(), this.descriptor.localAddress());
  }

  getSendQueueCount(): number {
    return this.#outbox.count;
  }

  getSendQueueSize(): number {
    return this.#outbox.size;
  }

  close(callback?: () => void): this {
    this.requireOpen();
    if (typeof callback === "function") this.once("close", callback);
    this.state = "closing";
    this.#updateWatcher();
    return this;
  }

  destroy(): this {
    if (this.state === "closed") return this;
    this.#outbox.drain(({ callback, to }) => {
      if (callback)
        nextTick(
          callback,
          this.withAddress(systemError("sendmsg", constants.errno.ECANCELED), to),
          0,
        );
      return true;
    });
    this.state = "closing";
    this.#updateWatcher();
    return this;
  }

  ref(): this {
    this.#isRef = true;
    this.#updateWatcher();
    return this;
  }

  unref(): this {
    this.#isRef = false;
    this.#updateWatcher();
    return this;
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<Datagram> {
    return this.#inbox.iterate();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.state === "closed") return;
    if (this.state === "open") this.close();
    await new Promise<void>((resolve) => this.once("close", resolve));
  }

  protected requireUnbound(): void {
    this.requireOpen();
    if (this.#watcher) throw stateError("ERR_SOCKET_ALREADY_BOUND", "the socket is already bound");
  }

  protected bindTo(address: Uint8Array, callback?: () => void): this {
    this.#failedBind = undefined;
    try {
      this.#listen(address);
      if (callback) this.once("listening", callback);
    } catch (error) {
      const failure = { error: this.withAddress(error, address), isReported: false };
      this.#failedBind = failure;
      nextTick(() => {
        failure.isReported = true;
        this.emit("error", failure.error);
      });
    }
    return this;
  }

  protected sendTo(data: Uint8Array, to: Uint8Array, tail: Tail): void {
    const packet = toPacket(this.descriptor.fd, data, to, tail, this.defaults);
    if (this.#outbox.count === 0 && this.#transmit(packet)) return;
    this.#outbox.add(packet);
    if (this.#outbox.count === 1) this.#updateWatcher();
  }

  /** Adds the `address` and `port` that a failure is about. */
  protected withAddress(error: unknown, sockaddr: Uint8Array): Error {
    const { address, port } = fromSockaddr(this.descriptor.fd, sockaddr);
    return Object.assign(error as Error, { address, port });
  }

  #listen(address: Uint8Array): void {
    const watcher = watch(this.descriptor.fd, () =>
      this.#context.runInAsyncScope(this.#wake, this),
    );
    try {
      this.descriptor.bind(address);
    } catch (error) {
      watcher.close();
      throw error;
    }
    this.#watcher = watcher;
    this.#updateWatcher();
    nextTick(() => this.state === "open" && this.emit("listening"));
  }

  /**
   * Binds to a free port if the program has not called `bind`. Throws if sending to `to` is
   * blocked.
   */
  protected prepareToReach(to: Uint8Array, syscall: string): void {
    if (this.#failedBind) {
      const { code = "", errno = 0, message } = this.#failedBind.error;
      throw systemError(syscall, -errno, { [code]: `the socket is not bound (${message})` });
    }
    const { sendBlockList } = this.#options;
    if (sendBlockList && isListed(sendBlockList, fromSockaddr(this.descriptor.fd, to).address))
      throw stateError("ERR_IP_BLOCKED", "the address is in sendBlockList");
    if (!this.#watcher) this.#listen(toSockaddr(this.descriptor.fd, "::", 0));
  }

  /** Hands a failure to its callback, or else emits `error`, unless a failed bind that caused it is about to be reported. */
  protected report(error: Error, callback?: (error: Error, bytes: number) => void): void {
    if (callback) nextTick(callback, error, 0);
    else if (this.#failedBind?.isReported !== false) nextTick(() => this.emit("error", error));
  }

  /** Syncs the watcher with the state and the queues, and completes a pending close. */
  #updateWatcher(): void {
    const writable = this.#outbox.count > 0;
    if (this.state === "closed") return;
    if (this.state === "closing" && !writable) {
      this.state = "closed";
      this.#watcher?.close();
      this.descriptor.close();
      nextTick(() => {
        this.#inbox.close();
        this.emit("close");
      });
      return;
    }
    this.#isPaused = this.#inbox.isBehind;
    this.#watcher?.want(this.state === "open" && !this.#isPaused, writable);
    // Queued packets keep the process alive, as in node:dgram.
    if (this.#isRef || writable) this.#watcher?.ref();
    else this.#watcher?.unref();
  }

  /** Sends the packet or reports its failure. Returns false if it must wait for buffer space. */
  readonly #transmit = (packet: Packet): boolean => {
    const { callback, data, to } = packet;
    try {
      this.prepareToReach(to, "sendmsg");
      if (!this.descriptor.send(packet)) return false;
      if (callback) nextTick(callback, null, data.length);
    } catch (error) {
      this.report(this.withAddress(error, to), callback);
    }
    return true;
  };

  #wake(): void {
    const hadQueue = this.#outbox.count > 0;
    if (hadQueue) this.#outbox.drain(this.#transmit);
    if ((hadQueue && this.#outbox.count === 0) || this.#inbox.isBehind !== this.#isPaused)
      this.#updateWatcher();
    if (this.state === "closed") return;
    // Between two immediates, every promise and tick runs, as between two messages of node:dgram.
    try {
      const isReading = this.state === "open" && !this.#isPaused;
      if (this.descriptor.receivesErrors || !isReading) this.descriptor.readErrorQueue();
      if (!isReading) this.descriptor.takeError();
      for (let i = 0; isReading && i < RECEIVE_BATCH; i++) {
        const datagram = this.descriptor.receive(
          this.#options.maxMessageSize,
          this.#options.maxControlSize,
        );
        // Options such as SO_TIMESTAMPING fill the error queue too, which would wake us forever.
        if (!datagram && i === 0 && !this.descriptor.receivesErrors)
          this.descriptor.readErrorQueue();
        if (!datagram) return;
        if (!isListed(this.#options.receiveBlockList, datagram[1].address))
          setImmediate(this.#deliver, datagram);
      }
    } catch (error) {
      setImmediate(() => this.state === "open" && this.emit("error", error as Error));
    }
  }

  readonly #deliver = (datagram: Datagram): void => {
    if (this.state !== "open") return;
    this.#inbox.add(datagram);
    this.emit("message", datagram[0], datagram[1]);
  };
}
