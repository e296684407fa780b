import type { EventEmitter } from "node:events";
import type { BlockList } from "node:net";
import type { AddressInfo } from "./address.js";
import type { HeaderKind, ReceivedHeader, SendHeaders } from "./headers.js";

/** The options of `createSocket`. Sizes are in bytes. */
export type SocketOptions = {
  /** Only `udp6` is possible. */
  type?: "udp6";
  /** Only `true` is possible. */
  ipv6Only?: boolean;
  /** Lets other sockets bind the same port, as multicast receivers do. */
  reuseAddr?: boolean;
  /** Shares the port with other sockets that set this; Linux spreads the senders among them. */
  reusePort?: boolean;
  /** Aborting it calls `destroy`. */
  signal?: AbortSignal;
  /** Datagrams from these addresses are dropped. */
  receiveBlockList?: Pick<BlockList, "check">;
  /** Sending or connecting to these addresses fails with `ERR_IP_BLOCKED`. */
  sendBlockList?: Pick<BlockList, "check">;
  /** The size of the kernel's receive buffer. */
  recvBufferSize?: number;
  /** The size of the kernel's send buffer. */
  sendBufferSize?: number;
  /** A longer datagram arrives cut, with `truncated` set. It is 65,535 by default. */
  maxMessageSize?: number;
  /** The room for a datagram's extension headers, plus 16 bytes for each. It is 65,536 by default. */
  maxControlSize?: number;
};

/** The sender of a datagram, as in `node:dgram`, and what its IPv6 headers held. */
export type RemoteInfo = AddressInfo & {
  /** The length of the message. */
  size: number;
  /** The extension headers, in wire order. `parseOptions` and `parseRouting` read their bytes. */
  headers: ReceivedHeader[];
  /** The datagram was longer than `maxMessageSize`. */
  truncated: boolean;
  /** The headers did not fit `maxControlSize`: the last may be cut, and later ones are missing. */
  headersTruncated: boolean;
  /** The address that the datagram was sent to, without a zone: one of this machine's, or a group. */
  destinationAddress: string;
  /** The index of the interface that it came in on. */
  interface: number;
  /** The hop limit that it had left. */
  hopLimit: number;
  /** Its traffic class: the DSCP, then the ECN. */
  trafficClass: number;
  /** All of that as `recvmsg` gave it, for `@inet/cmsg`. The `bytes` of `headers` are views of it. */
  control: Uint8Array;
};

/** Where a packet leaves from. The kernel chooses what is left out. */
export type Source = {
  /** An address of this machine. */
  sourceAddress?: string;
  /** An interface: its name, its index, or `::%name`. */
  interface?: string | number;
};

/** What `send` puts on one packet, in place of the socket's own settings. */
export type SendOptions = SendHeaders &
  Source & {
    /** How many routers may pass it on, from 0 to 255. */
    hopLimit?: number;
    /** From 0 to 255: the DSCP, then the ECN. */
    trafficClass?: number;
    /** Control messages for `sendmsg`, up to 32 KiB. As in C, one header among them turns off all sticky ones. */
    control?: Uint8Array;
  };

/** Where to receive. `exclusive` is accepted, and always true. */
export type BindOptions = { port?: number; address?: string; exclusive?: boolean };

/** Called once a datagram is with the kernel, or has failed. */
export type SendCallback = (error: NodeJS.ErrnoException | null, bytes: number) => void;

/** The events of a socket, with their arguments. */
export type SocketEvents = {
  listening: [];
  connect: [];
  message: [message: Buffer, rinfo: RemoteInfo];
  error: [error: NodeJS.ErrnoException];
  close: [];
};

