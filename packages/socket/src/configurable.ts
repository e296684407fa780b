import { EventEmitter } from "node:events";
import { InetError, requireUint } from "@inet/bytes";
import { readAddress, readInterface, toSockaddr } from "./address.js";
import { stateError } from "./errors.js";
import { copyHeader, type HeaderKind, requireKind } from "./headers.js";
import type { Descriptor } from "./kernel/descriptor.js";
import { OPTIONS, type SocketOption } from "./kernel/options.js";
import { type Defaults, toPacketInfo } from "./packet.js";
import type { SocketEvents, SocketSettings, Source } from "./types.js";

export const MAX_BUFFER: number = 2 ** 31 - 1;

const NO_INTERFACE = "there is no such interface, or no route to the group; name an interface";

const MEMBERSHIP_ADVICE: Record<string, string> = {
  EINVAL: "a group is a multicast address, in ff00::/8",
  ENODEV: NO_INTERFACE,
  EADDRINUSE: "the socket is in this group already",
  EADDRNOTAVAIL: "the socket has no such membership, or has it already",
};

/** A group's bytes, and its interface, which may be given apart or as the group's zone. */
function readGroup(group: string, given?: string | number): { address: Uint8Array; index: number } {
  const { address, index } = readAddress(group);
  return { address, index: readInterface(given) || index };
}

/** A `struct ipv6_mreq`. */
function groupRequest(group: string, given?: string | number): Uint8Array {
  const { address, index } = readGroup(group, given);
  return toRequest(20, [0, address], [16, indexBytes(index)]);
}

/** A `struct group_source_req`, whose socket addresses take 128 bytes each. */
function sourceRequest(source: string, group: string, given?: string | number): Uint8Array {
  const { index } = readGroup(group, given);
  return toRequest(
    264,
    [0, indexBytes(index)],
    [8, toSockaddr(group, 0)],
    [136, toSockaddr(source, 0)],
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

/** The part of a socket that sets and reads its options. */
export class Configurable extends EventEmitter<SocketEvents> implements SocketSettings {
  protected state: "open" | "closing" | "closed" = "open";
  protected readonly defaults: Defaults = { sticky: {}, source: undefined, peer: undefined };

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
    this.descriptor.apply(sticky);
    this.defaults.sticky = sticky;
    return this;
  }

  // Linux ignores the address of a sticky IPV6_PKTINFO, so it goes with each packet.
  setSource(source: Source | null): this {
    this.requireOpen();
    if (source !== null && source?.sourceAddress === undefined && source?.interface === undefined) {
      throw new InetError(
        "BAD_ARGUMENT",
        "setSource takes a sourceAddress, an interface or both, or null",
      );
    }
    this.defaults.source = source === null ? undefined : toPacketInfo(source);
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
    this.#set(OPTIONS.multicastInterface, readInterface(given), "setMulticastInterface", {
      ENODEV: "there is no such interface",
    });
  }

  addMembership(group: string, given?: string | number): void {
    this.#set(OPTIONS.joinGroup, groupRequest(group, given), "addMembership", MEMBERSHIP_ADVICE);
  }

  dropMembership(group: string, given?: string | number): void {
    this.#set(OPTIONS.leaveGroup, groupRequest(group, given), "dropMembership", MEMBERSHIP_ADVICE);
  }

  addSourceSpecificMembership(source: string, group: string, given?: string | number): void {
    this.#set(
      OPTIONS.joinSource,
      sourceRequest(source, group, given),
      "addSourceSpecificMembership",
      MEMBERSHIP_ADVICE,
    );
  }

  dropSourceSpecificMembership(source: string, group: string, given?: string | number): void {
    this.#set(
      OPTIONS.leaveSource,
      sourceRequest(source, group, given),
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
    this.#set(OPTIONS.receiveBuffer, requireUint(size, MAX_BUFFER, "the size"));
  }

  setSendBufferSize(size: number): void {
    this.#set(OPTIONS.sendBuffer, requireUint(size, MAX_BUFFER, "the size"));
  }

  getRecvBufferSize(): number {
    this.requireOpen();
    return this.descriptor.get(OPTIONS.receiveBuffer);
  }

  getSendBufferSize(): number {
    this.requireOpen();
    return this.descriptor.get(OPTIONS.sendBuffer);
  }

  protected requireOpen(): void {
    if (this.state !== "open")
      throw stateError("ERR_SOCKET_DGRAM_NOT_RUNNING", "the socket is closed");
  }

  #set(
    option: SocketOption,
    value: number | Uint8Array,
    syscall?: string,
    advice?: Record<string, string>,
  ): void {
    this.requireOpen();
    this.descriptor.set(option, value, syscall, advice);
  }
}
