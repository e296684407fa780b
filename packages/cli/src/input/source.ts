import { createReadStream, fstatSync, statSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { escapeControls } from "../terminal/escape.js";
import { showProgress } from "../terminal/progress.js";
import { UsageError } from "../terminal/status.js";

export type Chunks = AsyncIterable<Buffer>;

const CHUNK_BYTES = 256 * 1024;

/** Packed files that are not read, by their first bytes in hex. */
const ARCHIVES: [start: RegExp, name: string][] = [
  [/^504b0304/, "a zip archive or a spreadsheet; unpack it, or save it as CSV"],
  [/^425a683[1-9]/, "packed with bzip2; unpack it first"],
  [/^fd377a58/, "packed with xz; unpack it first"],
  [/^28b52ffd/, "packed with zstd; unpack it first"],
];

export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Hands `chunks` on through `pick`, which chooses by their first bytes: four, if there are so many. */
export async function* byStart<Item>(
  chunks: Chunks,
  pick: (start: Buffer, all: Chunks) => AsyncIterable<Item>,
): AsyncIterable<Item> {
  const rest = chunks[Symbol.asyncIterator]();
  let start: Buffer = Buffer.alloc(0);
  async function* all(): Chunks {
    yield start;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  try {
    while (start.length < 4) {
      const { done, value } = await rest.next();
      if (done) break;
      start = start.length > 0 ? Buffer.concat([start, value]) : value;
    }
    yield* pick(start, all());
  } finally {
    await rest.return?.();
  }
}

async function* gunzip(chunks: Chunks): Chunks {
  const { createGunzip } = await import("node:zlib");
  try {
    yield* pipeline(Readable.from(chunks), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith("Z_")
      ? new Error(`its gzip data is cut short or damaged (${message})`)
      : error;
  }
}

function unpack(start: Buffer, all: Chunks): Chunks {
  const hex = start.toString("hex", 0, 4);
  const archive = ARCHIVES.find(([pattern]) => pattern.test(hex));
  if (archive) throw new Error(`it is ${archive[1]}`);
  return hex.startsWith("1f8b") ? gunzip(all) : all;
}

async function* readRaw(path: string, chunkBytes: number): Chunks {
  const stats = path === "-" ? fstatSync(0) : statSync(path);
  if (path === "-" && !stats.isFile()) return yield* process.stdin;
  const file = createReadStream(path, {
    fd: path === "-" ? 0 : undefined,
    autoClose: path !== "-",
    highWaterMark: chunkBytes,
  });
  const share = (): number => Math.floor((100 * file.bytesRead) / stats.size);
  const stopProgress = showProgress(() =>
    stats.size > 0 ? `${share()}% of ${escapeControls(nameOf(path))}` : "",
  );
  try {
    yield* file;
  } finally {
    stopProgress();
  }
}

/**
 * The bytes of a file, or for `-` of standard input, unpacked if they are gzip and then passed
 * through `decode`. Whatever goes wrong in those steps is reported as a file that cannot be read.
 */
export async function* readSource(
  path: string,
  decode: (chunks: Chunks) => Chunks = (chunks) => chunks,
  chunkBytes: number = CHUNK_BYTES,
): Chunks {
  try {
    yield* decode(byStart(readRaw(path, chunkBytes), unpack));
  } catch (error) {
    throw new UsageError(`cannot read ${nameOf(path)}: ${(error as Error).message}`);
  }
}