/** The methods that configure a socket. An interface is given by its name, its index, or as `::%name`. */
export interface SocketSettings {
  /** Makes a copy of the header sticky: it goes on every later packet. `null` clears it. Throws if Linux refuses. */
  setHeader(kind: HeaderKind, header: Uint8Array | null): this;
  /** Sends every later packet from this address or interface. `null` lets the kernel choose again. */
  setSource(source: Source | null): this;
  /** Sets the traffic class of later packets, from 0 to 255. */
  setTrafficClass(trafficClass: number): this;
  /** Sets the hop limit of later unicast packets, and returns it. */
  setTTL(hopLimit: number): number;
  /** Sets the hop limit of later multicast packets, which is 1 at first, and returns it. */
  setMulticastTTL(hopLimit: number): number;
  /** Says whether this machine gets its own multicast packets too, as it does at first. */
  setMulticastLoopback(flag: boolean): boolean;
  /** Chooses the interface that multicast packets leave from. */
  setMulticastInterface(multicastInterface: string | number): void;
  /** Joins a multicast group. */
  addMembership(group: string, multicastInterface?: string | number): void;
  /** Leaves a multicast group. */
  dropMembership(group: string, multicastInterface?: string | number): void;
  /** Joins a multicast group, for the packets of one sender. */
  addSourceSpecificMembership(
    source: string,
    group: string,
    multicastInterface?: string | number,
  ): void;
  /** Undoes `addSourceSpecificMembership`. */
  dropSourceSpecificMembership(
    source: string,
    group: string,
    multicastInterface?: string | number,
  ): void;
  /** Sets `SO_BROADCAST`, which means nothing to IPv6. */
  setBroadcast(flag: boolean): void;
  /** Sets the size of the kernel's receive buffer. */
  setRecvBufferSize(size: number): void;
  /** Sets the size of the kernel's send buffer. */
  setSendBufferSize(size: number): void;
  /** Returns the size of the kernel's receive buffer. Linux doubles what was set. */
  getRecvBufferSize(): number;
  /** Returns the size of the kernel's send buffer. Linux doubles what was set. */
  getSendBufferSize(): number;
}

type Part = string | ArrayBufferView;
type Message = Part | readonly Part[];

/** What may follow the place that a message goes to. */
type SendTail = [callback?: SendCallback] | [options?: SendOptions, callback?: SendCallback];

/** A UDP socket in the manner of `node:dgram`. A bad argument throws an `InetError`. */
export interface Socket extends EventEmitter<SocketEvents>, SocketSettings {
  /** Starts to receive, by default on a free port of `::`. Emits `listening` or `error`. */
  bind(port?: number, address?: string, callback?: () => void): this;
  /** Starts to receive on a port of `::`, or where the options say. */
  bind(port: number | BindOptions, callback?: () => void): this;
  /** Starts to receive on a free port of `::`. */
  bind(callback: () => void): this;
  /** Talks to this peer alone from now on. Emits `connect`; a failure goes to the callback, or to `error`. */
  connect(port: number, address?: string, callback?: (error?: Error) => void): void;
  /** Connects to a port of `::1`. */
  connect(port: number, callback: (error?: Error) => void): void;
  /** Undoes `connect`. */
  disconnect(): void;
  /** Returns the local address and port. */
  address(): AddressInfo;
  /** Returns the peer of a connected socket. */
  remoteAddress(): AddressInfo;
  /** Sends to the peer of a connected socket. */
  send(message: Message, ...rest: SendTail): void;
  /** Sends to a port of `::1`. */
  send(message: Message, port: number, ...rest: SendTail): void;
  /** Sends a part of a message to the peer of a connected socket. */
  send(message: Part, offset: number, length: number, ...rest: SendTail): void;
  /** Sends a part of a message. */
  send(
    message: Part,
    offset: number,
    length: number,
    port: number,
    address?: string,
    ...rest: SendTail
  ): void;
  /** Sends a datagram with no options. */
  send(message: Message, port: number, address: string, callback?: SendCallback): void;
  /**
   * Sends a datagram to a numeric address, and binds first if need be. If the send buffer is full,
   * a copy waits its turn. A failure goes to the callback, or without one to `error`.
   */
  send(
    message: Message,
    port: number,
    address: string,
    options?: SendOptions,
    callback?: SendCallback,
  ): void;
  /** Returns how many datagrams wait for room in the send buffer. */
  getSendQueueCount(): number;
  /** Returns how many bytes they have. */
  getSendQueueSize(): number;
  /** Stops receiving, sends what waits, then frees the socket and emits `close`. */
  close(callback?: () => void): this;
  /** Closes at once, even during `close`. The callbacks of the datagrams that wait get `ECANCELED`. */
  destroy(): this;
  /** Lets a bound socket keep the process alive, as it does by default. */
  ref(): this;
  /** Lets the process exit although the socket is open. */
  unref(): this;
  /**
   * Yields each message until the socket closes, and throws at an `error` event. While the loop is
   * behind, datagrams stay in the kernel's buffer. Leaving the loop does not close the socket.
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<[message: Buffer, rinfo: RemoteInfo]>;
  /** Closes the socket, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}
