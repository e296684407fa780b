import { AsyncResource } from "node:async_hooks";
import { constants } from "node:os";
import { nextTick } from "node:process";
import { setImmediate } from "node:timers";
import { InetError } from "@inet/bytes";
import { type AddressInfo, fromSockaddr, readPort, toSockaddr } from "./address.js";
import { Configurable } from "./configurable.js";
import { stateError, systemError } from "./errors.js";
import { Inbox } from "./inbox.js";
import type { Descriptor } from "./kernel/descriptor.js";
import type { Datagram } from "./kernel/message.js";
import { type Watcher, watch } from "./kernel/watcher.js";
import { Outbox } from "./outbox.js";
import { type Packet, toPacket } from "./packet.js";
import type { BindOptions, Socket, SocketOptions } from "./types.js";

type Options = SocketOptions & { maxMessageSize: number; maxControlSize: number };

/** As in libuv: so many datagrams at a time, so that a flood cannot starve the event loop. */
const RECEIVE_BATCH = 32;

/** Adds the `address` and `port` that a failure is about. */
function about(error: unknown, sockaddr: Uint8Array): Error {
  const { address, port } = fromSockaddr(sockaddr);
  return Object.assign(error as Error, { address, port });
}

function isListed(list: SocketOptions["sendBlockList"], address: string): boolean {
  return list?.check(address.split("%")[0], "ipv6") === true;
}

export class UdpSocket extends Configurable implements Socket {
  readonly #options: Options;
  readonly #outbox = new Outbox();
  readonly #inbox: Inbox = new Inbox(this, () => this.#isPaused && this.#watch());
  /** Listeners run in the asynchronous context in which the socket was made. */
  readonly #context = new AsyncResource("InetSocket");
  /** Set once the socket is bound. */
  #watcher?: Watcher;
  #failedBind?: { error: NodeJS.ErrnoException; isReported: boolean };
  #isRef = true;
  #isPaused = false;

  constructor(descriptor: Descriptor, options: Options) {
    super(descriptor);
    this.#options = options;
  }

