import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { escapeControls } from "../terminal/escape.js";
import { flush, isBacklogged } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { UsageError } from "../terminal/status.js";
import { type Chunks, unpack } from "./unpack.js";

const CHUNK_BYTES = 256 * 1024;

/** Files are read one after another, so one buffer serves them all. */
let buffer: Buffer | undefined;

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

/** A regular file never keeps its reader waiting, so it needs no stream. */
async function* readFile(path: string, size: number): Chunks {
  const fd = path === "-" ? 0 : openSync(path, "r");
  let done = 0;
  const describe = (): string =>
    `${Math.floor((100 * done) / size)}% of ${escapeControls(nameOf(path))}`;
  const stopProgress = size > CHUNK_BYTES ? showProgress(describe) : undefined;
  buffer ??= Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (let length = readSync(fd, buffer); length > 0; length = readSync(fd, buffer)) {
      done += length;
      yield buffer.subarray(0, length);
    }
  } finally {
    stopProgress?.();
    if (path !== "-") closeSync(fd);
  }
}

async function* readPipe(path: string): Chunks {
  await flush();
  yield* path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
}

/**
 * The bytes of a file, or for `-` of standard input, as `unpack` gives them. What was printed for a
 * chunk is sent before the next is read; only the output for small files is gathered.
 */
export async function* readSource(path: string, isText = false): Chunks {
  let raw: Chunks | undefined;
  try {
    const stats = path === "-" ? fstatSync(0) : statSync(path);
    const isSmall = stats.isFile() && stats.size < CHUNK_BYTES;
    raw = stats.isFile() ? readFile(path, stats.size) : readPipe(path);
    for await (const chunk of await unpack(raw, isText)) {
      yield chunk;
      if (!isSmall || isBacklogged()) await flush();
    }
  } catch (error) {
    raw?.return?.();
    throw new UsageError(`cannot read ${nameOf(path)}: ${(error as Error).message}`);
  }
}
