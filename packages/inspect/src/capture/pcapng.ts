// The pcapng format. Each section has its own byte order, and numbers its own interfaces.
//
//   block       | type (4) | size (4) | body ... | size (4) |
//   section     | byte-order magic (4) | version (4) | ...
//   interface   | link type (2) | reserved (2) | snap length (4) | options ... |
//   option      | code (2) | length (2) | value, padded to 4 bytes |
//   packet      | interface (4) | time (8) | captured length (4) | original length (4) | bytes ... | ...
//   simple      | original length (4) | bytes ... |
import { damaged, type Format, type Frames, requireRecordSize } from "./format.js";

const enum Block {
  Interface = 1,
  /** An older packet block, with a two-byte interface ID. */
  OldPacket = 2,
  SimplePacket = 3,
  Packet = 6,
  Section = 0x0a0d0d0a,
}

const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const FRAMING = 12;
/** The maximum number of interfaces in one section. */
const MAX_INTERFACES = 65_536;

/** The minimum size of each block that is read. Others are skipped without being buffered. */
const MIN_SIZES: Record<number, number | undefined> = {
  [Block.Interface]: 20,
  [Block.OldPacket]: 32,
  [Block.SimplePacket]: 16,
  [Block.Packet]: 32,
  [Block.Section]: 28,
};

/** Wireshark gives a frame number to these blocks too: journal entries, system calls and custom data. */
const NUMBERED: number[] = [9, 0x204, 0x216, 0x221, 0xbad, 0x40000bad];

const enum Option {
  End = 0,
  TimeResolution = 9,
  TimeOffset = 14,
}

/** An interface's timestamps are in ticks since `epoch`, which is in milliseconds. */
type Interface = { linkType: number; snapLength: number; perMillisecond: number; epoch: number };

function readInterface(view: DataView, body: number, end: number, isLittle: boolean): Interface {
  const found: Interface = {
    linkType: view.getUint16(body, isLittle),
    snapLength: view.getUint32(body + 4, isLittle),
    perMillisecond: 1000,
    epoch: 0,
  };
  for (let at = body + 8; at < end; ) {
    const [code, length] = [view.getUint16(at, isLittle), view.getUint16(at + 2, isLittle)];
    if (code === Option.End || at + 4 + length > end) break;
    if (code === Option.TimeResolution && length === 1) {
      // If the top bit is set, the rest is a power of 2 instead of 10.
      const power = view.getUint8(at + 4);
      found.perMillisecond = power < 128 ? 10 ** (power - 3) : 2 ** (power - 128) / 1000;
    }
    if (code === Option.TimeOffset && length === 8)
      found.epoch = 1000 * Number(view.getBigInt64(at + 4, isLittle));
    at += 4 + ((length + 3) & ~3);
  }
  return found;
}

/** Returns a parser if these first four bytes identify a pcapng file. */
export function pcapngFormat(start: DataView, frames: Frames): Format | undefined {
  if (start.getUint32(0) !== Block.Section) return undefined;
  let isLittle = true;
  let interfaces: Interface[] = [];

  function readPacket(
    type: number,
    bytes: Uint8Array,
    view: DataView,
    body: number,
    end: number,
  ): void {
    const word = (offset: number): number => view.getUint32(body + offset, isLittle);
    const isSimple = type === Block.SimplePacket;
    const id = isSimple ? 0 : type === Block.Packet ? word(0) : view.getUint16(body, isLittle);
    if (id >= interfaces.length)
      throw damaged(frames, `a packet refers to undefined interface ${id}`);
    const { linkType, snapLength, perMillisecond, epoch } = interfaces[id];
    const [from, length] = isSimple ? [body + 4, word(0)] : [body + 20, word(16)];
    const captured = isSimple ? Math.min(length, snapLength || length) : word(12);
    if (from + captured > end)
      throw damaged(
        frames,
        `a packet claims ${captured} bytes, but its block has only ${end - from}`,
      );
    frames.last = {
      frame: ++frames.count,
      time: isSimple ? undefined : epoch + (word(4) * 2 ** 32 + word(8)) / perMillisecond,
      linkType,
      bytes: bytes.subarray(from, from + captured),
      length,
    };
  }

  return (bytes, view, at) => {
    const left = bytes.length - at;
    if (left < FRAMING) return -FRAMING;
    const type = view.getUint32(at, isLittle);
    if (type === Block.Section) {
      isLittle = view.getUint32(at + 8, true) === BYTE_ORDER_MAGIC;
      if (view.getUint32(at + 8, isLittle) !== BYTE_ORDER_MAGIC)
        throw damaged(frames, "a section has no byte-order magic");
    }
    const size = view.getUint32(at + 4, isLittle);
    const minSize = MIN_SIZES[type];
    if (size < (minSize ?? FRAMING) || size % 4 !== 0)
      throw damaged(frames, `a block has an invalid length of ${size} bytes`);
    if (minSize === undefined) {
      if (NUMBERED.includes(type)) frames.count++;
      return size;
    }
    if (left < requireRecordSize(frames, size)) return -size;
    if (view.getUint32(at + size - 4, isLittle) !== size)
      throw damaged(frames, "a block's leading and trailing lengths differ");
    if (type === Block.Interface && interfaces.length === MAX_INTERFACES)
      throw damaged(frames, "a section exceeds the limit of 65,536 interfaces");
    if (type === Block.Section) interfaces = [];
    else if (type === Block.Interface)
      interfaces.push(readInterface(view, at + 8, at + size - 4, isLittle));
    else readPacket(type, bytes, view, at + 8, at + size - 4);
    return size;
  };
}
