// Reads gzip (RFC 1952) with Node's zlib. Its own gunzip drops the last output if a checksum is wrong or
// junk follows, so it gets only the compressed data of each member.
//
//   member | 1f 8b 08 | flags | time (4) | hints (2) | optional fields | data | CRC (4) | size (4) |
import { concatBytes } from "../copy.js";
import type { Gunzip } from "./gunzip.js";

type Inflater = {
  bytesWritten: number;
  on(event: string, listener: (value: never) => void): Inflater;
  write(data: Uint8Array, done: (error?: unknown) => void): void;
  destroy(): void;
};

export type Zlib = {
  createInflateRaw(options: { chunkSize: number }): Inflater;
  crc32(data: Uint8Array, crc: number): number;
};

const enum Flag {
  HeaderCrc = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
}

const TRAILER = 8;
const MAX_HEADER = 131_072;

/** The length of the header at the start of the bytes. It may exceed the bytes available. */
function headerLength(bytes: Uint8Array): number {
  const isHeader = [0x1f, 0x8b, 8].every((byte, i) => (bytes[i] ?? byte) === byte);
  if (!isHeader || bytes[3] > 31) throw new Error("no gzip header");
  const flags = bytes[3];
  let length = flags & Flag.Extra ? 12 + (bytes[10] | (bytes[11] << 8)) : 10;
  for (const text of [Flag.Name, Flag.Comment])
    if (flags & text) length = bytes.indexOf(0, length) + 1 || bytes.length + 1;
  if (length > MAX_HEADER) throw new Error("gzip header too long");
  return flags & Flag.HeaderCrc ? length + 2 : length;
}

export function gunzipWith(zlib: Zlib, output: Uint8Array[]): Gunzip {
  let part: "header" | "data" | "trailer" = "header";
  /** The start of a header or a trailer that is not complete yet. */
  let held: Uint8Array = new Uint8Array(0);
  let inflater: Inflater;
  let settle: (error?: unknown) => void;
  let [crc, size] = [0, 0];

  function startMember(): void {
    // A large buffer saves trips to the thread pool, but not for files of many small members.
    const chunkSize = size > 0 && size <= 1 << 16 ? 1 << 16 : 1 << 20;
    [crc, size] = [0, 0];
    inflater = zlib.createInflateRaw({ chunkSize }).on("error", (error) => settle(error));
    inflater.on("data", (chunk: Uint8Array) => {
      [crc, size] = [zlib.crc32(chunk, crc), size + chunk.length];
      output.push(chunk);
    });
  }

  /** Returns how many of the bytes were used, or -1 if they are too few. */
  async function readPart(bytes: Uint8Array): Promise<number> {
    if (part === "data") {
      const before = inflater.bytesWritten;
      const error = await new Promise((resolve) => {
        settle = resolve;
        inflater.write(bytes, resolve);
      });
      if (error) throw error;
      if (inflater.bytesWritten - before < bytes.length) part = "trailer";
      return inflater.bytesWritten - before;
    }
    // Tapes and some tools pad a file with zeros.
    if (part === "header" && bytes[0] === 0)
      return bytes.some(Boolean) ? bytes.findIndex(Boolean) : bytes.length;
    const length = part === "header" ? headerLength(bytes) : TRAILER;
    if (length > bytes.length) return -1;
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    if (part === "header") startMember();
    else if (view.getUint32(0, true) === crc && view.getUint32(4, true) === size >>> 0)
      inflater.destroy();
    else throw new Error("bad gzip checksum");
    part = part === "header" ? "data" : "header";
    return length;
  }

  return {
    async write(piece): Promise<void> {
      if (!piece && (part !== "header" || held.length > 0)) throw new Error("truncated");
      if (!piece) return;
      let rest = held.length > 0 ? concatBytes([held, piece]) : piece;
      while (rest.length > 0) {
        const used = await readPart(rest);
        if (used < 0) break;
        rest = rest.subarray(used);
      }
      held = concatBytes([rest]);
    },
    close: () => inflater?.destroy(),
  };
}
