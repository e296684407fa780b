import { joinRange, joinSlashed } from "../entry/join.js";
import { isEntry, type Job, type Picked, type Refused } from "../job.js";
import { cellsOf } from "../text/cells.js";
import { contentOf } from "../text/fields.js";
import { holdsAddress } from "../text/find.js";
import { cellsUnder, type Word } from "./aligned.js";

/** The shape of a table. */
export type Table = {
  separator: string;
  /** The fields that make a row's entry, counted from 0. Two have a `link`: `-` for a range, or `/`. */
  indexes: number[];
  link?: string;
  /** How many cells the header has, and whether the first row has as many. */
  width?: number;
  hasShape: boolean;
  /** Whether the header has the column's name more than once. */
  isRepeated: boolean;
  /** Where the columns are. A row that does not line up is split into words, one for each if `isAligned`. */
  columns?: Word[];
  isAligned?: boolean;
};

/** A row's cells. Between words, a comment may follow, and a statement may end in a semicolon. */
export function rowCells(row: string, separator: string): string[] {
  if (separator !== " ") return cellsOf(row, separator);
  return cellsOf(contentOf(row), separator).map((cell) => cell.replace(/[;,]$/, ""));
}

/** A row's entry; nothing if its cells are empty. */
export function pickColumn(
  job: Job,
  { separator, indexes, link, width, columns, isAligned, isRepeated }: Table,
  row: string,
): Picked | undefined {
  const refused = (reason: string): Refused => ({ text: row, reason });
  const under = columns && cellsUnder(columns, row)?.map((cell) => cell.replace(/[;,]$/, ""));
  const cells = under ?? rowCells(row, separator);
  const read = (shift: number): Picked | undefined => {
    const [first, second] = indexes.map((i) => contentOf(cells[i + shift]).replace(/^-$/, ""));
    if (!first && !second) return undefined;
    return job.read(link ? (link === "/" ? joinSlashed : joinRange)(first, second) : first);
  };
  const last = Math.max(...indexes) + 1;
  if (isRepeated) return refused("several columns have that name; give the column's number");
  if (isAligned && cells.length !== columns?.length)
    return refused("the line does not line up with the table's columns");
  if (cells.length < last) return refused(`the line has no field ${last}`);
  if (indexes.some((i) => holdsAddress(/\s;.*|\n.*/s.exec(cells[i])?.[0] ?? "")))
    return refused("the cell has a second address");
  // Extra words are usually a log's message, unless one before the column has shifted it.
  const extra = cells.length - (width ?? cells.length);
  const mayBeShifted = separator === " " ? extra === 1 && last > 2 : extra > 0 && last > 1;
  if (!mayBeShifted || !isEntry(read(extra))) return read(0);
  return refused("the line has more fields than the header, so the column could be either of two");
}
