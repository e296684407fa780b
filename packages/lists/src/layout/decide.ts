// Decides a file's layout from its start. This is the only place that guesses at one.
import { InetError } from "@inet/bytes";
import type { Job } from "../job.js";
import { cellsOf, SEPARATORS } from "../text/cells.js";
import { contentOf, fieldsOf, isComment } from "../text/fields.js";
import { holdsAddress } from "../text/find.js";
import { isDelegated } from "./delegated.js";
import { holdsEntry, type Table } from "./table.js";

/** Which part of a row is its entry. */
export type Layout = { kind: "whole line" | "first field" | "delegated" } | Table;

/**
 * A row above the first entry that shows no layout. With `no header`, no line has named the column
 * yet. A `trial` is a table that is tried on this row alone.
 */
type Undecided = { kind: "comment" | "header" | "no header" } | { kind: "trial"; table: Table };

/** How one row is read. */
export type RowLayout = Layout | Undecided;

/** Zeek's and the W3C's logs name their fields in a comment, and may do so again further down. */
export const DECLARATION = /^\ufeff?#(?:fields\t|Fields: *)/;

/** The fields that `2`, `1-2` or `1/2` stands for; nothing for a name. Throws `BAD_ARGUMENT`. */
export function numberedFields({
  options,
  grammar,
}: Job<object>): Pick<Table, "indexes" | "link"> | undefined {
  const [, first, link, second] = /^(\d+)(?:([-/])(\d+))?$/.exec(`${options.column}`) ?? [];
  if (first === undefined) return undefined;
  const indexes = (link ? [first, second] : [first]).map((number) => Number(number) - 1);
  if (indexes.includes(-1)) throw new InetError("BAD_ARGUMENT", "columns are counted from 1");
  if (link && grammar.noun !== "prefix")
    throw new InetError(
      "BAD_ARGUMENT",
      `two columns make a network, and this list has one ${grammar.noun} a line`,
    );
  return { indexes, link };
}

/** The separator is the first one with which the column holds an entry. */
function byNumber(
  job: Job<object>,
  row: string,
  fields: Pick<Table, "indexes" | "link">,
): RowLayout {
  const tables = SEPARATORS.map((separator): Table => ({ kind: "table", separator, ...fields }));
  const width = ({ separator }: Table): number => cellsOf(row, separator).length;
  const fitting = tables.find((table) => holdsEntry(job, table, row));
  if (fitting && width(fitting) > 1) return { ...fitting, width: width(fitting) };
  const wide = tables.find((table) => width(table) > Math.max(1, ...fields.indexes));
  return { kind: "trial", table: fitting ?? wide ?? tables[0] };
}

/** The tables that a line could be the header of. */
function asHeader({ options, grammar }: Job<object>, line: string): Table[] {
  const wanted = `${options.column}`.trim().toLowerCase();
  const pairs = grammar.noun === "prefix" ? [...wanted.slice(0, 200).matchAll(/[-/]/g)] : [];
  const readings = [
    { names: [wanted], link: undefined },
    ...pairs.map(({ 0: link, index }) => ({
      names: [wanted.slice(0, index), wanted.slice(index + 1)],
      link,
    })),
  ];
  const text = line.replace(DECLARATION, "").replace(/^\s*#+ */, "");
  return SEPARATORS.flatMap((separator) => {
    const cells = cellsOf(text, separator).map((name) => (contentOf(name) || name).toLowerCase());
    return readings
      .map(({ names, link }) => ({
        kind: "table" as const,
        separator,
        link,
        indexes: names.map((name) => cells.indexOf(name)),
        width: cells.length,
        isRepeated: names.some((name) => cells.indexOf(name) !== cells.lastIndexOf(name)),
      }))
      .filter(({ indexes }) => !indexes.includes(-1));
  });
}

/** The header is the nearest line above that names the column. A comment is one only if it has the row's shape. */
function byName(job: Job<object>, row: string, above: string[]): RowLayout {
  if (asHeader(job, row).length > 0 && !holdsAddress(row)) return { kind: "header" };
  const tables = above.toReversed().flatMap((line) =>
    asHeader(job, line).flatMap((table) => {
      const hasShape = table.width === cellsOf(row, table.separator).length;
      return hasShape || !isComment(line, false) || DECLARATION.test(line)
        ? { ...table, hasShape }
        : [];
    }),
  );
  tables.sort((a, b) => Number(b.hasShape) - Number(a.hasShape));
  const table = tables.find((one) => holdsEntry(job, one, row));
  if (table && (table.hasShape || !tables[0].hasShape)) return table;
  if (tables.length === 0) return { kind: "no header" };
  return holdsAddress(row) && tables[0].hasShape ? tables[0] : { kind: "trial", table: tables[0] };
}

/** Whether a row is an entry and nothing else. */
export function isBare(job: Job<object>, row: string): boolean {
  return "value" in job.read(contentOf(row));
}

/** The layout that a row shows, with the rows that are `above` it; or what it is, if it shows none. */
export function decideLayout(job: Job<object>, row: string, above: string[]): RowLayout {
  const { strict, column, keepsPlain } = job.options;
  if (strict) return { kind: "whole line" };
  if (isComment(row, true) || fieldsOf(row).length === 0) return { kind: "comment" };
  if (column === undefined) {
    if (!contentOf(row)) return { kind: "comment" };
    return {
      kind: job.grammar.noun === "prefix" && isDelegated(row) ? "delegated" : "first field",
    };
  }
  const isFirst = (): boolean => above.every((line) => !contentOf(line));
  if (keepsPlain && isBare(job, row) && isFirst() && asHeader(job, row).length === 0)
    return { kind: "first field" };
  const fields = numberedFields(job);
  return fields ? byNumber(job, row, fields) : byName(job, row, above);
}
