// The entry for tools: a reader of any kind of list, and of one entry.
import { concatBytes, decodeLine, InetError, isBytes } from "@inet/bytes";
import { endpoints } from "./entry/endpoint.js";
import type { Grammar } from "./entry/grammar.js";
import { prefixes } from "./entry/join.js";
import { hasImplausible } from "./entry/masks.js";
import { names } from "./entry/name.js";
import { Extractor } from "./extract/extractor.js";
import { Decoder } from "./input/decoder.js";
import { isLineEnd, MAX_LINE_BYTES } from "./input/lines.js";
import { RowReader } from "./input/rows.js";
import { Job, quote } from "./job.js";
import { isBare, numberedFields } from "./layout/decide.js";
import { isDelegated } from "./layout/delegated.js";
import { cleanEntry, contentOf } from "./text/fields.js";
import type { ListReader, ListSink, ListValues, ReaderOptions } from "./types.js";

function checkOptions(options: ReaderOptions): void {
  const { column, extract, strict, decimal, legacy, onProblem, onNote } = options;
  const refuse = (message: string): never => {
    throw new InetError("BAD_ARGUMENT", message);
  };
  if (
    column !== undefined &&
    !(typeof column === "string" ? column.trim() : Number.isInteger(column) && column >= 0)
  )
    refuse("a column is a number from 1, or a name");
  if ([column !== undefined, extract, strict].filter(Boolean).length > 1)
    refuse("give only one of column, extract and strict");
  if (decimal && legacy) refuse("give only one of decimal and legacy");
  if ([onProblem, onNote].some((one) => one !== undefined && typeof one !== "function"))
    refuse("onProblem and onNote are functions");
}

function jobOf<Kind extends keyof ListValues>(
  kind: Kind,
  sink: ListSink<ListValues[Kind]>,
  given: ReaderOptions,
): Job<ListValues[Kind]> {
  if (typeof given !== "object")
    throw new InetError("BAD_ARGUMENT", "the options must be an object");
  const options = { ...given };
  checkOptions(options);
  const grammars = { prefixes, addresses: endpoints, names: () => names };
  if (!Object.hasOwn(grammars, kind) || (kind === "names" && options.extract))
    throw new InetError(
      "BAD_ARGUMENT",
      "a list has prefixes, addresses or names, and names cannot be extracted",
    );
  const job = new Job(grammars[kind](options) as Grammar<ListValues[Kind]>, sink, options);
  numberedFields(job);
  return job;
}

/** Extracts from free text, unless its first line shows a layout that is read row by row. */
function extractOrRows<Value extends object>(job: Job<Value>): ListReader {
  const hasNetworks = job.grammar.noun === "prefix";
  let reader: ListReader | undefined =
    hasNetworks || job.options.keepsPlain ? undefined : new Extractor(job);
  let held: Uint8Array[] = [];
  let size = 0;

  function decide(isLast: boolean): void {
    const start = concatBytes(held);
    const sample = start.subarray(0, MAX_LINE_BYTES);
    const end = isLast && size <= MAX_LINE_BYTES ? size : sample.findLastIndex(isLineEnd) + 1;
    const first = decodeLine(sample.subarray(0, end))
      .split(/[\r\n]/)
      .find(contentOf);
    if (first === undefined && !isLast && size <= MAX_LINE_BYTES) return;
    const hasRows =
      first &&
      ((hasNetworks && isDelegated(first)) || (job.options.keepsPlain && isBare(job, first)));
    reader = hasRows ? new RowReader(job) : new Extractor(job);
    held = [];
    reader.write(start);
  }

  return {
    write(chunk): void {
      if (reader) {
        reader.write(chunk);
        return;
      }
      held.push(concatBytes([chunk]));
      size += chunk.length;
      if (size > MAX_LINE_BYTES || chunk.some(isLineEnd)) decide(false);
    },
    end(): boolean {
      if (!reader) decide(true);
      return (reader as ListReader).end();
    },
  };
}

/**
 * Returns a reader for one list of prefixes, addresses or host names, which hands each entry to `sink`
 * as its line arrives. It is for tools; a program that wants the prefixes calls `readCidrList`. Throws
 * `BAD_ARGUMENT` for a bad option, or for two that exclude each other.
 */
export function createListReader<Kind extends keyof ListValues>(
  kind: Kind,
  sink: ListSink<ListValues[Kind]>,
  options: ReaderOptions = {},
): ListReader {
  const job = jobOf(kind, sink, options);
  const decoder = new Decoder();
  const reader = job.options.extract ? extractOrRows(job) : new RowReader(job);
  return {
    write(chunk): void {
      if (!isBytes(chunk)) throw new InetError("BAD_ARGUMENT", "a chunk is a Uint8Array");
      reader.write(decoder.decode(chunk, false));
    },
    end(): boolean {
      reader.write(decoder.decode(new Uint8Array(0), true));
      return reader.end();
    },
  };
}

/**
 * Reads one entry as a person gives it in an argument or a field of a form: an address, a prefix, a
 * range or a name. `text` in the result lacks the blanks, quotes and comment around it. For bad text,
 * the result has a `message` and an `index` in place of the `value`.
 */
export function readListEntry<Kind extends keyof ListValues>(
  kind: Kind,
  text: string,
  options: Pick<ReaderOptions, "decimal" | "legacy" | "spell" | "onNote"> = {},
): { text: string; value: ListValues[Kind] } | { text: string; message: string; index: number } {
  if (typeof text !== "string") throw new InetError("BAD_ARGUMENT", "an entry is a string");
  const job = jobOf(kind, { take(): void {} }, options);
  const picked = job.read(cleanEntry(text), "argument");
  if ("value" in picked && hasImplausible(picked.value))
    job.note(0, `read ${quote(picked.text)} as a network, with host bits and a very short length`);
  return "value" in picked
    ? picked
    : { text: picked.text, message: picked.reason, index: picked.index };
}
