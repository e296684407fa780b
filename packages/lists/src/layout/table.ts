import { joinSlashed } from "../entry/join.js";
import { hasImplausible } from "../entry/masks.js";
import type { Job, Picked } from "../job.js";
import type { Choice } from "../tally.js";
import { cellsOf } from "../text/cells.js";
import { contentOf, fieldsOf, isComment } from "../text/fields.js";
import { holdsAddress, looksMistyped } from "../text/find.js";

/** The fields that make a row's entry, counted from 0. Two have a `link`: `-` for a range, or `/`. */
export type Table = {
  kind: "table";
  separator: string;
  indexes: number[];
  link?: string;
  /** How many cells the header or the first row has. */
  width?: number;
  /** Whether the header has the column's name more than once. */
  isRepeated?: boolean;
};

/** What one or two columns pick from a title such as "Version 1.2". */
const VERSION = /^(?:[a-z]+[-/])?\d+\.\d+$/i;

/** A row's cells. Between words, a comment may follow, and a statement may end in a semicolon. */
export function rowCells(row: string, separator: string): string[] {
  if (separator !== " ") return cellsOf(row, separator);
  return cellsOf(contentOf(row), separator).map((cell) => cell.replace(/[;,]$/, ""));
}

/** A row's entry; nothing if its cells are empty. */
function pickCells<Value extends object>(
  job: Job<Value>,
  { separator, indexes, link }: Table,
  row: string,
): Picked<Value> | undefined {
  const cells = rowCells(row, separator);
  const last = Math.max(...indexes) + 1;
  if (cells.length < last) return { text: row, reason: `the line has no field ${last}`, index: 0 };
  const [first, second] = indexes.map((index) => contentOf(cells[index]).replace(/^-$/, ""));
  if (!first && !second) return undefined;
  if (link !== "/") return job.read(link ? `${first}-${second}` : first);
  const picked = job.read(joinSlashed(first, second));
  const isDoubtful = "value" in picked && hasImplausible(picked.value);
  return isDoubtful
    ? {
        text: picked.text,
        reason: "so short a length cannot belong to an address with host bits",
        index: 0,
      }
    : picked;
}

export function holdsEntry(job: Job<object>, table: Table, row: string): boolean {
  return "value" in (pickCells(job, table, row) ?? {});
}

export function pickColumn<Value extends object>(
  job: Job<Value>,
  table: Table,
  row: string,
): Picked<Value> | undefined {
  if (isComment(row, table.separator === ";") || fieldsOf(row).length === 0) return undefined;
  const picked = pickCells(job, table, row);
  if (!picked || "value" in picked) return picked;
  const isMistyped = looksMistyped(fieldsOf(picked.text)) && !VERSION.test(picked.text);
  return { ...picked, isProse: !holdsAddress(row) && !isMistyped };
}

/** What the rules for comments and empty cells would hide of a row, if it may be an entry. */
export function hiddenInRow(
  job: Job<object>,
  table: Table,
  row: string,
  hasEntry: boolean,
): Choice | undefined {
  const { separator, indexes, width = Number.POSITIVE_INFINITY } = table;
  if (separator === " " || (hasEntry && !/[#;]/.test(row))) return undefined;
  const cells = cellsOf(row, separator);
  if (isComment(row, separator === ";"))
    return cells.length === width && holdsEntry(job, table, row) ? "hidden" : undefined;
  if (!hasEntry) return cells.length > width && holdsAddress(row) ? "shifted" : undefined;
  const comments = indexes.map((index) => cells[index].slice(contentOf(cells[index]).length));
  return comments.some(holdsAddress) ? "hidden" : undefined;
}
