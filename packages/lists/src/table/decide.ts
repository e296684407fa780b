// Determines the shape of a table from its header and first rows. No other code guesses the shape.
import { InetError } from "@inet/bytes";
import { isEntry, type Job } from "../job.js";
import { cellsOf, SEPARATORS } from "../text/cells.js";
import { contentOf } from "../text/fields.js";
import { alignedTables, wordsOf } from "./aligned.js";
import { pickColumn, rowCells, type Table } from "./pick.js";

/** Zeek and W3C logs name their fields in a comment, which may be repeated later in the file. */
export const DECLARATION: RegExp = /^#(?:fields\t|Fields: *)/;
const BEFORE_NAMES = /^#fields(?:\t|: *)|^\s*#+ */i;

/** One interpretation of the `column` option: one or two numbers or names, and the character between them. */
export type Choice = { parts: string[]; link?: string; isNumbered?: boolean };

/** Returns every interpretation, since a name can contain a dash or a slash. Throws `BAD_ARGUMENT`. */
export function choicesOf({ options, hasNetworks }: Job): Choice[] {
  const wanted = `${options.column}`.trim().toLowerCase();
  const pairs = Array.from(wanted.slice(0, 200).matchAll(/[-/]/g), ({ 0: link, index }) => {
    return { link, parts: [wanted.slice(0, index), wanted.slice(index + 1)] };
  });
  const whole = { parts: [wanted] };
  if (!/^\d+(?:[-/]\d+)?$/.test(wanted)) return hasNetworks ? [whole, ...pairs] : [whole];
  if (/\b0+\b/.test(wanted)) throw new InetError("BAD_ARGUMENT", "column numbers start at 1");
  if (hasNetworks || pairs.length === 0) return [{ ...(pairs[0] ?? whole), isNumbered: true }];
  throw new InetError(
    "BAD_ARGUMENT",
    "a pair of columns describes a network, but this list takes single hosts; use one column",
  );
}

export function namesOf(header: string, separator: string): string[] {
  return cellsOf(header.replace(BEFORE_NAMES, ""), separator).map((one) => contentOf(one) || one);
}

function tablesFor(choice: Choice, separator: string, header: string, row: string): Table[] {
  const { parts, link, isNumbered } = choice;
  // In a space-separated header, treat the requested name as one word even if it contains spaces.
  const glue = (name: string): string => (separator === " " ? name.replaceAll(" ", "\0") : name);
  const line = parts.reduce((text, name) => text.replaceAll(name, glue), header.toLowerCase());
  const names = namesOf(line, separator);
  const titles = wordsOf(line.replace(BEFORE_NAMES, (mark) => " ".repeat(mark.length)));
  // If there is also a "Public IP" column, "IP" means the column with exactly that title.
  const isWhole = (i: number): boolean => titles[i]?.isPadded && titles[i + 1]?.isPadded !== false;
  const found = parts.map((part) => {
    const all = [...names.keys()].filter((i) => names[i] === glue(part));
    if (isNumbered) return [Number(part) - 1];
    return separator === " " && all.some(isWhole) ? all.filter(isWhole) : all;
  });
  if (found.some((all) => all.length === 0)) return [];
  const isTitle = isNumbered && names.length < 2;
  const hasShape = !isTitle && names.length === rowCells(row, separator).length;
  const width = hasShape || !isNumbered ? names.length : undefined;
  const [indexes, hasNameTwice] = [found.map(([first]) => first), found.some((all) => all[1])];
  const table = { separator, indexes, link, width, hasShape, hasNameTwice };
  if (separator !== " " || row.includes("\t")) return [table];
  return alignedTables(table, titles, row, isNumbered ? [] : indexes);
}

/**
 * Returns the candidate tables for a header and a row. For numbered columns, separators inside quotes
 * are ignored.
 */
export function tablesOf(choices: Choice[], header: string, row = ""): Table[] {
  const marks = SEPARATORS.filter((mark) => ` ${row.replace(/"[^"]*"/g, "")}`.includes(mark));
  return choices.flatMap((choice) => {
    const mayName = header.toLowerCase().includes(choice.parts[0]);
    const separators = choice.isNumbered ? marks : mayName ? SEPARATORS : [];
    return separators.flatMap((mark) => tablesFor(choice, mark, header, row));
  });
}

/** The result of trying a table on some rows. `good` counts the rows with a valid entry or an empty cell. */
export type Trial = Table & { score: number; texts: string; good: number; hasEntry: boolean };

export function tryTable(job: Job, table: Table, rows: string[]): Trial {
  const { separator, hasShape, isAligned, width } = table;
  const picks = rows.map((row) => pickColumn(job, table, row));
  const good = picks.filter((picked) => !picked || isEntry(picked)).length;
  const hasEntry = picks.some(isEntry);
  const widths = rows.map((row) => rowCells(row, separator).length);
  const isEven = isAligned || Math.max(...widths) <= (width ?? Math.min(...widths));
  // `deny 192.0.2.0/24;` has an empty second cell too, but a tab is rarely there by chance.
  const odds = 2 * Number(isEven) + Number(hasEntry) + Number(separator === "\t");
  const texts = picks.map((picked) => picked?.text).join("\n");
  return { ...table, score: 5 * good + (hasShape ? 4 : odds), texts, good, hasEntry };
}
