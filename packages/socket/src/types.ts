import type { EventEmitter } from "node:events";
import type { BlockList } from "node:net";
import type { AddressInfo } from "./address.js";
import type { HeaderKind, ReceivedHeader, SendHeaders } from "./headers.js";

/** The options of both kinds of socket. Sizes are in bytes. */
export type CommonOptions = {
  /** Reports each ICMP error about a sent packet as an `icmp` event, and never as an `error` event. */
  receiveErrors?: boolean;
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

/** The options of `createSocket`. */
export type SocketOptions = CommonOptions & {
  /** The kind of socket. Only `udp6` is possible. */
  type?: "udp6";
  /** Whether IPv4 is kept out. Only `true` is possible. */
  ipv6Only?: boolean;
  /** Lets other sockets bind the same port, as multicast receivers do. */
  reuseAddr?: boolean;
  /** Shares the port with other sockets that set this; Linux spreads the senders among them. */
  reusePort?: boolean;
};

/** The options of `createRawSocket`. */
export type RawSocketOptions = CommonOptions & {
  /** The protocol that is sent and received, from 1 to 255: 58 for ICMPv6. */
  protocol: number;
  /** For ICMPv6, the message types to receive. Without this option, every type is received. */
  icmpTypes?: number[];
  /** For another protocol, the even offset at which the kernel writes a message's checksum, and checks it. */
  checksumOffset?: number;
};

/** An ICMPv6 error about a packet that was sent (RFC 4443). */
export type IcmpError = {
  /** 1 is Destination Unreachable, 2 Packet Too Big, 3 Time Exceeded and 4 Parameter Problem. */
  type: number;
  /** The cause within the type: with type 1, 4 says that nothing listens on the port. */
  code: number;
  /** For Packet Too Big, the largest packet that the next link carries (its MTU). For Parameter Problem, the offset at fault, from the IPv6 header on. */
  info: number;
  /** The router or host that reports it. */
  from: string;
  /** Where the packet went. */
  address: string;
  /** The port that it went to; 0 on a raw socket. */
  port: number;
  /** As much of the packet's message as the error quotes. */
  message: Buffer;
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
  /** Its traffic class: 6 bits of priority (DSCP), then 2 that signal congestion (ECN). */
  trafficClass: number;
  /** The control messages as `recvmsg` gave them, for `@inet/cmsg`. The `bytes` of `headers` are views of it. */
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
    /** From 0 to 255: 6 bits of priority (DSCP), then 2 that signal congestion (ECN). */
    trafficClass?: number;
    /** Fails with `EMSGSIZE` if the packet is larger than the path carries (its MTU), in place of splitting it into fragments. */
    dontFragment?: boolean;
    /** Control messages for `sendmsg`, up to 32 KiB. As in C, one header among them turns off all that `setHeader` has set. */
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
  icmp: [error: IcmpError];
  error: [error: NodeJS.ErrnoException];
  close: [];
};

/** The methods that configure a socket. An interface is given by its name, its index, or as `::%name`. */
export interface SocketSettings {
  /**
   * Sets a sticky header, which is sent with every later packet. Throws if Linux rejects it.
   *
   * @param kind - Where the header goes in the packet.
   * @param header - The whole header, as `buildOptions` or `buildRouting` returns it, of up to
   *   2,040 bytes. It is copied. Pass `null` to remove the sticky header of this kind.
   */
  setHeader(kind: HeaderKind, header: Uint8Array | null): this;
  /**
   * Sets where later packets are sent from.
   *
   * @param source - An address, an interface or both. Pass `null` to let the kernel choose again.
   */
  setSource(source: Source | null): this;
  /** Sets the traffic class of later packets, from 0 to 255. */
  setTrafficClass(trafficClass: number): this;
  /** Sets the hop limit of later unicast packets, from 0 to 255, and returns it. */
  setTTL(hopLimit: number): number;
  /**
   * Sets the hop limit of later multicast packets, from 0 to 255, and returns it. The default is 1.
   */
  setMulticastTTL(hopLimit: number): number;
  /**
   * Sets whether this machine receives its own multicast packets, and returns `flag`. It is on by
   * default.
   */
  setMulticastLoopback(flag: boolean): boolean;
  /**
   * Sets the interface that multicast packets are sent from.
   *
   * @param multicastInterface - An interface name, an index, or `::%name`.
   */
  setMulticastInterface(multicastInterface: string | number): void;
  /**
   * Joins a multicast group.
   *
   * @param group - An address in `ff00::/8`. It may have a zone, as in `ff02::1%eth0`.
   * @param multicastInterface - An interface name, an index, or `::%name`. The default is the zone
   *   of `group`. With neither, the kernel chooses.
   */
  addMembership(group: string, multicastInterface?: string | number): void;
  /** Leaves a multicast group. Pass the same arguments as to `addMembership`. */
  dropMembership(group: string, multicastInterface?: string | number): void;
  /**
   * Joins a multicast group, to receive the packets of one sender.
   *
   * @param source - The sender's numeric IPv6 address.
   * @param group - An address in `ff00::/8`. It may have a zone, as in `ff02::1%eth0`.
   * @param multicastInterface - An interface name, an index, or `::%name`. The default is the zone
   *   of `group`. With neither, the kernel chooses.
   */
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
  /** Sets the size of the kernel's receive buffer, in bytes. */
  setRecvBufferSize(size: number): void;
  /** Sets the size of the kernel's send buffer, in bytes. */
  setSendBufferSize(size: number): void;
  /** Returns the size of the kernel's receive buffer. Linux doubles what was set. */
  getRecvBufferSize(): number;
  /** Returns the size of the kernel's send buffer. Linux doubles what was set. */
  getSendBufferSize(): number;
  /**
   * Calls `setsockopt`. Throws the system's error if it fails.
   *
   * @param level - Linux's number for the protocol level, such as 41 for `IPPROTO_IPV6`.
   * @param name - Linux's number for the option, such as 16 for `IPV6_UNICAST_HOPS`.
   * @param value - A number, which is passed as a C `int`, or the bytes of a structure.
   */
  setOption(level: number, name: number, value: number | Uint8Array): void;
  /**
   * Calls `getsockopt`. Throws the system's error if it fails.
   *
   * @param level - Linux's number for the protocol level, such as 41 for `IPPROTO_IPV6`.
   * @param name - Linux's number for the option, such as 16 for `IPV6_UNICAST_HOPS`.
   * @param length - The buffer size in bytes, up to 65,536. The default is 4, the size of an `int`.
   * @returns The bytes that the kernel wrote. An `int` is little-endian.
   */
  getOption(level: number, name: number, length?: number): Uint8Array;
}

type Part = string | ArrayBufferView;
type Message = Part | readonly Part[];

/** What may follow the address in the arguments of `send`. */
type SendTail = [callback?: SendCallback] | [options?: SendOptions, callback?: SendCallback];

/** What both kinds of socket have. */
export interface SocketBase extends EventEmitter<SocketEvents>, SocketSettings {
  /** Returns the local address and port. */
  address(): AddressInfo;
  /** Returns how many datagrams wait for room in the send buffer. */
  getSendQueueCount(): number;
  /** Returns how many bytes of data wait for room in the send buffer. */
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

/** A UDP socket in the manner of `node:dgram`. A bad argument throws an `InetError`. */
export interface Socket extends SocketBase {
  /**
   * Starts receiving. Emits `listening` or `error`.
   *
   * @param port - The local port. Pass 0 or omit it to get a free port.
   * @param address - A numeric IPv6 address. The default is `::`, which means every address.
   */
  bind(port?: number, address?: string, callback?: () => void): this;
  /** Starts to receive on a port of `::`, or where the options say. */
  bind(port: number | BindOptions, callback?: () => void): this;
  /** Starts to receive on a free port of `::`. */
  bind(callback: () => void): this;
  /**
   * Restricts the socket to one peer. Emits `connect`. A failure goes to the callback, or to the
   * `error` event if there is no callback.
   *
   * @param port - The peer's port, from 1 to 65535.
   * @param address - The peer's numeric IPv6 address. The default is `::1`.
   */
  connect(port: number, address?: string, callback?: (error?: Error) => void): void;
  /** Connects to a port of `::1`. */
  connect(port: number, callback: (error?: Error) => void): void;
  /** Undoes `connect`. */
  disconnect(): void;
  /** Returns the peer of a connected socket. */
  remoteAddress(): AddressInfo;
  /** Sends to the peer of a connected socket. */
  send(message: Message, ...rest: SendTail): void;
  /** Sends to a port of `::1`. */
  send(message: Message, port: number, ...rest: SendTail): void;
  /**
   * Sends part of a message to the peer of a connected socket.
   *
   * @param offset - Where the part starts, in bytes, even if `message` is a string.
   * @param length - How many bytes to send.
   */
  send(message: Part, offset: number, length: number, ...rest: SendTail): void;
  /**
   * Sends part of a message.
   *
   * @param offset - Where the part starts, in bytes, even if `message` is a string.
   * @param length - How many bytes to send.
   * @param port - The destination port, from 1 to 65535.
   * @param address - A numeric IPv6 address. The default is `::1`.
   */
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
   * Sends a datagram, and binds the socket first if necessary. If the send buffer is full, a copy
   * is queued. A failure goes to the callback, or to the `error` event if there is no callback.
   *
   * @param message - A string, which is sent as UTF-8, or bytes. An array is joined into one
   *   datagram.
   * @param port - The destination port, from 1 to 65535.
   * @param address - A numeric IPv6 address, with an optional zone. Host names are not resolved.
   * @param options - Headers and settings for this datagram only.
   */
  send(
    message: Message,
    port: number,
    address: string,
    options?: SendOptions,
    callback?: SendCallback,
  ): void;
}

/** A socket for one protocol, with no ports. The `port` of its addresses is 0. */
export interface RawSocket extends SocketBase {
  /** Starts to receive what is sent to this address, by default to any. Emits `listening` or `error`. */
  bind(address?: string, callback?: () => void): this;
  /** Starts to receive on every address. */
  bind(callback: () => void): this;
  /** Sends a message with no options. */
  send(message: Message, address: string, callback?: SendCallback): void;
  /**
   * Sends a message, and binds the socket first if necessary. If the send buffer is full, a copy is
   * queued. A failure goes to the callback, or to the `error` event if there is no callback.
   *
   * @param message - The payload that follows the IPv6 header and its extension headers.
   * @param address - A numeric IPv6 address, with an optional zone. Host names are not resolved.
   * @param options - Headers and settings for this packet only.
   */
  send(message: Message, address: string, options?: SendOptions, callback?: SendCallback): void;
}
