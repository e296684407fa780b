import type { EventEmitter } from "node:events";
import type { AddressInfo } from "./address.js";
import type { HeaderKind, ReceivedHeader, SendHeaders } from "./headers.js";

/** Sizes, in bytes. */
export type SocketOptions = {
  /** `SO_RCVBUF`. */
  recvBufferSize?: number;
  /** `SO_SNDBUF`. */
  sendBufferSize?: number;
  /** A longer datagram arrives cut, with `truncated` set. 65,535 by default. */
  maxMessageSize?: number;
  /** Room for a datagram's headers, and 16 bytes for each. 65,536 by default. */
  maxControlSize?: number;
};

/** The sender of a datagram, as in `node:dgram`, and its headers. */
export type RemoteInfo = AddressInfo & {
  size: number;
  /** In wire order. `parseOptions` and `parseRouting` read the bytes. */
  headers: ReceivedHeader[];
  /** The datagram was longer than `maxMessageSize`. */
  truncated: boolean;
  /** The headers did not fit `maxControlSize`: the last may be cut, and later ones are missing. */
  headersTruncated: boolean;
};

export type BindOptions = { port?: number; address?: string };

export type SendCallback = (error: NodeJS.ErrnoException | null, bytes: number) => void;

export type SocketEvents = {
  listening: [];
  message: [message: Buffer, rinfo: RemoteInfo];
  error: [error: NodeJS.ErrnoException];
  close: [];
};

/** A UDP socket in the manner of `node:dgram`. A bad argument throws an `InetError`. */
export interface Socket extends EventEmitter<SocketEvents> {
  /** Starts to receive, by default on a free port of `::`. Emits `listening` or `error`. */
  bind(port?: number, address?: string, callback?: () => void): this;
  bind(port: number | BindOptions, callback?: () => void): this;
  bind(callback: () => void): this;
  /** The local address and port. */
  address(): AddressInfo;
  /** Puts a copy of the header on every later packet; `null` clears it. Throws if Linux refuses. */
  setHeader(kind: HeaderKind, header: Uint8Array | null): this;
  /**
   * Sends a datagram to a numeric address, and binds first if need be. If the send buffer is full,
   * a copy waits its turn. A failure goes to the callback, or without one to `error`.
   */
  send(message: Uint8Array | string, port: number, address: string, callback?: SendCallback): void;
  send(
    message: Uint8Array | string,
    port: number,
    address: string,
    headers?: SendHeaders,
    callback?: SendCallback,
  ): void;
  /** How many datagrams wait for room in the send buffer. */
  getSendQueueCount(): number;
  /** Stops receiving, sends what waits, then frees the socket and emits `close`. */
  close(callback?: () => void): this;
  /** Lets a bound socket keep the process alive, as it does by default. */
  ref(): this;
  /** Lets the process exit although the socket is open. */
  unref(): this;
}
