// Detects a file's compression and text encoding from its first bytes.
import { detectEncoding, readChunks, toHex } from "@inet/bytes";

/** A chunk is valid only until the next one is requested, because the source may reuse its buffer. */
export type Chunks = AsyncIterableIterator<Uint8Array>;

/** Unsupported compressed formats, by their magic number in hex. */
const ARCHIVES: [start: RegExp, name: string][] = [
  [/^504b0304/, "a zip archive or a spreadsheet; extract it, or save it as CSV"],
  [/^1f8b/, "gzip-compressed more than three times"],
  [/^425a683[1-9]/, "compressed with bzip2; decompress it first"],
  [/^fd377a58/, "compressed with xz; decompress it first"],
  [/^28b52ffd/, "compressed with zstd; decompress it first"],
];

/** Returns the first bytes (at least four, if available) and an iterator over the whole input. */
async function peek(chunks: Chunks): Promise<[start: Uint8Array, all: Chunks]> {
  let start: Uint8Array = Buffer.alloc(0);
  while (start.length < 4) {
    const { done, value } = await chunks.next();
    if (done) break;
    start = start.length === 0 && value.length >= 4 ? value : Buffer.concat([start, value]);
  }
  let isFirst = true;
  const all: Chunks = {
    [Symbol.asyncIterator]: () => all,
    next() {
      if (!isFirst) return chunks.next();
      isFirst = false;
      return Promise.resolve({ done: false, value: start });
    },
    return: chunks.return?.bind(chunks),
  };
  return [start, all];
}

async function* recode(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** Decompresses gzip. If `isText`, also converts UTF-16 to UTF-8, so that lines always split the same way. */
export async function unpack(chunks: Chunks, isText: boolean): Promise<Chunks> {
  let [start, all] = await peek(chunks);
  // A download may have been compressed again in transit.
  for (let layers = 0; layers < 3 && start[0] === 0x1f && start[1] === 0x8b; layers++)
    [start, all] = await peek(readChunks(all, (reason) => new Error(reason)));
  const hex = toHex(start.subarray(0, 4));
  const archive = ARCHIVES.find(([pattern]) => pattern.test(hex));
  if (archive) throw new Error(`it is ${archive[1]}`);
  const encoding = isText ? detectEncoding(start) : "utf-8";
  if (!encoding) throw new Error("it is UTF-32 or binary; save it as UTF-8 or UTF-16");
  return encoding === "utf-8" ? all : recode(all, encoding);
}
