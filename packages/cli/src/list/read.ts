import type { Grammar } from "../entry/grammar.js";
import { readBlocks } from "../input/blocks.js";
import { cleanEntry, contentOf } from "../input/clean.js";
import { toText } from "../input/encoding.js";
import { byStart, type Chunks, nameOf, readSource } from "../input/source.js";
import { complain, flush } from "../terminal/output.js";
import { UsageError } from "../terminal/status.js";
import type { Consumer, Entry } from "./entry.js";
import { Extractor } from "./extract.js";
import { type Layout, LineReader, MAX_LINE_BYTES } from "./line-reader.js";
import type { ListOptions } from "./options.js";
import {
  type Advice,
  firstField,
  type Picked,
  readText,
  suggestExtract,
  wholeLine,
} from "./pickers.js";
import { column } from "./table.js";

/** What a list is read with, and who takes its entries. */
export type Reading<Value extends object> = {
  grammar: Grammar<Value>;
  options: ListOptions;
  consumer: Consumer<Value>;
  /** The most bytes that are read between two pauses. */
  pieceBytes?: number;
};

/** Entries that wait for long are moved to the old part of the heap, which then grows. */
const BATCH_BYTES = 2048;

async function* inPieces(chunks: Chunks, size: number): Chunks {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += size) yield chunk.subarray(at, at + size);
  }
}

function layoutOf<Value extends object>(
  path: string,
  grammar: Grammar<Value>,
  options: ListOptions,
): Layout<Value> {
  const advice: Advice = {
    column: options.columnOption ?? "--column",
    extract: grammar.noun === "name" ? undefined : "--extract",
  };
  const wanted = options.column;
  return {
    name: nameOf(path),
    origin: path === "-" ? "line" : `${path}, line`,
    pick: options.strict
      ? wholeLine(grammar)
      : wanted
        ? column(grammar, wanted)
        : firstField(grammar, advice),
    allowsPlain: !wanted,
    hasRows: !options.strict,
    whenTooLong: ["", ...suggestExtract(advice)].join("; "),
    whenEmpty: `no ${grammar.noun}${wanted ? ` in column ${wanted}` : ""}`,
  };
}

/** Whether the first line with any content is an entry and nothing else. */
function isPlainList(start: Buffer, grammar: Grammar<object>): boolean {
  const first = start
    .toString("utf8", 0, MAX_LINE_BYTES)
    .split(/[\r\n]/)
    .map(contentOf)
    .find(Boolean);
  return first !== undefined && "value" in readText(grammar, first, true);
}

/** Reads text to its end, and pauses after each block so that the caller can flush or stop. */
export async function* readChunks<Value extends object>(
  path: string,
  chunks: Chunks,
  { grammar, options, consumer }: Reading<Value>,
): AsyncGenerator<void> {
  const layout = layoutOf(path, grammar, options);
  if (options.extract) {
    const extractor = new Extractor(
      layout.name,
      layout.origin,
      grammar,
      consumer,
      Boolean(options.decimal || options.legacy),
    );
    for await (const chunk of chunks) yield extractor.read(chunk);
    if (extractor.end()) complain(`${layout.name} has text, but no ${grammar.noun}`);
  } else {
    const reader = new LineReader(layout, consumer);
    for await (const block of readBlocks(chunks, MAX_LINE_BYTES, true)) yield reader.read(block);
    reader.end();
  }
  yield;
}

function readFile<Value extends object>(
  path: string,
  reading: Reading<Value>,
): AsyncIterable<void> {
  const { grammar, options, pieceBytes } = reading;
  return byStart(readSource(path, toText), (start, all) => {
    const isExempt =
      options.isShared && (options.column || options.extract) && isPlainList(start, grammar);
    const own = isExempt ? { ...options, column: undefined, extract: false } : options;
    return readChunks(path, pieceBytes ? inPieces(all, pieceBytes) : all, {
      ...reading,
      options: own,
    });
  });
}

/** Reads a list from arguments, else files, else standard input. It pauses after each block. */
export async function* readList<Value extends object>(
  texts: string[],
  reading: Reading<Value>,
): AsyncGenerator<void> {
  const { grammar, options, consumer } = reading;
  if (texts.length === 0) {
    for (const path of options.file ?? ["-"]) yield* readFile(path, reading);
    return;
  }
  if (options.file) throw new UsageError("give either arguments or --file, not both");
  if ((options.column || options.extract) && !options.isShared) {
    throw new UsageError(
      `--${options.extract ? "extract" : "column"} reads --file or standard input, not arguments`,
    );
  }
  for (const [i, argument] of texts.entries()) {
    const picked = readText(grammar, cleanEntry(argument), false);
    const entry = { origin: "argument", number: i + 1, text: picked.text };
    if ("value" in picked) consumer.take(picked.value, entry);
    else consumer.refuse(entry, picked.reason);
  }
  yield;
}

/** Hands a whole list to its consumer, and sends the output after each block. */
export async function consumeList<Value extends object>(
  texts: string[],
  reading: Reading<Value>,
  isDone?: () => boolean,
): Promise<void> {
  for await (const _ of readList(texts, reading)) {
    await flush();
    if (isDone?.()) return;
  }
}

/** The entries of a list in batches, the bad ones too, for a command that takes its time over each. */
export async function* readBatches<Value extends object>(
  texts: string[],
  grammar: Grammar<Value>,
  options: ListOptions,
): AsyncGenerator<(Entry & Picked<Value>)[]> {
  const batch: (Entry & Picked<Value>)[] = [];
  const consumer: Consumer<Value> = {
    take: (value, entry) => batch.push({ ...entry, value }),
    refuse: (entry, reason) => batch.push({ ...entry, reason }),
  };
  for await (const _ of readList(texts, { grammar, options, consumer, pieceBytes: BATCH_BYTES }))
    yield batch.splice(0);
}
