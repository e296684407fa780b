// One block of memory contains a struct msghdr and everything that it points to. It is never freed
// or moved, so its addresses stay valid. Calls are synchronous, so all sockets can share it.
import {
  CMSG_LEN,
  CMSG_SPACE,
  type Cmsghdr,
  IPPROTO_IPV6,
  IPV6_HOPLIMIT,
  IPV6_PKTINFO,
  IPV6_TCLASS,
  readCmsghdr,
  writeCmsghdr,
} from "@inet/cmsg";
import { formatIPv6At } from "@inet/presentation";
import { textOf } from "../address.js";
import { type HeaderSet, KINDS, OPTION_OF } from "../headers.js";
import type { Packet } from "../send/packet.js";
import type { RemoteInfo } from "../types.js";
import { native } from "./native.js";

export const MAX_DATA = 65_535;

/** The maximum space for received headers. */
export const MAX_CONTROL = 65_536;

export const SOCKADDR_SIZE = 28;

/** Offsets in the block: struct msghdr, struct iovec, then the three areas. */
const enum At {
  NamePointer = 0,
  NameLength = 8,
  IovPointer = 16,
  IovCount = 24,
  ControlPointer = 32,
  ControlLength = 40,
  Flags = 48,
  DataPointer = 56,
  DataLength = 64,
  Name = 72,
  Port = Name + 2,
  Address = Name + 8,
  ScopeId = Name + 24,
  Control = 104,
  /**
   * Every datagram arrives with its packet info, hop limit and traffic class, which come before its
   * headers.
   */
  Headers = Control + 40 + 24 + 24,
  Data = Headers + 65_536,
}

const IPV6_DONTFRAG = 62;

const MSG_ERRQUEUE = 0x2000;
const MSG_CTRUNC = 0x08;
const MSG_TRUNC = 0x20;

export type Datagram = [message: Buffer, rinfo: RemoteInfo];

type Block = { memory: Buffer; pointer: bigint };

let shared: Block | undefined;

function allocate(): Block {
  const memory = Buffer.alloc(At.Data + MAX_DATA);
  const pointer = native().addressOf(memory);
  memory.writeBigUInt64LE(pointer + BigInt(At.Name), At.NamePointer);
  memory.writeBigUInt64LE(pointer + BigInt(At.DataPointer), At.IovPointer);
  memory.writeBigUInt64LE(1n, At.IovCount);
  memory.writeBigUInt64LE(pointer + BigInt(At.Control), At.ControlPointer);
  memory.writeBigUInt64LE(pointer + BigInt(At.Data), At.DataPointer);
  return { memory, pointer };
}

function block(dataLength: number, controlLength: number): Block {
  shared ??= allocate();
  shared.memory.writeUInt32LE(SOCKADDR_SIZE, At.NameLength);
  shared.memory.writeUInt32LE(dataLength, At.DataLength);
  shared.memory.writeUInt32LE(controlLength, At.ControlLength);
  return shared;
}

/** Writes a control message if there is a value, and returns where the next one goes. */
function put(memory: Buffer, at: number, type: number, value?: Uint8Array | number): number {
  if (value === undefined) return at;
  const length = typeof value === "number" ? 4 : value.length;
  writeCmsghdr(memory, at, { length: CMSG_LEN(length), level: IPPROTO_IPV6, type });
  if (typeof value === "number") memory.writeInt32LE(value, at + CMSG_LEN(0));
  else memory.set(value, at + CMSG_LEN(0));
  return at + CMSG_SPACE(length);
}

/** Calls `sendmsg`, with `headers` as control messages. The data is at most `MAX_DATA` bytes. */
export function sendMessage(fd: number, packet: Packet, headers?: HeaderSet): number {
  const { data, to, control } = packet;
  const { memory, pointer } = block(data.length, 0);
  memory.set(to, At.Name);
  memory.set(data, At.Data);
  let at = put(memory, At.Control, IPV6_PKTINFO, packet.source);
  at = put(memory, at, IPV6_HOPLIMIT, packet.hopLimit);
  at = put(memory, at, IPV6_TCLASS, packet.trafficClass);
  if (packet.dontFragment !== undefined)
    at = put(memory, at, IPV6_DONTFRAG, Number(packet.dontFragment));
  if (headers) for (const kind of KINDS) at = put(memory, at, OPTION_OF[kind], headers[kind]);
  if (control) memory.set(control, at);
  memory.writeUInt32LE(at + (control?.length ?? 0) - At.Control, At.ControlLength);
  return native().sendmsg(fd, pointer, 0);
}

/** A copy with an `ArrayBuffer` of its own, never a part of Node's pool. */
function copyOut(memory: Buffer, start: number, length: number): Buffer {
  const copy = Buffer.allocUnsafeSlow(length);
  memory.copy(copy, 0, start, start + length);
  return copy;
}

const head: Cmsghdr = { length: 0, level: 0, type: 0 };

function readControl(rinfo: RemoteInfo, control: Buffer): void {
  const size = CMSG_LEN(0);
  for (let at = 0; readCmsghdr(control, at, head); at += CMSG_SPACE(head.length - size)) {
    const data = at + size;
    // The kernel does not clear the padding, so it may contain bytes from another datagram.
    for (let i = at + head.length; i % 8 !== 0; i++) control[i] = 0;
    if (head.level !== IPPROTO_IPV6) continue;
    if (head.type === IPV6_HOPLIMIT) rinfo.hopLimit = control[data];
    else if (head.type === IPV6_TCLASS) rinfo.trafficClass = control[data];
    else if (head.type === IPV6_PKTINFO) {
      rinfo.destinationAddress = formatIPv6At(control, data);
      rinfo.interface = control.readUInt32LE(data + 16);
    } else {
      const kind = KINDS.find((candidate) => OPTION_OF[candidate] === head.type);
      if (kind && kind !== "beforeRouting")
        rinfo.headers.push({ kind, bytes: control.subarray(data, at + head.length) });
    }
  }
}

/**
 * Calls `recvmsg`, and returns `undefined` if that fails. From the error queue, it returns a sent
 * packet and its destination.
 */
export function receiveMessage(
  fd: number,
  maxData: number,
  maxControl: number,
  isErrorQueue = false,
): Datagram | undefined {
  const { memory, pointer } = block(maxData, At.Headers - At.Control + maxControl);
  const size = native().recvmsg(fd, pointer, isErrorQueue ? MSG_ERRQUEUE : 0);
  if (size < 0) return undefined;
  const flags = memory.readUInt32LE(At.Flags);
  const control = copyOut(memory, At.Control, memory.readUInt32LE(At.ControlLength));
  const rinfo: RemoteInfo = {
    address: textOf(fd, formatIPv6At(memory, At.Address), memory.readUInt32LE(At.ScopeId)),
    family: "IPv6",
    port: memory.readUInt16BE(At.Port),
    size,
    headers: [],
    truncated: (flags & MSG_TRUNC) !== 0,
    headersTruncated: (flags & MSG_CTRUNC) !== 0,
    destinationAddress: "",
    interface: 0,
    hopLimit: 0,
    trafficClass: 0,
    control,
  };
  readControl(rinfo, control);
  return [copyOut(memory, At.Data, size), rinfo];
}
