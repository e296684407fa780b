// The API for tools: read any kind of list, or a single entry.
import { InetError, isBytes } from "@inet/bytes";
import type { Cidr, CidrList } from "@inet/cidr";
import { addresses, names } from "./entry/hosts.js";
import { isImplausible } from "./entry/masks.js";
import { IMPLAUSIBLE, prefixes } from "./entry/networks.js";
import { Decoder } from "./input/decoder.js";
import { RowReader } from "./input/rows.js";
import { extractOrRows } from "./input/sniff.js";
import { isEntry, Job } from "./job.js";
import { cleanEntry } from "./text/fields.js";
import type { ListReader, ListSink, ListValues, ReaderOptions } from "./types.js";
import { quote } from "./wording.js";

/** The maximum number of prefixes in a list. Merging this many IPv6 prefixes takes about 2 GB. */
const MAX_PREFIXES = 25_000_000;
/** The limit is checked after each piece of this size. */
const PIECE = 1 << 18;
const GRAMMARS = { prefixes, addresses, names };

export function check(isValid: unknown, message: string): void {
  if (!isValid) throw new InetError("BAD_ARGUMENT", message);
}

function jobOf(kind: keyof ListValues, sink: Job["sink"], options: ReaderOptions): Job {
  check(typeof options === "object", "the options must be an object");
  const { column, extract, strict, decimal, legacy, onProblem, onNote } = { ...options };
  const isNumber = Number.isInteger(column) && Number(column) >= 0;
  const isName = typeof column === "string" && column.trim();
  const layouts = [column !== undefined, extract, strict].filter(Boolean);
  const isCallback = (one: unknown): boolean => one === undefined || typeof one === "function";
  check(
    column === undefined || isNumber || isName,
    "column must be a number starting at 1, or a name",
  );
  check(layouts.length < 2, "use only one of column, extract and strict");
  check(!decimal || !legacy, "use only one of decimal and legacy");
  check(isCallback(onProblem) && isCallback(onNote), "onProblem and onNote must be functions");
  check(Object.hasOwn(GRAMMARS, kind), "the kind must be prefixes, addresses or names");
  check(kind !== "names" || !extract, "extract cannot be used with a list of names");
  return new Job(GRAMMARS[kind], sink, { ...options });
}

function addingTo(list: CidrList): Job["sink"] {
  return {
    collects: true,
    take: (cidrs) => (cidrs as Cidr[]).forEach((cidr) => void list.add(cidr)),
    takeBare: ({ bytes }, index, prefix) => list.addAt(bytes, 16 * index, prefix),
    takeRange: ({ bytes }, index) => list.addRangeAt(bytes, 16 * index, 16 * index + 16),
  };
}

/**
 * Returns a reader for one list of prefixes, addresses or host names. It passes each entry to `sink`
 * as its line arrives. This is meant for tools; if you just want the prefixes, use `readCidrList`.
 * Throws `BAD_ARGUMENT` for an invalid option, or for two options that conflict.
 *
 * @param sink - For prefixes, this may be a `CidrList`. `write` throws `TOO_LONG` if that
 *   grows past 25 million prefixes.
 */
export function createListReader<Kind extends keyof ListValues>(
  kind: Kind,
  sink: ListSink<ListValues[Kind]> | (Kind extends "prefixes" ? CidrList : never),
  options: ReaderOptions = {},
): ListReader {
  const job = jobOf(kind, "take" in sink ? sink : addingTo(sink), options);
  const decoder = new Decoder();
  const reader = job.options.extract ? extractOrRows(job) : new RowReader(job);
  return {
    write(chunk): void {
      check(isBytes(chunk), "a chunk must be a Uint8Array");
      for (let at = 0; at < chunk.length; at += PIECE) {
        reader.write(decoder.decode(chunk.subarray(at, at + PIECE), false));
        if (!("take" in sink) && sink.size > MAX_PREFIXES)
          throw new InetError("TOO_LONG", "the list has more than 25 million prefixes");
      }
    },
    end(): boolean {
      reader.write(decoder.decode(new Uint8Array(0), true));
      const tookEffect = reader.end();
      job.hints.report(job.tally);
      job.tally.report(job.options);
      return tookEffect;
    },
  };
}

/**
 * Parses one entry typed as an argument or in a form field: an address, a prefix, a range or a name.
 * The result's `text` is the entry without surrounding whitespace, quotes or a comment. For invalid
 * text, the result has `message` and `index` instead of `value`.
 */
export function readListEntry<Kind extends keyof ListValues>(
  kind: Kind,
  text: string,
  options: Pick<ReaderOptions, "decimal" | "legacy" | "spell" | "onNote"> = {},
): { text: string; value: ListValues[Kind] } | { text: string; message: string; index: number } {
  check(typeof text === "string", "the entry must be a string");
  const job = jobOf(kind, { take(): void {} }, options);
  const read = job.read(cleanEntry(text), "argument");
  if (!isEntry(read)) return { text: read.text, message: read.reason, index: read.index ?? 0 };
  if (job.hasNetworks && (read.value as Cidr[]).some(isImplausible))
    options.onNote?.({ line: 0, message: `${quote(read.text)}: ${IMPLAUSIBLE}` });
  return { text: read.text, value: read.value as ListValues[Kind] };
}
