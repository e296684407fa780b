import { closeSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { TextDecoder } from "node:util";
import { detectEncoding } from "@inet/bytes";
import { now } from "../clock.js";
import { failure } from "../errors.js";

const MAX_BYTES = 64 * 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;

/**
 * File timestamps have limited resolution. A file read this soon after a change may change again
 * unnoticed.
 */
const TICK_MS = 20;

/**
 * Each call checks the file's timestamps, with one exception. After a burst of this many calls, a
 * file that has not changed for `SETTLED_MS` is checked only once every `CHECK_MS`, until the burst
 * ends.
 */
const BURST = 64;
const CHECK_MS = 10;
const SETTLED_MS = 2000;

/** False if Node's permission model forbids reading the file. */
export function mayRead(path: string): boolean {
  return process.permission?.has("fs.read", path) !== false;
}

function tooLarge(): Error {
  return Object.assign(new Error("the file is larger than 64 MiB"), { code: "EFBIG" });
}

/** Counts as it reads, because a pipe or a device has no size. */
function readBounded(path: string, size: number): Buffer {
  if (size > MAX_BYTES) throw tooLarge();
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const fd = openSync(path, "r");
  try {
    for (let total = 0; total <= MAX_BYTES; ) {
      const length = readSync(fd, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
    throw tooLarge();
  } finally {
    closeSync(fd);
  }
}

/**
 * A line that is not UTF-8 or UTF-16 is read as Latin-1, so that the no-break space of a Windows
 * code page still separates fields.
 */
function decode(bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  if (!encoding) throw new Error("the file is UTF-32 or binary; save it as UTF-8 or UTF-16");
  const text = new TextDecoder(encoding).decode(bytes);
  if (encoding !== "utf-8" || !text.includes("\ufffd")) return text;
  const decodeLine = (line: string): string => {
    const utf8 = Buffer.from(line, "latin1").toString();
    return utf8.includes("\ufffd") ? line : utf8;
  };
  return bytes.toString("latin1").replace(/[^\r\n]+/g, decodeLine);
}

function isSame(a: Stats | undefined, b: Stats | undefined): boolean {
  // A pipe can be read only once.
  if (a && b && !a.isFile()) return a.ino === b.ino;
  return (
    a?.ino === b?.ino &&
    a?.size === b?.size &&
    a?.mtimeMs === b?.mtimeMs &&
    a?.ctimeMs === b?.ctimeMs
  );
}

/**
 * The index of a file, built on the first call and rebuilt after each change. Throws `EAI_SYSTEM`,
 * but a missing file counts as empty unless it is `required`.
 */
export function indexedFile<Index>(
  path: string,
  required: boolean,
  index: (text: string) => Index,
): () => Index {
  /**
   * `unsettled` contains the bytes of a file so new that its timestamps cannot be trusted to show a
   * change.
   */
  let known: { stats?: Stats; unsettled?: Buffer; index: Index } | undefined;
  let settledAt = 0;

  function refresh(): Index {
    const stats = statSync(path, { throwIfNoEntry: required });
    if (known && !known.unsettled && isSame(stats, known.stats)) return known.index;
    const age = stats?.isFile() ? Math.abs(Date.now() - stats.ctimeMs) : SETTLED_MS;
    const isRecent = age < TICK_MS;
    settledAt = now() + SETTLED_MS - age;
    const bytes = stats ? readBounded(path, stats.size) : Buffer.alloc(0);
    const current = known?.unsettled?.equals(bytes) ? known.index : index(decode(bytes));
    known = { stats, unsettled: isRecent ? bytes : undefined, index: current };
    return current;
  }

  /** When the checks so far would have ended, at a rate of one in `CHECK_MS`. */
  let due = 0;
  return () => {
    const time = now();
    if (known && time > settledAt && due > time + BURST * CHECK_MS) return known.index;
    due = Math.min(Math.max(due, time), time + BURST * CHECK_MS) + CHECK_MS;
    try {
      return refresh();
    } catch (error) {
      known = undefined;
      throw failure("EAI_SYSTEM", `cannot read ${path}: ${(error as Error).message}`, error);
    }
  };
}
