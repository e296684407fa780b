import { createReadStream } from "node:fs";
import { Option } from "commander";
import { excerpt } from "../escape.js";
import { complain, flush, UsageError } from "../output.js";
import { cleanEntry } from "./clean.js";
import type { Refusal } from "./endpoint.js";
import { readLines } from "./lines.js";

/** One item of a list. `origin` and `number` place it for a person: "line" and 3. */
export type Entry = { origin: string; number: number; text: string };

export type ListOptions = { file?: string[] };

/** The parser of an option that may be given more than once. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function fileOption(): Option {
  return new Option(
    "-f, --file <path>",
    "read one a line from a file; - is standard input",
  ).argParser(collect);
}

/** Reports a bad entry. The command goes on, and ends with status 1. */
export function refuse(entry: Entry, reason: string): void {
  complain(`${entry.origin} ${entry.number}: "${excerpt(entry.text)}": ${reason}`);
}

async function* readFile(path: string): AsyncGenerator<Entry[]> {
  const origin = path === "-" ? "line" : `${path}, line`;
  let number = 0;
  try {
    for await (const lines of readLines(path === "-" ? process.stdin : createReadStream(path))) {
      const entries: Entry[] = [];
      for (const line of lines) {
        number++;
        const text = line === null ? "" : cleanEntry(line);
        if (text) entries.push({ origin, number, text });
        if (line === null) complain(`${origin} ${number}: the line is longer than 64 KiB`);
      }
      yield entries;
    }
  } catch (error) {
    const name = path === "-" ? "standard input" : path;
    throw new UsageError(`cannot read ${name}: ${(error as Error).message}`);
  }
}

/** The entries of a list, in batches: from arguments, else files, else standard input. */
export async function* readEntries(texts: string[], files?: string[]): AsyncGenerator<Entry[]> {
  if (texts.length === 0) {
    for (const path of files ?? ["-"]) yield* readFile(path);
    return;
  }
  if (files) throw new UsageError("give either arguments or --file, not both");
  yield texts.map((text, i) => ({ origin: "argument", number: i + 1, text: cleanEntry(text) }));
}

/** Hands on each entry that `read` accepts and reports the others, flushing after each batch. */
export async function forEachAccepted<Value extends object>(
  batches: AsyncIterable<Entry[]>,
  read: (text: string) => Value | Refusal,
  use: (value: Value, entry: Entry) => void,
): Promise<void> {
  for await (const entries of batches) {
    for (const entry of entries) {
      const result = read(entry.text);
      if ("reason" in result) refuse(entry, result.reason);
      else use(result, entry);
    }
    await flush();
  }
}
