import { InetError, isBytes, readChunks } from "@inet/bytes";
import { type CapturedPacket, findPackets } from "../layers/find.js";
import type { Recorded } from "./format.js";
import { Records } from "./records.js";

/** One frame of a capture. Its arrays are views of the input's chunks, or of a copy if it spans chunks. */
export type Frame = {
  /** The frame number, starting at 1, as in Wireshark. */
  frame: number;
  /** The capture time in fractional milliseconds since 1970. Some pcapng files omit it. */
  time?: number;
  /** The link type, from tcpdump.org's registry: 1 is Ethernet. */
  linkType: number;
  /** The captured bytes of the frame. */
  bytes: Uint8Array;
  /** The IPv6 packets, each starting at its IPv6 header: the outermost first, then any tunneled inside it. */
  packets: Uint8Array[];
  /** The parse result for each of `packets`. */
  parsed: CapturedPacket[];
  /**
   * Where the search for packets ended, such as `IPv4`, `ARP` or `EtherType 0x88e5 (MACsec)`. This text
   * is for display, and may change.
   */
  holds: string;
  /**
   * Set if the frame may contain IPv6 that was not found: the `link` type or a later `layer` is
   * unsupported, or the link-layer header is truncated (`cut`).
   */
  unread?: "link" | "layer" | "cut";
};

function frameOf({ frame, time, linkType, bytes, length }: Recorded): Frame {
  const { parsed, end } = findPackets(linkType, bytes, bytes.length < length);
  const packets = parsed.map((packet) => packet.bytes);
  return { frame, time, linkType, bytes, packets, parsed, holds: end.holds, unread: end.unread };
}

async function* inOneChunk(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  yield bytes;
}

function unreadable(reason: string): Error {
  return new InetError("BAD_CAPTURE", `cannot read the capture: ${reason}`);
}

async function* framesOf(
  chunks: AsyncIterable<Uint8Array>,
  records: Records,
): AsyncGenerator<Frame, void> {
  for await (const chunk of chunks) {
    records.write(chunk);
    for (let recorded = records.next(); recorded; recorded = records.next())
      yield frameOf(recorded);
  }
  records.end();
}

/**
 * Reads a pcap or pcapng capture, and finds the IPv6 packets in each frame. A malformed packet has
 * an `error` in `parsed`. If the file itself is corrupt, the frames before the problem are yielded,
 * and then it throws `BAD_CAPTURE` or `TRUNCATED`.
 *
 * @param input - The whole file, or a stream of its chunks. It may be gzip-compressed. A stream is
 *   read one chunk at a time, and is closed after an error or if you leave the loop early.
 *
 * @example
 * ```ts
 * import { fromHex } from "@inet/bytes";
 * import { readCapture } from "@inet/inspect";
 *
 * const empty = fromHex("d4c3b2a10200040000000000000000000000040001000000") as Uint8Array;
 * for await (const { frame, packets } of readCapture(empty)) console.log(frame, packets.length);
 * ```
 */
export function readCapture(
  input: Uint8Array | AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>,
): AsyncIterable<Frame> {
  const records = new Records();
  const chunks = readChunks(isBytes(input) ? inOneChunk(input) : input, unreadable);
  const frames = framesOf(chunks, records);
  // A generator step costs as much as reading a frame, so buffered frames are returned directly while
  // no step is pending. The final step is never subtracted from `waiting`, so no frames follow the end.
  let waiting = 0;
  const viaGenerator = async (
    step: Promise<IteratorResult<Frame>>,
  ): Promise<IteratorResult<Frame>> => {
    waiting++;
    const result = await step;
    if (!result.done) waiting--;
    return result;
  };
  const iterator: AsyncIterableIterator<Frame> = {
    [Symbol.asyncIterator]: () => iterator,
    next() {
      try {
        const recorded = waiting === 0 && records.next();
        return recorded
          ? Promise.resolve({ done: false, value: frameOf(recorded) })
          : viaGenerator(frames.next());
      } catch (error) {
        return viaGenerator(frames.throw(error));
      }
    },
    return() {
      chunks.return();
      return viaGenerator(frames.return());
    },
  };
  return iterator;
}
