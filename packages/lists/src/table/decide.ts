// Decides the shape of a table from its header and first rows. Nothing else guesses at one.
import { InetError } from "@inet/bytes";
import { isEntry, type Job } from "../job.js";
import { cellsOf, SEPARATORS } from "../text/cells.js";
import { contentOf } from "../text/fields.js";
import { alignedTables, wordsOf } from "./aligned.js";
import { pickColumn, rowCells, type Table } from "./pick.js";

/** Zeek's and the W3C's logs name their fields in a comment, and may do so again further down. */
export const DECLARATION: RegExp = /^#(?:fields\t|Fields: *)/;
const BEFORE_NAMES = /^#fields(?:\t|: *)|^\s*#+ */i;

/** One way to read the `column` option: one or two numbers or names, and the mark between two. */
export type Choice = { parts: string[]; link?: string; isNumbered?: boolean };

/** A name may have a dash or a slash in it, so there can be several. Throws `BAD_ARGUMENT`. */
export function choicesOf({ options, hasNetworks }: Job<object>): Choice[] {
  const wanted = `${options.column}`.trim().toLowerCase();
  const pairs = [...wanted.slice(0, 200).matchAll(/[-/]/g)].map(({ 0: link, index }) => {
    return { link, parts: [wanted.slice(0, index), wanted.slice(index + 1)] };
  });
  const whole = { parts: [wanted] };
  if (!/^\d+(?:[-/]\d+)?$/.test(wanted)) return hasNetworks ? [whole, ...pairs] : [whole];
  if (/\b0+\b/.test(wanted)) throw new InetError("BAD_ARGUMENT", "columns are counted from 1");
  if (hasNetworks || pairs.length === 0) return [{ ...(pairs[0] ?? whole), isNumbered: true }];
  throw new InetError("BAD_ARGUMENT", "two columns make a network, but this list has single hosts");
}

export function namesOf(header: string, separator: string): string[] {
  return cellsOf(header.replace(BEFORE_NAMES, ""), separator).map((one) => contentOf(one) || one);
}

function tablesFor(choice: Choice, separator: string, header: string, row: string): Table[] {
  const { parts, link, isNumbered } = choice;
  // Between words, a wanted name counts as one, whatever spaces it has.
  const glue = (name: string): string => (separator === " " ? name.replaceAll(" ", "\0") : name);
  const line = parts.reduce((text, name) => text.replaceAll(name, glue), header.toLowerCase());
  const names = namesOf(line, separator);
  const titles = wordsOf(line.replace(BEFORE_NAMES, (mark) => " ".repeat(mark.length)));
  // Beside "Public IP", the name "IP" means the column that has no other word.
  const isWhole = (i: number): boolean => titles[i]?.isPadded && titles[i + 1]?.isPadded !== false;
  const found = parts.map((part) => {
    const all = isNumbered
      ? [Number(part) - 1]
      : [...names.keys()].filter((i) => names[i] === glue(part));
    return separator === " " && all.some(isWhole) ? all.filter(isWhole) : all;
  });
  if (found.some((all) => all.length === 0)) return [];
  const hasShape =
    names.length === rowCells(row, separator).length && (!isNumbered || names.length > 1);
  const width = hasShape || !isNumbered ? names.length : undefined;
  const indexes = found.map(([first]) => first);
  const table = {
    separator,
    indexes,
    link,
    width,
    hasShape,
    isRepeated: found.some((all) => all.length > 1),
  };
  return separator === " " && !row.includes("\t")
    ? alignedTables(table, titles, row, !isNumbered)
    : [table];
}

/** The tables that a header and a row could start. With numbers, a separator counts only outside quotes. */
export function tablesOf(choices: Choice[], header: string, row = ""): Table[] {
  const marks = ` ${row.replace(/"[^"]*"/g, "")}`;
  return choices
    .filter(({ parts, isNumbered }) => isNumbered || header.toLowerCase().includes(parts[0]))
    .flatMap((choice) =>
      SEPARATORS.filter((mark) => !choice.isNumbered || marks.includes(mark)).flatMap((mark) =>
        tablesFor(choice, mark, header, row),
      ),
    );
}

/** How a table reads some rows. One that is `sound` finds an entry or an empty cell in each. */
export type Trial = {
  table: Table;
  score: number;
  texts: string;
  isSound: boolean;
  hasEntry: boolean;
};

/** Tries the tables on some rows, and returns the one first that splits them most consistently. */
export function rank(job: Job<object>, tables: Table[], rows: string[]): Trial[] {
  const trials = tables.map((table) => {
    const picks = rows.map((row) => pickColumn(job, table, row));
    const good = picks.filter((picked) => !picked || isEntry(picked)).length;
    const hasEntry = picks.some(isEntry);
    const widths = rows.map((row) => rowCells(row, table.separator).length);
    const isEven =
      table.isAligned || widths.every((one) => one <= (table.width ?? Math.min(...widths)));
    // `deny 192.0.2.0/24;` has an empty second cell too, but a tab is rarely there by chance.
    const odds = Number(hasEntry) + Number(table.separator === "\t");
    const score = 5 * good + (table.hasShape ? 4 : 2 * Number(isEven) + odds);
    const texts = picks.map((picked) => picked?.text).join("\n");
    return { table, score, texts, isSound: good === rows.length, hasEntry };
  });
  return trials.sort((a, b) => b.score - a.score);
}
