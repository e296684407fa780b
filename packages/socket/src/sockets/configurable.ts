import { EventEmitter } from "node:events";
import { isBytes, requireUint } from "@inet/bytes";
import { IPPROTO_IPV6 } from "@inet/cmsg";
import { readAddress, readInterface, toSockaddr } from "../address.js";
import { type Advice, refuse, stateError } from "../errors.js";
import { copyHeader, type HeaderKind, KINDS, OPTION_OF, requireKind } from "../headers.js";
import type { Descriptor } from "../kernel/descriptor.js";
import { OPTIONS, type SocketOption } from "../kernel/options.js";
import type { Defaults } from "../send/packet.js";
import { readSource } from "../send/source.js";
import type { SocketEvents, SocketSettings, Source } from "../types.js";

export const MAX_INT: number = 2 ** 31 - 1;
const MAX_OPTION_BYTES = 65_536;

const NO_INTERFACE = "there is no such interface, or no route to the group; name an interface";

const MEMBERSHIP_ADVICE: Advice = {
  EINVAL: "the group must be a multicast address in ff00::/8",
  ENODEV: NO_INTERFACE,
  EADDRINUSE: "the socket is already in this group",
  EADDRNOTAVAIL: "the membership does not exist, or already exists",
};

/** A group's bytes, and its interface, which may be given separately or as the group's zone. */
function readGroup(
  fd: number,
  group: string,
  given?: string | number,
): { address: Uint8Array; index: number } {
  const { address, index } = readAddress(fd, group);
  return { address, index: readInterface(fd, given) || index };
}

/** A `struct ipv6_mreq`. */
function groupRequest(fd: number, group: string, given?: string | number): Uint8Array {
  const { address, index } = readGroup(fd, group, given);
  return toRequest(20, [0, address], [16, indexBytes(index)]);
}

/** A `struct group_source_req`, whose socket addresses take 128 bytes each. */
function sourceRequest(
  fd: number,
  source: string,
  group: string,
  given?: string | number,
): Uint8Array {
  const { index } = readGroup(fd, group, given);
  return toRequest(
    264,
    [0, indexBytes(index)],
    [8, toSockaddr(fd, group, 0)],
    [136, toSockaddr(fd, source, 0)],
  );
}

function indexBytes(index: number): Uint8Array {
  return new Uint8Array(Uint32Array.of(index).buffer);
}

function toRequest(size: number, ...fields: [offset: number, bytes: Uint8Array][]): Uint8Array {
  const request = new Uint8Array(size);
  for (const [offset, bytes] of fields) request.set(bytes, offset);
  return request;
}

function readOption(level: number, name: number): SocketOption {
  return [
    requireUint(level, MAX_INT, "the level"),
    requireUint(name, MAX_INT, "the option's number"),
  ];
}

/** The part of a socket that sets and reads its options. */
export class Configurable extends EventEmitter<SocketEvents> implements SocketSettings {
  protected state: "open" | "closing" | "closed" = "open";
  protected readonly defaults: Defaults = { sticky: {}, source: undefined };

  constructor(protected readonly descriptor: Descriptor) {
    super();
  }

  setHeader(kind: HeaderKind, header: Uint8Array | null): this {
    this.requireOpen();
    requireKind(kind);
    const sticky = {
      ...this.defaults.sticky,
      [kind]: header === null ? undefined : copyHeader(header),
    };
    this.descriptor.setSticky(sticky);
    this.defaults.sticky = sticky;
    return this;
  }

  // Linux ignores the address of a sticky IPV6_PKTINFO, so it goes with each packet.
  setSource(source: Source | null): this {
    this.requireOpen();
    if (source !== null && source?.sourceAddress === undefined && source?.interface === undefined) {
      refuse("setSource takes a sourceAddress, an interface or both, or null");
    }
    this.defaults.source = source === null ? undefined : readSource(this.descriptor.fd, source);
    return this;
  }

  setTrafficClass(trafficClass: number): this {
    this.#set(OPTIONS.trafficClass, requireUint(trafficClass, 255, "the traffic class"));
    return this;
  }

