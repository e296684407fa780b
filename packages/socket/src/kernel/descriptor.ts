import { constants } from "node:os";
import { IPPROTO_IPV6 } from "@inet/cmsg";
import { scopeOf } from "../address.js";
import { type Advice, check, invalid, systemError } from "../errors.js";
import { type HeaderSet, KINDS, OPTION_OF, routingAdvice, stickyAdvice } from "../headers.js";
import type { Packet } from "../send/packet.js";
import { toPacketInfo } from "../send/source.js";
import type { IcmpError } from "../types.js";
import { bindAdvice, OPTIONS_NEED_RAW, sendAdvice } from "./advice.js";
import { mayBeFromIcmp, takeQueuedError } from "./error-queue.js";
import { type Datagram, MAX_DATA, receiveMessage, SOCKADDR_SIZE, sendMessage } from "./message.js";
import { native } from "./native.js";
import { OPTIONS, type SocketOption } from "./options.js";
import { type OwnedFd, openSocket } from "./watcher.js";

export type Setting = [option: SocketOption, value: number | Uint8Array | undefined];

const ALWAYS_ON: (keyof typeof OPTIONS)[] = [
  "receivePacketInfo",
  "receiveHopLimit",
  "receiveTrafficClass",
  "receiveHopByHop",
  "receiveRouting",
  "receiveDestination",
];

/**
 * The maximum number of error queue entries read at a time, so that a flood cannot starve the event
 * loop.
 */
const ERROR_BATCH = 32;

/**
 * An error that repeats this many times in a row is caused by the packet itself, not left over from
 * ICMP.
 */
const SURE_TRIES = 3;
/** A send gives up after this many tries, even if ICMP errors keep coming. */
const MAX_TRIES = 100;

/**
 * The maximum number of early packets that `bind` discards. It is more than fit in a typical
 * receive buffer.
 */
const MAX_EARLY = 10_000;

/**
 * A non-blocking UDP or raw kernel socket. A failure throws, but a call that would block returns.
 */
export class Descriptor {
  readonly fd: number;
  readonly close: OwnedFd["close"];
  /** Gets each ICMP error, at any call that reads the error queue. */
  onIcmp?: (error: IcmpError) => void;
  receivesErrors = false;
  /** The sticky headers currently set in the kernel. */
  private readonly applied: { -readonly [Kind in keyof HeaderSet]: HeaderSet[Kind] } = {};

