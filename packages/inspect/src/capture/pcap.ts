// The pcap format. The magic number gives the byte order and the timestamp resolution.
//
//   file     | magic (4) | version (4) | reserved (8) | snap length (4) | link type (4) |
//   record   | seconds (4) | fraction (4) | captured length (4) | original length (4) | bytes ... |
import { type Format, type Frames, requireRecordSize } from "./format.js";

const FILE_HEADER = 24;
const NANOSECONDS = 0xa1b23c4d;

/** The size of a record's header, by magic number: microseconds, nanoseconds, and a patched libpcap's. */
const RECORD_HEADERS: Map<number, number> = new Map([
  [0xa1b2c3d4, 16],
  [NANOSECONDS, 16],
  [0xa1b2cd34, 24],
]);

/** Returns a parser if these first four bytes identify a pcap file. */
export function pcapFormat(start: DataView, frames: Frames): Format | undefined {
  const isLittle = RECORD_HEADERS.has(start.getUint32(0, true));
  const header = RECORD_HEADERS.get(start.getUint32(0, isLittle));
  if (!header) return undefined;
  const perMillisecond = start.getUint32(0, isLittle) === NANOSECONDS ? 1e6 : 1e3;
  let link: number | undefined;
  return (bytes, view, at) => {
    const left = bytes.length - at;
    if (link === undefined) {
      if (left < FILE_HEADER) return -FILE_HEADER;
      // The upper bits describe a checksum after each frame.
      link = view.getUint32(at + 20, isLittle) & 0xffff;
      return FILE_HEADER;
    }
    if (left < header) return -header;
    const size = requireRecordSize(frames, header + view.getUint32(at + 8, isLittle));
    if (left < size) return -size;
    frames.last = {
      frame: ++frames.count,
      time: 1000 * view.getUint32(at, isLittle) + view.getUint32(at + 4, isLittle) / perMillisecond,
      linkType: link,
      bytes: bytes.subarray(at + header, at + size),
      length: view.getUint32(at + 12, isLittle),
    };
    return size;
  };
}
