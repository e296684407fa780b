import { EventEmitter } from "node:events";
import { InetError, isBytes, requireUint } from "@inet/bytes";
import { type AddressInfo, fromSockaddr, toSockaddr } from "./address.js";
import { Descriptor, type Packet } from "./descriptor.js";
import { stateError } from "./errors.js";
import {
  copyHeader,
  copyHeaders,
  type HeaderKind,
  type HeaderSet,
  requireKind,
  type SendHeaders,
} from "./headers.js";
import { MAX_CONTROL, MAX_DATA } from "./message.js";
import { native, type Poll, requireSupport } from "./native.js";
import type {
  BindOptions,
  RemoteInfo,
  SendCallback,
  Socket,
  SocketEvents,
  SocketOptions,
} from "./types.js";

type Outgoing = Packet & { callback?: SendCallback };

/** As in libuv: so many datagrams at a time, so that a flood cannot starve the event loop. */
const RECEIVE_BATCH = 32;

class UdpSocket extends EventEmitter<SocketEvents> implements Socket {
  readonly #descriptor: Descriptor;
  readonly #maxData: number;
  readonly #maxControl: number;
  #state: "open" | "closing" | "closed" = "open";
  #sticky: HeaderSet = {};
  /** Packets that wait for room in the send buffer, from index `#sent` on. */
  #queue: Outgoing[] = [];
  #sent = 0;
  /** Set once the socket is bound. */
  #poll?: Poll;
  #isRef = true;

  constructor(options: SocketOptions) {
    super();
    this.#maxData = requireUint(options.maxMessageSize ?? MAX_DATA, MAX_DATA, "maxMessageSize");
    this.#maxControl = requireUint(
      options.maxControlSize ?? MAX_CONTROL,
      MAX_CONTROL,
      "maxControlSize",
    );
    this.#descriptor = new Descriptor(
      requireUint(options.sendBufferSize ?? 0, 2 ** 31 - 1, "sendBufferSize"),
      requireUint(options.recvBufferSize ?? 0, 2 ** 31 - 1, "recvBufferSize"),
    );
  }

  bind(...args: (number | string | BindOptions | (() => void) | undefined)[]): this {
    const callback = typeof args.at(-1) === "function" ? (args.pop() as () => void) : undefined;
    const given = (
      typeof args[0] === "object" ? args[0] : { port: args[0], address: args[1] }
    ) as BindOptions;
    this.#requireOpen();
    if (this.#poll) throw stateError("ERR_SOCKET_ALREADY_BOUND", "the socket is already bound");
    const address = toSockaddr(given?.address ?? "::", given?.port ?? 0);
    try {
      this.#listen(address);
      if (callback) this.once("listening", callback);
    } catch (error) {
      process.nextTick(() => this.emit("error", error as Error));
    }
    return this;
  }

  address(): AddressInfo {
    this.#requireOpen();
    return fromSockaddr(this.#descriptor.localAddress());
  }

  setHeader(kind: HeaderKind, header: Uint8Array | null): this {
    this.#requireOpen();
    requireKind(kind);
    const sticky = { ...this.#sticky, [kind]: header === null ? undefined : copyHeader(header) };
    this.#descriptor.apply(sticky);
    this.#sticky = sticky;
    return this;
  }

  send(
    message: Uint8Array | string,
    port: number,
    address: string,
    headers?: SendHeaders | SendCallback,
    callback?: SendCallback,
  ): void {
    this.#requireOpen();
    const data = typeof message === "string" ? Buffer.from(message) : message;
    if (!isBytes(data))
      throw new InetError("BAD_ARGUMENT", "a message is a string or a Uint8Array");
    if (!port) throw new InetError("BAD_PORT", "a destination port is from 1 to 65535");
    const packet: Outgoing = {
      data,
      to: toSockaddr(address, port),
      sticky: this.#sticky,
      own: typeof headers === "function" ? undefined : copyHeaders(headers),
      callback: typeof headers === "function" ? headers : callback,
    };
    if (this.#queue.length === 0 && this.#transmit(packet)) return;
    if (this.#queue.push({ ...packet, data: Buffer.from(data) }) === 1) this.#watch();
  }

  getSendQueueCount(): number {
    return this.#queue.length - this.#sent;
  }

  close(callback?: () => void): this {
    this.#requireOpen();
    if (callback) this.once("close", callback);
    this.#state = "closing";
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

  #requireOpen(): void {
    if (this.#state !== "open")
      throw stateError("ERR_SOCKET_DGRAM_NOT_RUNNING", "the socket is closed");
  }

  #listen(address: Uint8Array): void {
    this.#descriptor.bind(address);
    this.#poll = native().poll(this.#descriptor.fd, this.#wake);
    this.#watch();
    process.nextTick(() => this.#state === "open" && this.emit("listening"));
  }

  /** Brings the poll into line with the state and the queue, and ends a close that is due. */
  #watch(): void {
    const writable = this.#queue.length > 0;
    if (this.#state === "closed") return;
    if (this.#state === "closing" && !writable) {
      this.#state = "closed";
      this.#poll?.close();
      this.#descriptor.close();
      process.nextTick(() => this.emit("close"));
      return;
    }
    this.#poll?.start({ readable: this.#state === "open", writable }, this.#wake);
    // Packets that wait keep the process alive, as those of node:dgram do.
    if (this.#isRef || writable) this.#poll?.ref();
    else this.#poll?.unref();
  }

  // Deferred, because koffi would hold back an exception that a listener throws in its callback.
  readonly #wake = (): void =>
    process.nextTick(() => {
      if (this.#queue.length > 0) this.#drain();
      this.#receive();
    });

  /** True once the packet is dealt with: sent, or reported as failed. */
  #transmit(packet: Outgoing): boolean {
    const { callback, data } = packet;
    try {
      if (!this.#poll) this.#listen(toSockaddr("::", 0));
      if (!this.#descriptor.send(packet)) return false;
      if (callback) process.nextTick(callback, null, data.length);
    } catch (error) {
      process.nextTick(() =>
        callback ? callback(error as Error, 0) : this.emit("error", error as Error),
      );
    }
    return true;
  }

  #drain(): void {
    while (this.#sent < this.#queue.length && this.#transmit(this.#queue[this.#sent])) this.#sent++;
    // Dropping what was sent only now and then keeps a long queue linear.
    if (2 * this.#sent >= this.#queue.length) {
      this.#queue = this.#queue.slice(this.#sent);
      this.#sent = 0;
    }
    if (this.#queue.length === 0) this.#watch();
  }

  #receive(): void {
    for (let i = 0; i < RECEIVE_BATCH && this.#state === "open"; i++) {
      const received = this.#receiveOne();
      if (!received) return;
      this.emit("message", ...received);
    }
  }

  #receiveOne(): [Buffer, RemoteInfo] | undefined {
    try {
      const datagram = this.#descriptor.receive(this.#maxData, this.#maxControl);
      if (!datagram) return undefined;
      const { data, headers, truncated, headersTruncated } = datagram;
      const { address, family, port } = fromSockaddr(datagram.from);
      return [
        data,
        { address, family, port, size: data.length, headers, truncated, headersTruncated },
      ];
    } catch (error) {
      this.emit("error", error as Error);
      return undefined;
    }
  }
}

/** Opens a UDP socket for IPv6. Throws `ENOTSUP` on Bun, and off 64-bit little-endian Linux. */
export function createSocket(options?: SocketOptions): Socket {
  requireSupport();
  return new UdpSocket(options ?? {});
}