  /** Opens the socket, a raw one if it has a `protocol`, and sets each of these options that has a value. */
  constructor(
    settings: Setting[],
    private readonly protocol?: number,
  ) {
    ({ fd: this.fd, close: this.close } = openSocket(protocol));
    try {
      for (const name of ALWAYS_ON) this.set(OPTIONS[name], 1);
      for (const [option, value] of settings) if (value !== undefined) this.set(option, value);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  bind(address: Uint8Array): void {
    check("bind", native().bind(this.fd, address, address.length), bindAdvice(address));
    // A raw socket receives as soon as it is opened, including packets that its filter and this
    // address now exclude.
    for (let i = 0; this.protocol !== undefined && i < MAX_EARLY; i++)
      if (!receiveMessage(this.fd, 0, 0)) break;
  }

  /** Connects to a peer. Without one it passes an address of no family, which ends the connection. */
  connect(address: Uint8Array = new Uint8Array(SOCKADDR_SIZE)): void {
    // Linux picks the source address now. For an address that is not link-local, it honors a zone
    // only as the sticky interface.
    const scope = scopeOf(address);
    if (scope) this.set(OPTIONS.packetInfo, toPacketInfo(undefined, undefined, scope));
    try {
      check("connect", native().connect(this.fd, address, address.length));
    } finally {
      if (scope) this.set(OPTIONS.packetInfo, toPacketInfo(undefined, undefined, 0));
    }
  }

  localAddress(): Uint8Array {
    const address = Buffer.allocUnsafeSlow(SOCKADDR_SIZE);
    check("getsockname", native().getsockname(this.fd, address, Uint32Array.of(SOCKADDR_SIZE)));
    return address;
  }

  /** Sets an option. If that fails, the error names `syscall`, and has the `advice` for its code. */
  set(
    [level, name]: SocketOption,
    value: number | Uint8Array,
    syscall = "setsockopt",
    advice?: Advice,
  ): void {
    const bytes = typeof value === "number" ? Int32Array.of(value) : value;
    check(syscall, native().setsockopt(this.fd, level, name, bytes, bytes.byteLength), advice);
    if (level === OPTIONS.receiveErrors[0] && name === OPTIONS.receiveErrors[1])
      this.receivesErrors = this.get(OPTIONS.receiveErrors) !== 0;
  }

  get(option: SocketOption): number {
    return this.getBytes(option, 4).readInt32LE();
  }

  /** Returns an option's value: as many bytes as the kernel writes, up to `length`. */
  getBytes([level, name]: SocketOption, length: number): Buffer {
    const [value, size] = [Buffer.alloc(length), new Uint32Array(new ArrayBuffer(4)).fill(length)];
    check("getsockopt", native().getsockopt(this.fd, level, name, value, size));
    return value.subarray(0, size[0]);
  }

  /** Makes these the kernel's sticky headers, with a call for each that differs. */
  setSticky(headers: HeaderSet): void {
    for (const kind of KINDS) {
      const header = headers[kind];
      if (header === this.applied[kind]) continue;
      const length = header?.length ?? 0;
      if (native().setsockopt(this.fd, IPPROTO_IPV6, OPTION_OF[kind], header ?? null, length) < 0) {
        const errno = native().errno();
        throw systemError("setsockopt", errno, {
          EINVAL: header && stickyAdvice(kind, header),
          EPERM: OPTIONS_NEED_RAW,
        });
      }
      this.applied[kind] = header;
    }
  }

  /** Sends a packet, or returns false if the send buffer is full. */
  send(packet: Packet): boolean {
    const { data, sticky, own, route } = packet;
    if (route && route[2] !== 2) throw invalid("sendmsg", routingAdvice(route, false));
    if (
      packet.lacksRoute ||
      ((own?.beforeRouting ?? sticky.beforeRouting) && !(route ?? sticky.routing))
    )
      throw invalid(
        "sendmsg",
        "Linux sends beforeRouting only with a Routing header; use destination for options meant for the receiver",
      );
    if (data.length > MAX_DATA) throw this.sendError(packet, constants.errno.EMSGSIZE);
    // A header in a control message makes Linux omit every sticky header, including a Routing
    // header. To keep those, this packet's headers are made sticky too, until the next packet.
    const mustMerge = own && KINDS.some((kind) => sticky[kind] && !own[kind]);
    this.setSticky(mustMerge ? { ...sticky, ...own } : sticky);
    for (let tries = 1; sendMessage(this.fd, packet, mustMerge ? undefined : own) < 0; tries++) {
      const errno = native().errno();
      if (errno === constants.errno.EAGAIN) return false;
      // The error may be about an earlier packet. In that case, this call cleared it and sent
      // nothing.
      const mayBeOld = this.receivesErrors && mayBeFromIcmp(errno) && tries < MAX_TRIES;
      if (!mayBeOld || (this.readErrorQueue() === 0 && tries >= SURE_TRIES))
        throw this.sendError(packet, errno);
    }
    return true;
  }

  /** Returns the next datagram, or `undefined` if there is none. */
  receive(maxData: number, maxControl: number): Datagram | undefined {
    const datagram = receiveMessage(this.fd, maxData, maxControl);
    if (!datagram) this.throwUnlessQueued(native().errno());
    return datagram;
  }

  /** Throws the error that `receive` would, without consuming any datagrams. */
  takeError(): void {
    this.throwUnlessQueued(this.get(OPTIONS.error));
  }

  /**
   * Reports the queued ICMP errors, and returns their count. The socket stays ready until that
   * queue is empty.
   */
  readErrorQueue(): number {
    let count = 0;
    for (let i = 0; i < ERROR_BATCH; i++) {
      const error = takeQueuedError(this.fd);
      if (error === undefined) break;
      if (error === null) continue;
      this.onIcmp?.(error);
      count++;
    }
    return count;
  }

  private throwUnlessQueued(errno: number): void {
    if (
      errno === 0 ||
      errno === constants.errno.EAGAIN ||
      (this.receivesErrors && mayBeFromIcmp(errno))
    )
      return;
    throw systemError("recvmsg", errno, {
      EMSGSIZE: "a router reports that a packet was too big for its next link",
    });
  }

  private sendError(packet: Packet, errno: number): Error {
    const advice = sendAdvice(this.fd, packet, errno, this.protocol !== undefined);
    return systemError("sendmsg", errno, advice);
  }
}
