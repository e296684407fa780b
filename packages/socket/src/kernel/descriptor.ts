import { constants } from "node:os";
import { IPPROTO_IPV6 } from "@inet/cmsg";
import { check, invalid, systemError } from "../errors.js";
import { type HeaderSet, KINDS, OPTION_OF, routingAdvice, stickyAdvice } from "../headers.js";
import type { Packet } from "../packet.js";
import { type Datagram, MAX_DATA, receiveMessage, SOCKADDR_SIZE, sendMessage } from "./message.js";
import { native } from "./native.js";
import { OPTIONS, type SocketOption } from "./options.js";
import { type Held, openSocket } from "./watcher.js";

const ALWAYS_ON: (keyof typeof OPTIONS)[] = [
  "ipv6Only",
  "receivePacketInfo",
  "receiveHopLimit",
  "receiveTrafficClass",
  "receiveHopByHop",
  "receiveRouting",
  "receiveDestination",
];

/** A non-blocking UDP socket of the kernel. Failures throw; "not now" is a result. */
export class Descriptor {
  readonly fd: number;
  readonly close: Held["close"];
  /** The sticky headers that the kernel holds. */
  private readonly applied: { -readonly [Kind in keyof HeaderSet]: HeaderSet[Kind] } = {};

  /** Opens the socket, and sets each of these options whose value is not 0. */
  constructor(settings: [SocketOption, number][]) {
    ({ fd: this.fd, close: this.close } = openSocket());
    try {
      for (const name of ALWAYS_ON) this.set(OPTIONS[name], 1);
      for (const [option, value] of settings) if (value) this.set(option, value);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  bind(address: Uint8Array): void {
    check("bind", native().bind(this.fd, address, address.length));
  }

  /** An address of no family ends the connection. */
  connect(address: Uint8Array = new Uint8Array(SOCKADDR_SIZE)): void {
    check("connect", native().connect(this.fd, address, address.length));
  }

  localAddress(): Uint8Array {
    const address = Buffer.allocUnsafeSlow(SOCKADDR_SIZE);
    check("getsockname", native().getsockname(this.fd, address, Uint32Array.of(SOCKADDR_SIZE)));
    return address;
  }

  /** `syscall` and `advice`, which is by error code, go into the error. */
  set(
    [level, name]: SocketOption,
    value: number | Uint8Array,
    syscall = "setsockopt",
    advice?: Record<string, string>,
  ): void {
    const bytes = typeof value === "number" ? Int32Array.of(value) : value;
    check(syscall, native().setsockopt(this.fd, level, name, bytes, bytes.byteLength), advice);
  }

  get([level, name]: SocketOption): number {
    const value = new Int32Array(new ArrayBuffer(4));
    check("getsockopt", native().getsockopt(this.fd, level, name, value, Uint32Array.of(4)));
    return value[0];
  }

  /** Makes these the kernel's sticky headers, with a call for each that differs. */
  apply(headers: HeaderSet): void {
    for (const kind of KINDS) {
      const header = headers[kind];
      if (header === this.applied[kind]) continue;
      const length = header?.length ?? 0;
      if (native().setsockopt(this.fd, IPPROTO_IPV6, OPTION_OF[kind], header ?? null, length) < 0) {
        const errno = native().errno();
        throw systemError("setsockopt", errno, { EINVAL: header && stickyAdvice(kind, header) });
      }
      this.applied[kind] = header;
    }
  }

  /** False if the send buffer is full. */
  send(packet: Packet): boolean {
    const { data, sticky, own, route } = packet;
    if (route && route[2] !== 2) throw invalid("sendmsg", routingAdvice(route, false));
    if (data.length > MAX_DATA) throw systemError("sendmsg", constants.errno.EMSGSIZE);
    // A header in a control message makes Linux leave out every sticky header, a route included. To
    // keep those, this packet's headers are made sticky too, until the next packet.
    const mustMerge = own && KINDS.some((kind) => sticky[kind] && !own[kind]);
    this.apply(mustMerge ? { ...sticky, ...own } : sticky);
    if (sendMessage(this.fd, packet, mustMerge ? undefined : own) >= 0) return true;
    const errno = native().errno();
    if (errno === constants.errno.EAGAIN) return false;
    throw systemError("sendmsg", errno, { EINVAL: invalidAdvice(packet) });
  }

  /** Nothing if no datagram waits. */
  receive(maxData: number, maxControl: number): Datagram | undefined {
    const datagram = receiveMessage(this.fd, maxData, maxControl);
    if (datagram) return datagram;
    const errno = native().errno();
    if (errno !== constants.errno.EAGAIN) throw systemError("recvmsg", errno);
    return undefined;
  }

  /** Throws the error that `receive` would, and leaves the datagrams where they are. */
  takeError(): void {
    const errno = this.get(OPTIONS.error);
    if (errno) throw systemError("recvmsg", errno);
  }
}

function invalidAdvice({ route, source, control }: Packet): string | undefined {
  if (route) return routingAdvice(route, false);
  if (control) return "Linux refuses one of the control messages";
  return (
    source &&
    "the source must be an address of this machine, and a link-local one needs its interface"
  );
}
