import {
  closeSync,
  createReadStream,
  fstatSync,
  open,
  openSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import { Socket } from "node:net";
import { promisify } from "node:util";
import { escapeControls } from "../terminal/escape.js";
import { flush, isBacklogged } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { UsageError } from "../terminal/status.js";
import { type Chunks, unpack } from "./unpack.js";

const CHUNK_BYTES = 256 * 1024;

/** Files are read one after another, so one buffer serves them all. */
let buffer: Buffer | undefined;
let output: Stats | undefined;

export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Reading a regular file never blocks, so it needs no stream. */
async function* readFile(path: string, { size, dev, ino }: Stats): Chunks {
  output ??= fstatSync(1);
  // With `>>`, the command would read its own output forever.
  const limit = output.dev === dev && output.ino === ino ? size : Number.POSITIVE_INFINITY;
  const fd = path === "-" ? 0 : openSync(path, "r");
  let done = 0;
  const describe = (): string =>
    `${Math.floor((100 * done) / size)}% of ${escapeControls(nameOf(path))}`;
  const stopProgress = size > CHUNK_BYTES ? showProgress(describe) : undefined;
  buffer ??= Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (;;) {
      const length = readSync(fd, buffer, 0, Math.min(CHUNK_BYTES, limit - done), null);
      if (length === 0) return;
      done += length;
      yield buffer.subarray(0, length);
    }
  } finally {
    stopProgress?.();
    if (path !== "-") closeSync(fd);
  }
}

async function* readPipe(path: string, stats: Stats): Chunks {
  // If standard input is a directory, Node returns no data and no error.
  if (stats.isDirectory()) throw new Error("it is a directory");
  await flush();
  if (path === "-") return yield* process.stdin;
  if (!stats.isFIFO()) return yield* createReadStream(path);
  // A file stream's read cannot be canceled, and would stop the command from exiting early.
  yield* new Socket({ fd: await promisify(open)(path, "r"), writable: false });
}

/**
 * Yields the bytes of a file, or of standard input for `-`, decompressing gzip. The output for each
 * chunk is flushed before the next is read, except that the output for small files is batched.
 */
export async function* readSource(path: string, isText = false): AsyncIterableIterator<Buffer> {
  let raw: Chunks | undefined;
  try {
    const stats = path === "-" ? fstatSync(0) : statSync(path);
    const isSmall = stats.isFile() && stats.size < CHUNK_BYTES;
    raw = stats.isFile() ? readFile(path, stats) : readPipe(path, stats);
    for await (const { buffer, byteOffset, length } of await unpack(raw, isText)) {
      yield Buffer.from(buffer, byteOffset, length);
      if (!isSmall || isBacklogged()) await flush();
    }
  } catch (error) {
    raw?.return?.();
    throw new UsageError(`cannot read ${nameOf(path)}: ${(error as Error).message}`);
  }
}