  setTTL(hopLimit: number): number {
    this.#set(OPTIONS.unicastHops, requireUint(hopLimit, 255, "the hop limit"));
    return hopLimit;
  }

  setMulticastTTL(hopLimit: number): number {
    this.#set(OPTIONS.multicastHops, requireUint(hopLimit, 255, "the hop limit"));
    return hopLimit;
  }

  setMulticastLoopback(flag: boolean): boolean {
    this.#set(OPTIONS.multicastLoop, flag ? 1 : 0);
    return flag;
  }

  setMulticastInterface(given: string | number): void {
    this.#set(
      OPTIONS.multicastInterface,
      readInterface(this.openFd(), given),
      "setMulticastInterface",
      {
        ENODEV: "there is no such interface",
      },
    );
  }

  addMembership(group: string, given?: string | number): void {
    this.#set(
      OPTIONS.joinGroup,
      groupRequest(this.openFd(), group, given),
      "addMembership",
      MEMBERSHIP_ADVICE,
    );
  }

  dropMembership(group: string, given?: string | number): void {
    this.#set(
      OPTIONS.leaveGroup,
      groupRequest(this.openFd(), group, given),
      "dropMembership",
      MEMBERSHIP_ADVICE,
    );
  }

  addSourceSpecificMembership(source: string, group: string, given?: string | number): void {
    this.#set(
      OPTIONS.joinSource,
      sourceRequest(this.openFd(), source, group, given),
      "addSourceSpecificMembership",
      MEMBERSHIP_ADVICE,
    );
  }

  dropSourceSpecificMembership(source: string, group: string, given?: string | number): void {
    this.#set(
      OPTIONS.leaveSource,
      sourceRequest(this.openFd(), source, group, given),
      "dropSourceSpecificMembership",
      {
        ...MEMBERSHIP_ADVICE,
        EINVAL: "the socket is not in this group",
      },
    );
  }

  setBroadcast(flag: boolean): void {
    this.#set(OPTIONS.broadcast, flag ? 1 : 0);
  }

  setRecvBufferSize(size: number): void {
    this.#set(OPTIONS.receiveBuffer, requireUint(size, MAX_INT, "the size"));
  }

  setSendBufferSize(size: number): void {
    this.#set(OPTIONS.sendBuffer, requireUint(size, MAX_INT, "the size"));
  }

  getRecvBufferSize(): number {
    this.requireOpen();
    return this.descriptor.get(OPTIONS.receiveBuffer);
  }

  getSendBufferSize(): number {
    this.requireOpen();
    return this.descriptor.get(OPTIONS.sendBuffer);
  }

  setOption(level: number, name: number, value: number | Uint8Array): void {
    const option = readOption(level, name);
    const isInt =
      Number.isInteger(value) && (value as number) >= -(2 ** 31) && (value as number) < 2 ** 32;
    if (!isInt && !isBytes(value))
      refuse("an option's value must be a 32-bit integer or a Uint8Array");
    // The socket must track its sticky headers, or per-packet headers would overwrite them.
    const kind = level === IPPROTO_IPV6 && KINDS.find((one) => OPTION_OF[one] === name);
    if (kind)
      this.setHeader(kind, (value as Uint8Array).length === 0 ? null : (value as Uint8Array));
    else this.#set(option, value);
  }

  getOption(level: number, name: number, length = 4): Uint8Array {
    this.requireOpen();
    // The previous packet's headers may still be set in place of the sticky ones.
    this.descriptor.setSticky(this.defaults.sticky);
    return this.descriptor.getBytes(
      readOption(level, name),
      requireUint(length, MAX_OPTION_BYTES, "the length"),
    );
  }

  /** The file descriptor. After the socket is closed, the number may belong to another file. */
  protected openFd(): number {
    this.requireOpen();
    return this.descriptor.fd;
  }

  protected requireOpen(): void {
    if (this.state !== "open")
      throw stateError("ERR_SOCKET_DGRAM_NOT_RUNNING", "the socket is closed");
  }

  #set(option: SocketOption, value: number | Uint8Array, syscall?: string, advice?: Advice): void {
    this.requireOpen();
    this.descriptor.set(option, value, syscall, advice);
  }
}
