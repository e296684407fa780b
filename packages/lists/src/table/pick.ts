import { joinRange, joinSlashed } from "../entry/join.js";
import { isEntry, type Job, type Picked } from "../job.js";
import { cellsOf } from "../text/cells.js";
import { contentOf } from "../text/fields.js";
import { containsAddress } from "../text/find.js";
import { cellsUnder, type Word } from "./aligned.js";

/** The shape of a table. */
export type Table = {
  separator: string;
  /** The zero-based fields that form a row's entry. A pair has a `link`: `-` for a range, or `/`. */
  indexes: number[];
  link?: string;
  /** How many cells the header has, and whether the first row has as many. */
  width?: number;
  hasShape: boolean;
  hasNameTwice: boolean;
  /** Where the columns are. A row that does not line up is split into words, one for each if `isAligned`. */
  columns?: Word[];
  isAligned?: boolean;
};

const withoutEnd = (word: string): string => word.replace(/[;,]$/, "");

/** Splits a row into cells. A space-separated row may end in a comment, and a statement in a semicolon. */
export function rowCells(row: string, mark: string): string[] {
  return mark === " " ? cellsOf(contentOf(row), mark).map(withoutEnd) : cellsOf(row, mark);
}

/** Returns a row's entry, or undefined if its cells are empty. */
export function pickColumn(job: Job, table: Table, row: string): Picked | undefined {
  const { separator, indexes, link, width, columns, isAligned, hasNameTwice } = table;
  const refused = (reason: string): Picked => ({ text: row, reason });
  const last = Math.max(...indexes) + 1;
  const under = columns && (isAligned || row.includes("  ")) ? cellsUnder(columns, row) : [];
  const isPlaced = under.length >= last;
  const cells = isPlaced ? under.map(withoutEnd) : rowCells(row, separator);
  const read = (shift: number): Picked | undefined => {
    const [a, b] = indexes.map((i) => contentOf(cells[i + shift] ?? "").replace(/^-$/, ""));
    const text = link === "/" ? joinSlashed(a, b) : link ? joinRange(a, b) : a;
    return a || b ? job.read(text.replace(/ ?\/ ?/, "/")) : undefined;
  };
  if (hasNameTwice) return refused("several columns have that name; use the column number instead");
  if (isAligned && !isPlaced && cells.length !== columns?.length)
    return refused("the line is not aligned with the table's columns");
  if (cells.length < last) return refused(`the line has no field ${last}`);
  if (indexes.some((i) => containsAddress(/\s;.*|\n.*/s.exec(cells[i])?.[0] ?? "")))
    return refused("the cell has a second address");
  // Extra words are usually a log's message, unless one before the column has shifted it.
  const extra = isPlaced ? 0 : cells.length - (width ?? cells.length);
  const isOdd = separator === " " ? extra < 0 || (extra === 1 && last > 2) : extra > 0 && last > 1;
  if (!isOdd || !isEntry(read(extra))) return read(0);
  return refused(
    "the line and the header have different numbers of fields, so the column is ambiguous",
  );
}
