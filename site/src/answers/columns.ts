// Finds the columns of a table that contain addresses, by reading its first rows with each in turn.
import { decodeLine, detectEncoding } from "@inet/bytes";
import { createListReader } from "@inet/lists";
import { counted } from "../words.js";
import type { Answer, Offer } from "./types.js";

const SAMPLE_BYTES = 1 << 16;
const SAMPLE_ROWS = 50;
const MAX_COLUMNS = 64;

function firstRows(bytes: Uint8Array): string[] {
  const [start, encoding] = [bytes.subarray(0, SAMPLE_BYTES), detectEncoding(bytes) ?? "utf-8"];
  const text = encoding === "utf-8" ? decodeLine(start) : new TextDecoder(encoding).decode(start);
  const rows = text.split(/\r\n?|\n/).filter((row) => row.trim());
  if (bytes.length > SAMPLE_BYTES) rows.pop();
  return rows.slice(0, SAMPLE_ROWS);
}

/** The entries of a column as one string, which is empty unless most rows have one. */
function entriesOf(sample: Uint8Array, column: string): string {
  const entries: string[] = [];
  let problems = 0;
  const reader = createListReader(
    "prefixes",
    { take: (_, __, text) => entries.push(text) },
    { column, onProblem: () => problems++ },
  );
  reader.write(sample);
  reader.end();
  return entries.length > problems ? entries.join() : "";
}

/** Every way to read the first rows as a header. The reader decides which of these are names. */
function possibleNames(rows: string[]): string[] {
  const cells = rows
    .slice(0, 4)
    .flatMap((row) => [/[,;|\t]|\s{2,}/, /\s+/].flatMap((gap) => row.split(gap)));
  const names = cells.map((cell) => cell.trim().replace(/^#\s*|"/g, ""));
  return [...new Set(names)].filter((name) => /\p{L}/u.test(name)).slice(0, 4 * MAX_COLUMNS);
}

/** Offers each column that contains addresses, by its name if it has one. Returns nothing if none does. */
export function answerTable(bytes: Uint8Array): Answer | undefined {
  const rows = firstRows(bytes);
  const sample = new TextEncoder().encode(rows.join("\n"));
  const read = (column: string): [string, string] => [column, entriesOf(sample, column)];
  const named = possibleNames(rows).map(read);
  const choices: Offer[] = [];
  const seen = new Set([""]);
  for (let number = 1; number <= MAX_COLUMNS; number++) {
    const entries = entriesOf(sample, `${number}`);
    const at = entries ? named.findIndex(([, same]) => same === entries) : -1;
    // In an aligned table, a name with a space gives its neighbour two numbers.
    if (at < 0 && seen.has(entries)) continue;
    seen.add(entries);
    const [name] = at < 0 ? [] : named.splice(at, 1)[0];
    choices.push({ label: name ?? `Column ${number}`, change: { column: name ?? `${number}` } });
  }
  if (choices.length === 0) return undefined;
  return {
    summary: `A table with addresses in ${counted(choices.length, "column")}`,
    notes: ["choose the column to read, or use “Extract” to read every address in the text"],
    offers: [{ label: "“Extract”", change: { extract: true } }],
    choices,
    lines: [],
  };
}
