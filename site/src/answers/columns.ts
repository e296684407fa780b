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

/** A column's entries as one string, which is empty unless most rows have one. */
type Column = { entries: string; isClean: boolean };

function readColumn(sample: Uint8Array, column: string): Column {
  const entries: string[] = [];
  let [problems, notes] = [0, 0];
  const reader = createListReader(
    "prefixes",
    { take: (_, __, text) => entries.push(text) },
    { column, onProblem: () => problems++, onNote: () => notes++ },
  );
  reader.write(sample);
  reader.end();
  return {
    entries: entries.length > problems ? entries.join() : "",
    isClean: entries.length > 0 && problems + notes === 0,
  };
}

/** Every way to read the first rows as a header. The reader decides which of these are names. */
function possibleNames(rows: string[]): string[] {
  const cells = rows
    .slice(0, 4)
    .flatMap((row) => [/[,;|\t]|\s{2,}/, /\s+/].flatMap((gap) => row.split(gap)));
  const names = cells.map((cell) => cell.trim().replace(/^#\s*|"/g, ""));
  return [...new Set(names)].filter((name) => /\p{L}/u.test(name)).slice(0, 4 * MAX_COLUMNS);
}

/** The columns that contain addresses, by number, each with its name if it has one. */
function findColumns(rows: string[], sample: Uint8Array): Map<number, string | undefined> {
  const named = possibleNames(rows).map((name) => ({ name, ...readColumn(sample, name) }));
  const columns = new Map<number, string | undefined>();
  const seen = new Set([""]);
  for (let number = 1; number <= MAX_COLUMNS; number++) {
    const { entries } = readColumn(sample, `${number}`);
    const at = entries ? named.findIndex((one) => one.entries === entries) : -1;
    // In an aligned table, a name with a space gives the next column two numbers.
    if (at < 0 && seen.has(entries)) continue;
    seen.add(entries);
    columns.set(number, at < 0 ? undefined : named.splice(at, 1)[0].name);
  }
  return columns;
}

/** Offers each column that contains addresses. Returns `undefined` if none does. */
export function answerTable(bytes: Uint8Array): Answer | undefined {
  const rows = firstRows(bytes);
  const sample = new TextEncoder().encode(rows.join("\n"));
  const columns = findColumns(rows, sample);
  if (columns.size === 0) return undefined;
  const labelOf = (number: number): string => columns.get(number) ?? `Column ${number}`;
  const offer = (label: string, column: string): Offer => ({ label, change: { column } });
  // Read alone, the start of a range or a network would silently become one address.
  const pairs = [...columns.keys()]
    .flatMap((n) => [
      ...(columns.has(n + 1)
        ? [offer(`Ranges from ${labelOf(n)} to ${labelOf(n + 1)}`, `${n}-${n + 1}`)]
        : []),
      offer(`${labelOf(n)} with the prefix length after it`, `${n}/${n + 1}`),
    ])
    .filter(({ change }) => readColumn(sample, `${change.column}`).isClean);
  const singles = [...columns].map(([n, name]) => offer(labelOf(n), name ?? `${n}`));
  return {
    summary: `A table with addresses in ${counted(columns.size, "column")}`,
    notes: ["choose what to read, or use “Extract” to read every address in the text"],
    offers: [{ label: "“Extract”", change: { extract: true } }],
    choices: [...pairs, ...singles],
    lines: [],
  };
}
