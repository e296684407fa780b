import { constants } from "node:os";
import { AF_INET6 } from "@inet/bytes";
import { check, systemError } from "./errors.js";
import {
  type HeaderSet,
  IPPROTO_IPV6,
  KINDS,
  OPTION_OF,
  perPacketRoutingError,
  stickyAdvice,
} from "./headers.js";
import { type Datagram, MAX_DATA, receiveMessage, SOCKADDR_SIZE, sendMessage } from "./message.js";
import { native } from "./native.js";

/** A datagram to send, with the sticky headers as they were when the program sent it. */
export type Packet = { data: Uint8Array; to: Uint8Array; sticky: HeaderSet; own?: HeaderSet };

const enum Type {
  Datagram = 2,
  NonBlocking = 0x800,
  CloseOnExec = 0x80000,
}

const SOL_SOCKET = 1;
const SO_SNDBUF = 7;
const SO_RCVBUF = 8;
/** IPV6_V6ONLY, IPV6_RECVHOPOPTS, IPV6_RECVRTHDR and IPV6_RECVDSTOPTS. */
const SWITCHES: number[] = [26, 53, 56, 58];

/** A non-blocking UDP socket of the kernel. Failures throw; "not now" is a result. */
export class Descriptor {
  readonly fd: number;
  /** The sticky headers that the kernel holds. */
  private readonly applied: { -readonly [Kind in keyof HeaderSet]: HeaderSet[Kind] } = {};

  constructor(sendBufferSize?: number, recvBufferSize?: number) {
    this.fd = check(
      "socket",
      native().socket(AF_INET6, Type.Datagram | Type.NonBlocking | Type.CloseOnExec, 0),
    );
    try {
      for (const name of SWITCHES) this.setInteger(IPPROTO_IPV6, name, 1);
      if (sendBufferSize) this.setInteger(SOL_SOCKET, SO_SNDBUF, sendBufferSize);
      if (recvBufferSize) this.setInteger(SOL_SOCKET, SO_RCVBUF, recvBufferSize);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  bind(address: Uint8Array): void {
    check("bind", native().bind(this.fd, address, address.length));
  }

  localAddress(): Uint8Array {
    const address = Buffer.allocUnsafeSlow(SOCKADDR_SIZE);
    check("getsockname", native().getsockname(this.fd, address, Uint32Array.of(SOCKADDR_SIZE)));
    return address;
  }

  /** Makes these the kernel's sticky headers, with a call for each that differs. */
  apply(headers: HeaderSet): void {
    for (const kind of KINDS) {
      const header = headers[kind];
      if (header === this.applied[kind]) continue;
      if (
        native().setsockopt(
          this.fd,
          IPPROTO_IPV6,
          OPTION_OF[kind],
          header ?? null,
          header?.length ?? 0,
        ) < 0
      ) {
        const errno = native().errno();
        const advice =
          errno === constants.errno.EINVAL && header ? stickyAdvice(kind, header) : undefined;
        throw systemError("setsockopt", errno, advice);
      }
      this.applied[kind] = header;
    }
  }

  /** False if the send buffer is full. */
  send({ data, to, sticky, own }: Packet): boolean {
    if (own?.routing) throw perPacketRoutingError(own.routing);
    if (data.length > MAX_DATA) throw systemError("sendmsg", constants.errno.EMSGSIZE);
    // One control message makes Linux leave out every sticky header, a route included. To keep
    // those, this packet's headers are made sticky too, until the next packet.
    const mustMerge = own && KINDS.some((kind) => sticky[kind] && !own[kind]);
    this.apply(mustMerge ? { ...sticky, ...own } : sticky);
    if (sendMessage(this.fd, data, to, mustMerge ? undefined : own) >= 0) return true;
    this.throwUnlessBusy("sendmsg");
    return false;
  }

  /** Nothing if no datagram waits. */
  receive(maxData: number, maxControl: number): Datagram | undefined {
    const datagram = receiveMessage(this.fd, maxData, maxControl);
    if (!datagram) this.throwUnlessBusy("recvmsg");
    return datagram;
  }

  close(): void {
    native().close(this.fd);
  }

  private throwUnlessBusy(syscall: string): void {
    const errno = native().errno();
    if (errno !== constants.errno.EAGAIN) throw systemError(syscall, errno);
  }

  private setInteger(level: number, name: number, value: number): void {
    check("setsockopt", native().setsockopt(this.fd, level, name, Int32Array.of(value), 4));
  }
}
