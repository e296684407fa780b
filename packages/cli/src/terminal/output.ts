import { once } from "node:events";
import { escapeControls } from "./escape.js";
import { clearProgress } from "./progress.js";

export const enum Status {
  BadInput = 1,
  WrongCall = 2,
}

/** The command cannot run as it was called. */
export class UsageError extends Error {}

/** The input is such that the command cannot go on. */
export class BadInput extends Error {}

let pending = "";

function writePending(): void {
  if (pending && process.stdout.isTTY) clearProgress();
  if (pending) process.stdout.write(pending);
  pending = "";
}

/** Queues a line for standard output. Lines go out in batches, at the next `flush`. */
export function print(line: string): void {
  pending += `${line}\n`;
}

/** Sends the queued lines, and waits for a slow reader so that memory stays flat. */
export async function flush(): Promise<void> {
  writePending();
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableNeedDrain) await once(stream, "drain");
  }
}

/** Reports a fault on standard error, after the lines before it, and sets the exit status. */
export function complain(message: string, status: Status = Status.BadInput): void {
  writePending();
  process.exitCode = status;
  clearProgress();
  process.stderr.write(`inet: ${escapeControls(message)}\n`);
}

/** A closed pipe ends the command quietly; any other failure to write is reported. */
export function stopOnWriteError(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    pending = "";
    if (error.code !== "EPIPE") complain(`cannot write the output: ${error.message}`);
    process.exit();
  });
  process.stderr.on("error", () => process.exit(Status.BadInput));
}
