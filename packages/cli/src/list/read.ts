// Feeds arguments and files to @inet/lists, and words what it says for a terminal.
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

/** What a list is read with, and who takes its entries. */
export type Reading<Of extends Kind> = {
  kind: Of;
  options: ListOptions;
  consumer: Consumer<ListValues[Of]>;
  /** Takes the entries of files in place of `consumer`. */
  list?: Of extends "prefixes" ? CidrList : never;
  /** The most bytes that are read between two pauses. */
  pieceBytes?: number;
};

/** Batches are small, since V8 moves entries that wait for long to the old part of the heap, which then grows. */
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

/** Reads entries that were given as arguments. `fileOption` is where the name of a file belongs. */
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
    const hint = `a file has this name, and ${fileOption} reads it`;
    if ("message" in read) {
      consumer.refuse(entry, isFile(argument) ? hint : read.message);
      continue;
    }
    if (kind === "names" && isFile(argument)) note(`${argument} is taken for a host; ${hint}`);
    consumer.take(read.value, entry);
  }
}

/** Reads a list from arguments, else files, else standard input. It pauses after each block. */
async function* readList<Of extends Kind>(
  texts: string[],
  reading: Reading<Of>,
): AsyncGenerator<void> {
  const { options } = reading;
  if (texts.length === 0) {
    for (const path of options.file ?? ["-"]) yield* readFile(path, reading);
    return;
  }
  if (options.file) throw new UsageError("give either arguments or --file, not both");
  if ((options.column || options.extract) && !options.hasTwoInputs) {
    throw new UsageError(
      `--${options.extract ? "extract" : "column"} reads --file or standard input, not arguments`,
    );
  }
  recordUse(options, false);
  readArguments(texts, reading);
  yield;
}

/** Hands a whole list to its consumer, or as much as it takes until `isDone`. */
export async function consumeList<Of extends Kind>(
  texts: string[],
  reading: Reading<Of>,
  isDone?: () => boolean,
): Promise<void> {
  for await (const _ of readList(texts, reading)) if (isDone?.()) return;
}

/** The entries of a list in batches, the bad ones too, for a command that takes its time over each. */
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
