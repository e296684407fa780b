// Standard output and standard error share one queue, with one write in progress at a time. So even if
// both go to the same full pipe, a message never lands in the middle of a line.
import { writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { escapeControls } from "./escape.js";
import { clearProgress, makeWayForProgress } from "./progress.js";
import { errorStatus, type Status } from "./status.js";

const BUFFER_SIZE = 256 * 1024;

/** Up to this many bytes, copying in a loop is faster than a call. */
const SHORT = 48;

/** A longer string consists of so many pieces that flattening and garbage-collecting it gets slow. */
const MAX_TEXT = 2048;

type Stream = NodeJS.WritableStream & { fd: number; isTTY?: boolean };
type Write = { stream: Stream; data: string | Uint8Array; whole?: Buffer };

let queue: Write[] = [];
let total = 0;
let written: Promise<void> = Promise.resolve();

// What standard output gets next: the used part of `buffer`, then `text`.
let buffer: Buffer = Buffer.allocUnsafe(BUFFER_SIZE);
let used = 0;
let text = "";

/** Buffers that have been written, ready for reuse. */
const spare: Buffer[] = [];

function enqueueBuffer(): void {
  if (used === 0) return;
  // Messages between the lines would tie up a whole buffer for each line.
  if (used < BUFFER_SIZE / 4) {
    queue.push({ stream: process.stdout, data: Buffer.from(buffer.subarray(0, used)) });
    used = 0;
    return;
  }
  queue.push({ stream: process.stdout, data: buffer.subarray(0, used), whole: buffer });
  buffer = spare.pop() ?? Buffer.allocUnsafe(BUFFER_SIZE);
  used = 0;
}

function enqueuePending(): void {
  enqueueBuffer();
  if (text) queue.push({ stream: process.stdout, data: text });
  text = "";
}

/** Moves the text into the buffer, and leaves room for `extra` bytes after it. */
function encodeText(extra: number): void {
  const size = 3 * text.length + extra;
  if (used + size > buffer.length) enqueueBuffer();
  if (size > buffer.length) buffer = Buffer.allocUnsafe(size);
  if (text) used += buffer.write(text, used);
  text = "";
}

/** Queues a line for standard output. Lines go out in batches, at the next `flush`. */
export function print(line: string): void {
  text += `${line}\n`;
  if (text.length > MAX_TEXT) encodeText(0);
}

/** Leaves room for `size` bytes in the buffer, after all that was printed before. */
function makeRoom(size: number): void {
  if (text !== "" || used + size > buffer.length) encodeText(size);
}

/**
 * Queues raw bytes for standard output, followed by a line feed if `endsLine`. A large range is not
 * copied: it creates a backlog, and must not be modified before the next `flush`.
 */
export function printBytes(bytes: Uint8Array, start: number, end: number, endsLine: boolean): void {
  if (end - start > BUFFER_SIZE / 4) {
    enqueuePending();
    queue.push({ stream: process.stdout, data: bytes.subarray(start, end) });
    start = end;
  }
  makeRoom(end - start + 1);
  const out = buffer;
  let at = used;
  if (end - start > SHORT) {
    out.set(new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start), at);
    at += end - start;
  } else {
    for (let i = start; i < end; i++) out[at++] = bytes[i];
  }
  if (endsLine) out[at++] = 0x0a;
  used = at;
}

/** Lets `write` put up to `size` bytes straight into the output. `write` returns their end offset. */
export function printInto(size: number, write: (out: Buffer, at: number) => number): void {
  makeRoom(size);
  used = write(buffer, used);
}

/** Whether so much is queued that a loop which reads no input should flush. */
export function isBacklogged(): boolean {
  return queue.length > 0;
}

/** The number of bytes written so far, for the progress line. */
export function bytesWritten(): number {
  return total;
}

/** Node's own stream ignores short writes to a file, which are the only sign of a nearly full disk. */
function writeToFile(stream: Stream, data: string | Uint8Array): void {
  try {
    writeFileSync(stream.fd, data);
  } catch (error) {
    stream.emit("error", error);
  }
}

async function writeAll(writes: Write[]): Promise<void> {
  for (const { stream, data, whole } of writes) {
    if (stream.isTTY) clearProgress();
    if (stream instanceof Socket) await new Promise((resolve) => stream.write(data, resolve));
    else writeToFile(stream, data);
    total += data.length;
    if (whole?.length === BUFFER_SIZE) spare.push(whole);
  }
}

/** Sends what is queued, and waits for a slow reader so that memory stays flat. */
export function flush(): Promise<void> {
  enqueuePending();
  const writes = queue;
  queue = [];
  if (writes.length > 0) written = written.then(() => writeAll(writes));
  return written.then(makeWayForProgress);
}

/** Queues text for standard error, after the lines before it. The caller must escape it. */
export function printToStderr(message: string): void {
  enqueuePending();
  const last = queue.at(-1);
  if (last?.stream === process.stderr) last.data += message;
  else queue.push({ stream: process.stderr, data: message });
}

/** Prints a message on standard error without changing the exit status. */
export function note(message: string): void {
  printToStderr(`inet: ${escapeControls(message)}\n`);
}

/** Reports an error on standard error, and sets the exit status. */
export function complain(message: string, status: Status = errorStatus()): void {
  process.exitCode = status;
  note(message);
}

/** A closed pipe ends the command quietly; any other failure to write is reported. */
export function stopOnWriteError(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    process.stderr.write(`inet: cannot write the output: ${error.message}\n`);
    process.exit(errorStatus());
  });
  process.stderr.on("error", () => process.exit(errorStatus()));
}
