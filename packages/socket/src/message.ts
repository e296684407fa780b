// One block of memory holds a struct msghdr and all that it points to. It is never freed or moved,
// so its addresses stay good; and since calls are synchronous, every socket can share it.
import { type Cmsghdr, cmsgLength, cmsgSpace, readCmsghdr, writeCmsghdr } from "@inet/bytes";
import { type HeaderSet, IPPROTO_IPV6, KINDS, OPTION_OF, type ReceivedHeader } from "./headers.js";
import { native } from "./native.js";

export const MAX_DATA = 65_535;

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
  Control = 104,
  Data = Control + 65_536,
}

export const MAX_CONTROL: number = At.Data - At.Control;

const MSG_CTRUNC = 0x08;
const MSG_TRUNC = 0x20;

export type Datagram = {
  data: Buffer;
  from: Uint8Array;
  headers: ReceivedHeader[];
  truncated: boolean;
  headersTruncated: boolean;
};

type Block = { memory: Buffer; name: Uint8Array; pointer: bigint };

let shared: Block | undefined;

function allocate(): Block {
  const memory = Buffer.alloc(At.Data + MAX_DATA);
  const pointer = native().addressOf(memory);
  memory.writeBigUInt64LE(pointer + BigInt(At.Name), At.NamePointer);
  memory.writeBigUInt64LE(pointer + BigInt(At.DataPointer), At.IovPointer);
  memory.writeBigUInt64LE(1n, At.IovCount);
  memory.writeBigUInt64LE(pointer + BigInt(At.Control), At.ControlPointer);
  memory.writeBigUInt64LE(pointer + BigInt(At.Data), At.DataPointer);
  return { memory, pointer, name: memory.subarray(At.Name, At.Name + SOCKADDR_SIZE) };
}

function block(dataLength: number, controlLength: number): Block {
  shared ??= allocate();
  shared.memory.writeUInt32LE(SOCKADDR_SIZE, At.NameLength);
  shared.memory.writeUInt32LE(dataLength, At.DataLength);
  shared.memory.writeUInt32LE(controlLength, At.ControlLength);
  return shared;
}

/** `sendmsg`, with `headers` as control messages. `data` is at most `MAX_DATA` bytes. */
export function sendMessage(
  fd: number,
  data: Uint8Array,
  to: Uint8Array,
  headers?: HeaderSet,
): number {
  const { memory, name, pointer } = block(data.length, 0);
  name.set(to);
  memory.set(data, At.Data);
  let at: number = At.Control;
  for (const kind of KINDS) {
    const header = headers?.[kind];
    if (!header) continue;
    const head = {
      length: cmsgLength(header.length, "linux"),
      level: IPPROTO_IPV6,
      type: OPTION_OF[kind],
    };
    writeCmsghdr(memory, at, head, "linux");
    memory.set(header, at + cmsgLength(0, "linux"));
    at += cmsgSpace(header.length, "linux");
  }
  memory.writeUInt32LE(at - At.Control, At.ControlLength);
  return native().sendmsg(fd, pointer, 0);
}

function copyOut(memory: Buffer, start: number, end: number): Buffer {
  const copy = Buffer.allocUnsafe(end - start);
  memory.copy(copy, 0, start, end);
  return copy;
}

function readHeaders(memory: Buffer): ReceivedHeader[] {
  const headers: ReceivedHeader[] = [];
  const head: Cmsghdr = { length: 0, level: 0, type: 0 };
  const end = At.Control + memory.readUInt32LE(At.ControlLength);
  const size = cmsgLength(0, "linux");
  for (
    let at: number = At.Control;
    at + size <= end;
    at += cmsgSpace(head.length - size, "linux")
  ) {
    readCmsghdr(memory, at, head, "linux");
    const kind = KINDS.find((candidate) => OPTION_OF[candidate] === head.type);
    if (head.level !== IPPROTO_IPV6 || !kind || kind === "beforeRouting") continue;
    headers.push({ kind, bytes: copyOut(memory, at + size, at + head.length) });
  }
  return headers;
}

/** `recvmsg`; nothing if it failed. `from` is good until the next call, and the rest are copies. */
export function receiveMessage(
  fd: number,
  maxData: number,
  maxControl: number,
): Datagram | undefined {
  const { memory, name, pointer } = block(maxData, maxControl);
  const length = native().recvmsg(fd, pointer, 0);
  if (length < 0) return undefined;
  const flags = memory.readUInt32LE(At.Flags);
  return {
    data: copyOut(memory, At.Data, At.Data + length),
    from: name,
    headers: readHeaders(memory),
    truncated: (flags & MSG_TRUNC) !== 0,
    headersTruncated: (flags & MSG_CTRUNC) !== 0,
  };
}
