// Feeds arguments and files to @inet/lists, and formats its messages for the terminal.
import { isInetError } from "@inet/bytes";
import type { CidrList } from "@inet/cidr";
import { createListReader, type ListReader, type ListValues, readListEntry } from "@inet/lists";
import { isFile, nameOf, readSource } from "../input/source.js";
import { complain, note } from "../terminal/output.js";
import { UsageError } from "../terminal/status.js";
import type { Consumer, Entry, Picked } from "./entry.js";
import { entryOptions, type ListOptions } from "./options.js";
import { recordUse } from "./unused.js";

type Kind = keyof ListValues;

/** How to read a list, and where its entries go. */
export type Reading<Of extends Kind> = {
  kind: Of;
  options: ListOptions;
  consumer: Consumer<ListValues[Of]>;
  /** Receives the entries from files instead of `consumer`. */
  list?: Of extends "prefixes" ? CidrList : never;
  /** The maximum number of bytes to read between pauses. */
  pieceBytes?: number;
};

/** Batches are small because V8 promotes long-lived entries to the old generation, which then grows. */
const BATCH_BYTES = 2048;

function openReader<Of extends Kind>(
  path: string,
  { kind, options, consumer, list }: Reading<Of>,
): ListReader {
  const { column, extract, strict, hasTwoInputs } = options;
  const origin = path === "-" ? "line" : `${path}, line`;
  return createListReader(
    kind,
    list ?? {
      ...consumer,
      take: (value, number, text) => consumer.take(value, { origin, number, text }),
    },
    {
      ...entryOptions(options, kind !== "names"),
      column,
      extract,
      strict,
      keepsPlain: hasTwoInputs,
      onProblem({ line: number, text, message }): void {
        if (number > 0) consumer.refuse({ origin, number, text }, message);
        else complain(`${nameOf(path)}: ${message}`);
      },
      onNote: ({ message }) => note(`${nameOf(path)}: ${message}`),
    },
  );
}

async function* readFile<Of extends Kind>(
  path: string,
  reading: Reading<Of>,
): AsyncGenerator<void> {
  const { pieceBytes = Number.POSITIVE_INFINITY } = reading;
  try {
    const reader = openReader(path, reading);
    for await (const chunk of readSource(path)) {
      for (let at = 0; at < chunk.length; at += pieceBytes)
        yield reader.write(chunk.subarray(at, at + pieceBytes));
    }
    recordUse(reading.options, reader.end());
    yield;
  } catch (error) {
    if (!isInetError(error)) throw error;
    throw new UsageError(
      error.code === "BAD_LIST" ? `${nameOf(path)}: ${error.message}` : error.message,
    );
  }
}

/** Reads entries passed as arguments. `fileOption` is the option to suggest if one is a file name. */
export function readArguments<Of extends Kind>(
  texts: string[],
  { kind, options, consumer }: Reading<Of>,
  origin = "argument",
  fileOption = "--file",
): void {
  for (const [i, argument] of texts.entries()) {
    const read = readListEntry(kind, argument, {
      ...entryOptions(options),
      onNote: ({ message }) => note(`${origin} ${i + 1}: ${message}`),
    });
    const entry: Entry = { origin, number: i + 1, text: read.text };
    const hint = `a file with this name exists; use ${fileOption} to read it`;
    if ("message" in read) {
      consumer.refuse(entry, isFile(argument) ? hint : read.message);
      continue;
    }
    if (kind === "names" && isFile(argument))
      note(`treating ${argument} as a host name, but ${hint}`);
    consumer.take(read.value, entry);
  }
}

/**
 * Reads a list from the arguments, from files, or by default from standard input. Yields after each
 * block.
 */
async function* readList<Of extends Kind>(
  texts: string[],
  reading: Reading<Of>,
): AsyncGenerator<void> {
  const { options } = reading;
  if (texts.length === 0) {
    for (const path of options.file ?? ["-"]) yield* readFile(path, reading);
    return;
  }
  if (options.file) throw new UsageError("use either arguments or --file, not both");
  if ((options.column || options.extract) && !options.hasTwoInputs) {
    throw new UsageError(
      `--${options.extract ? "extract" : "column"} applies to --file or standard input, not to arguments`,
    );
  }
  recordUse(options, false);
  readArguments(texts, reading);
  yield;
}

/** Passes a whole list to its consumer, stopping early if `isDone` returns true. */
export async function consumeList<Of extends Kind>(
  texts: string[],
  reading: Reading<Of>,
  isDone?: () => boolean,
): Promise<void> {
  for await (const _ of readList(texts, reading)) if (isDone?.()) return;
}

/**
 * Yields a list's entries in batches, including invalid ones, for commands that do slow work on each
 * entry.
 */
export async function* readBatches<Of extends Kind>(
  texts: string[],
  kind: Of,
  options: ListOptions,
): AsyncGenerator<Picked<ListValues[Of]>[]> {
  const batch: Picked<ListValues[Of]>[] = [];
  const consumer: Consumer<ListValues[Of]> = {
    take: (value, entry) => batch.push({ ...entry, value }),
    refuse: (entry, reason) => batch.push({ ...entry, reason }),
  };
  for await (const _ of readList(texts, { kind, options, consumer, pieceBytes: BATCH_BYTES }))
    yield batch.splice(0);
}