  bind(...args: (number | string | BindOptions | (() => void) | undefined)[]): this {
    const callback = typeof args.at(-1) === "function" ? (args.pop() as () => void) : undefined;
    const given = (
      typeof args[0] === "object" ? (args[0] ?? {}) : { port: args[0], address: args[1] }
    ) as BindOptions;
    this.requireOpen();
    if (this.#watcher) throw stateError("ERR_SOCKET_ALREADY_BOUND", "the socket is already bound");
    if ("fd" in given && given.fd !== undefined)
      throw new InetError("BAD_ARGUMENT", "this socket cannot take over a descriptor");
    const address = toSockaddr(given.address || "::", readPort(given.port ?? 0, 0));
    this.#failedBind = undefined;
    try {
      this.#listen(address);
      if (callback) this.once("listening", callback);
    } catch (error) {
      const failure = { error: about(error, address), isReported: false };
      this.#failedBind = failure;
      nextTick(() => {
        failure.isReported = true;
        this.emit("error", failure.error);
      });
    }
    return this;
  }

  connect(port: number, ...args: (string | ((error?: Error) => void) | undefined)[]): void {
    const callback =
      typeof args.at(-1) === "function" ? (args.pop() as (error?: Error) => void) : undefined;
    this.requireOpen();
    if (this.defaults.peer)
      throw stateError("ERR_SOCKET_DGRAM_IS_CONNECTED", "the socket is already connected");
    const peer = toSockaddr((args[0] ?? "::1") as string, readPort(port, 1));
    try {
      this.#prepareToReach(peer, "connect");
      this.descriptor.connect(peer);
      this.defaults.peer = peer;
      if (callback) this.once("connect", callback);
      nextTick(() => this.state === "open" && this.emit("connect"));
    } catch (error) {
      this.#report(about(error, peer), callback);
    }
  }

  disconnect(): void {
    this.#requirePeer();
    this.descriptor.connect();
    this.defaults.peer = undefined;
  }

  address(): AddressInfo {
    this.requireOpen();
    return fromSockaddr(this.descriptor.localAddress());
  }

  remoteAddress(): AddressInfo {
    return fromSockaddr(this.#requirePeer());
  }

  send(message: unknown, ...args: unknown[]): void {
    this.requireOpen();
    const packet = toPacket(message, args, this.defaults);
    if (this.#outbox.count === 0 && this.#transmit(packet)) return;
    this.#outbox.add(packet);
    if (this.#outbox.count === 1) this.#watch();
  }

  getSendQueueCount(): number {
    return this.#outbox.count;
  }

  getSendQueueSize(): number {
    return this.#outbox.size;
  }

  close(callback?: () => void): this {
    this.requireOpen();
    if (callback) this.once("close", callback);
    this.state = "closing";
    this.#watch();
    return this;
  }

  destroy(): this {
    if (this.state === "closed") return this;
    this.#outbox.drain(({ callback, to }) => {
      if (callback)
        nextTick(callback, about(systemError("sendmsg", constants.errno.ECANCELED), to), 0);
      return true;
    });
    this.state = "closing";
    this.#watch();
    return this;
  }

  ref(): this {
    this.#isRef = true;
    this.#watch();
    return this;
  }

  unref(): this {
    this.#isRef = false;
    this.#watch();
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

  #requirePeer(): Uint8Array {
    this.requireOpen();
    if (this.defaults.peer) return this.defaults.peer;
    throw stateError("ERR_SOCKET_DGRAM_NOT_CONNECTED", "the socket is not connected");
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
    this.#watch();
    nextTick(() => this.state === "open" && this.emit("listening"));
  }

  /** Binds to a free port if the program has asked for none. Throws if `to` may not be sent to. */
  #prepareToReach(to: Uint8Array, syscall: string): void {
    if (this.#failedBind) {
      const { code = "", errno = 0, message } = this.#failedBind.error;
      throw systemError(syscall, -errno, { [code]: `the socket is not bound (${message})` });
    }
    const { sendBlockList } = this.#options;
    if (sendBlockList && isListed(sendBlockList, fromSockaddr(to).address))
      throw stateError("ERR_IP_BLOCKED", "the address is in sendBlockList");
    if (!this.#watcher) this.#listen(toSockaddr("::", 0));
  }

  /** A failure goes to its callback, or else to `error`, unless the failed bind behind it is about to. */
  #report(error: Error, callback?: (error: Error, bytes: number) => void): void {
    if (callback) nextTick(callback, error, 0);
    else if (this.#failedBind?.isReported !== false) nextTick(() => this.emit("error", error));
  }

  /** Brings the watcher into line with the state and the queues, and ends a close that is due. */
  #watch(): void {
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
    // Packets that wait keep the process alive, as those of node:dgram do.
    if (this.#isRef || writable) this.#watcher?.ref();
    else this.#watcher?.unref();
  }

  /** True once the packet is dealt with: sent, or reported as failed. */
  readonly #transmit = (packet: Packet): boolean => {
    const { callback, data, to } = packet;
    try {
      this.#prepareToReach(to, "sendmsg");
      if (!this.descriptor.send(packet)) return false;
      if (callback) nextTick(callback, null, data.length);
    } catch (error) {
      this.#report(about(error, to), callback);
    }
    return true;
  };

  #wake(): void {
    const hadQueue = this.#outbox.count > 0;
    if (hadQueue) this.#outbox.drain(this.#transmit);
    if ((hadQueue && this.#outbox.count === 0) || this.#inbox.isBehind !== this.#isPaused)
      this.#watch();
    if (this.state === "closed") return;
    // Between two immediates, every promise and tick runs, as between two messages of node:dgram.
    try {
      const isReading = this.state === "open" && !this.#isPaused;
      if (!isReading) this.descriptor.takeError();
      for (let i = 0; isReading && i < RECEIVE_BATCH; i++) {
        const datagram = this.descriptor.receive(
          this.#options.maxMessageSize,
          this.#options.maxControlSize,
        );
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
