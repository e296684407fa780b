// What a file's first bytes say about it: how it is packed, and how its text is encoded.
import { detectEncoding } from "@inet/bytes";

/** A chunk is good until the next one is asked for, since a source may use its buffer again. */
export type Chunks = AsyncIterableIterator<Buffer>;

/** Packed files that are not read, by their first bytes in hex. */
const ARCHIVES: [start: RegExp, name: string][] = [
  [/^504b0304/, "a zip archive or a spreadsheet; unpack it, or save it as CSV"],
  [/^425a683[1-9]/, "packed with bzip2; unpack it first"],
  [/^fd377a58/, "packed with xz; unpack it first"],
  [/^28b52ffd/, "packed with zstd; unpack it first"],
];

/** The first bytes, at least four if there are so many, and all the chunks again. */
async function peek(chunks: Chunks): Promise<[start: Buffer, all: Chunks]> {
  let start: Buffer = Buffer.alloc(0);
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

async function* gunzip(chunks: Chunks): Chunks {
  const { createGunzip } = await import("node:zlib");
  const { pipeline } = await import("node:stream");
  async function* copies(): Chunks {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  try {
    yield* pipeline(copies, createGunzip({ chunkSize: 256 * 1024 }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith("Z_")
      ? new Error(`its gzip data is cut short or damaged (${message})`)
      : error;
  }
}

async function* recode(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** Unpacks gzip. If `isText`, it also recodes UTF-16 as UTF-8, so that lines split one way. */
export async function unpack(chunks: Chunks, isText: boolean): Promise<Chunks> {
  let [start, all] = await peek(chunks);
  const hex = start.toString("hex", 0, 4);
  const archive = ARCHIVES.find(([pattern]) => pattern.test(hex));
  if (archive) throw new Error(`it is ${archive[1]}`);
  if (hex.startsWith("1f8b")) [start, all] = await peek(gunzip(all));
  const encoding = isText ? detectEncoding(start) : "utf-8";
  if (!encoding) throw new Error("it is UTF-32 or binary; save it as UTF-8 or UTF-16");
  return encoding === "utf-8" ? all : recode(all, encoding);
}
