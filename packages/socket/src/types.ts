import type { EventEmitter } from "node:events";
import type { BlockList } from "node:net";
import type { AddressInfo } from "./address.js";
import type { HeaderKind, ReceivedHeader, SendHeaders } from "./headers.js";

/** The options common to both kinds of socket. Sizes are in bytes. */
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
  /** Longer datagrams are truncated, and have `truncated` set. The default is 65,535. */
  maxMessageSize?: number;
  /**
   * The buffer size for a datagram's extension headers, plus 16 bytes for each. The default is
   * 65,536.
   */
  maxControlSize?: number;
};

/** The options of `createSocket`. */
export type SocketOptions = CommonOptions & {
  /** The socket type. Only `udp6` is supported. */
  type?: "udp6";
  /** Whether IPv4 is disabled. Only `true` is supported. */
  ipv6Only?: boolean;
  /** Lets other sockets bind the same port, as multicast receivers do. */
  reuseAddr?: boolean;
  /** Shares the port with other sockets that set this; Linux spreads the senders among them. */
  reusePort?: boolean;
};

/** The options of `createRawSocket`. */
export type RawSocketOptions = CommonOptions & {
  /** The protocol number to send and receive, from 1 to 255, such as 58 for ICMPv6. */
  protocol: number;
  /** For ICMPv6, the message types to receive. Without this option, every type is received. */
  icmpTypes?: number[];
  /**
   * For other protocols, the offset at which the kernel writes and verifies the checksum. It must
   * be even.
   */
  checksumOffset?: number;
};

/** An ICMPv6 error about a packet that was sent (RFC 4443). */
export type IcmpError = {
  /** 1 is Destination Unreachable, 2 Packet Too Big, 3 Time Exceeded and 4 Parameter Problem. */
  type: number;
  /**
   * The ICMPv6 code. For example, type 1 with code 4 means that nothing is listening on the port.
   */
  code: number;
  /**
   * For Packet Too Big, the MTU of the next link. For Parameter Problem, the offset of the error
   * from the start of the IPv6 header.
   */
  info: number;
  /** The router or host that reported the error. */
  from: string;
  /** The packet's destination address. */
  address: string;
  /** The packet's destination port, or 0 on a raw socket. */
  port: number;
  /** The part of the original message that the error quotes. */
  message: Buffer;
};

/** The sender of a datagram, as in `node:dgram`, and the contents of its IPv6 headers. */
export type RemoteInfo = AddressInfo & {
  /** The length of the message. */
  size: number;
  /** The extension headers, in wire order. `parseOptions` and `parseRouting` read their bytes. */
  headers: ReceivedHeader[];
  /** The datagram was longer than `maxMessageSize`. */
  truncated: boolean;
  /**
   * The headers did not fit in `maxControlSize`. The last one may be truncated, and later ones are
   * missing.
   */
  headersTruncated: boolean;
  /** The address that the datagram was sent to, without a zone: one of this machine's, or a group. */
  destinationAddress: string;
  /** The index of the interface that it came in on. */
  interface: number;
  /** The remaining hop limit on arrival. */
  hopLimit: number;
  /** Its traffic class: 6 bits of priority (DSCP), then 2 that signal congestion (ECN). */
  trafficClass: number;
  /**
   * The control messages as `recvmsg` returned them, for `@inet/cmsg`. The `bytes` of `headers` are
   * views of it.
   */
  control: Uint8Array;
};

/** A packet's source address and interface. The kernel chooses any that are omitted. */
export type Source = {
  /** An address of this machine. */
  sourceAddress?: string;
  /** An interface: its name, its index, or `::%name`. */
  interface?: string | number;
};

/** Options for one packet, which override the socket's settings. */
export type SendOptions = SendHeaders &
  Source & {
    /** How many routers may forward the packet, from 0 to 255. */
    hopLimit?: number;
    /** From 0 to 255: 6 bits of priority (DSCP), then 2 that signal congestion (ECN). */
    trafficClass?: number;
    /** Fails with `EMSGSIZE` if the packet exceeds the path MTU, instead of fragmenting it. */
    dontFragment?: boolean;
    /**
     * Control messages for `sendmsg`, up to 32 KiB. As in C, any header among them disables all the
     * sticky headers from `setHeader` for this packet.
     */
    control?: Uint8Array;
  };

/** The local address and port. `exclusive` is accepted, but is always treated as true. */
export type BindOptions = { port?: number; address?: string; exclusive?: boolean };

/** Called once a datagram has been handed to the kernel, or has failed. */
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
  /** Sets `SO_BROADCAST`, which has no effect on IPv6. */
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

/** The methods common to both kinds of socket. */
export interface SocketBase extends EventEmitter<SocketEvents>, SocketSettings {
  /** Returns the local address and port. */
  address(): AddressInfo;
  /** Returns the number of datagrams waiting for space in the send buffer. */
  getSendQueueCount(): number;
  /** Returns the number of data bytes waiting for space in the send buffer. */
  getSendQueueSize(): number;
  /** Stops receiving, sends any queued datagrams, then frees the socket and emits `close`. */
  close(callback?: () => void): this;
  /** Closes immediately, even during `close`. The callbacks of queued datagrams get `ECANCELED`. */
  destroy(): this;
  /** Lets a bound socket keep the process alive, as it does by default. */
  ref(): this;
  /** Lets the process exit even if the socket is open. */
  unref(): this;
  /**
   * Yields each message until the socket closes, and throws on an `error` event. While the loop is
   * behind, datagrams stay in the kernel's buffer. Leaving the loop does not close the socket.
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<[message: Buffer, rinfo: RemoteInfo]>;
  /** Closes the socket, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

/** A UDP socket with the API of `node:dgram`. An invalid argument throws an `InetError`. */
export interface Socket extends SocketBase {
  /**
   * Starts receiving. Emits `listening` or `error`.
   *
   * @param port - The local port. Pass 0 or omit it to get a free port.
   * @param address - A numeric IPv6 address. The default is `::`, which means every address.
   */
  bind(port?: number, address?: string, callback?: () => void): this;
  /** Starts receiving on a port of `::`, or on the address and port in the options. */
  bind(port: number | BindOptions, callback?: () => void): this;
  /** Starts receiving on a free port of `::`. */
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
  /**
   * Starts receiving on this address, or on every address by default. Emits `listening` or `error`.
   */
  bind(address?: string, callback?: () => void): this;
  /** Starts receiving on every address. */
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
