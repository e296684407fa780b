// Finds a table's header, buffers the first rows until their shape is clear, then reads every row using
// that shape.
import { isEntry, type Job, type Picked } from "../job.js";
import { SEPARATORS } from "../text/cells.js";
import { fieldsOf, isComment } from "../text/fields.js";
import { containsAddress, looksMistyped } from "../text/find.js";
import { quote } from "../wording.js";
import { sharedColumns, wordsOf } from "./aligned.js";
import { type Choice, choicesOf, DECLARATION, namesOf, tablesOf, tryTable } from "./decide.js";
import { pickColumn, type Table } from "./pick.js";

/** If the first row can be read in several ways, this many rows decide. */
const SAMPLE_ROWS = 20;
/** Matches what one or two columns would pick out of a title such as "Version 1.2". */
const VERSION = /^(?:[a-z]+[-/])?\d+\.\d+$/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: ANSI color codes have no width
const COLOR = /\x1b\[[\d;]*m/g;
const UNCLEAR = "cannot determine the column separator; add a header line";

/** Whether a line is a real row, and not a comment or a horizontal rule under a header. */
function isRow(line: string): boolean {
  return !isComment(line, true) && !/^[\s|:+=-]*$/.test(line);
}

export class Columns {
  table?: Table;
  readonly choices: Choice[];
  /** The lines that name the column, nearest first. */
  headers: string[] = [];
  /** The last line of text above the entries, or undefined once an unknown column name has been reported. */
  private above? = "";
  private readonly held = new Map<number, string>();

  constructor(
    private readonly job: Job,
    private readonly emit: (picked: Picked | undefined, row: string, line: number) => void,
  ) {
    this.choices = choicesOf(job);
  }

  /** Whether a line could be the header that names the column. */
  names(line: string): boolean {
    return !this.choices[0].isNumbered && tablesOf(this.choices, line).length > 0;
  }

  take(given: string, line: number): void {
    const row = given.replace(COLOR, "").replaceAll("\xa0", " ");
    if (DECLARATION.test(row) && !this.choices[0].isNumbered) {
      this.decide(true);
      [this.table, this.headers, this.above] = [undefined, [], row];
    }
    if (this.table) this.read(this.table, row, line);
    else if (this.held.size === 0 && this.names(row) && (!isRow(row) || !containsAddress(row)))
      this.headers = [row, ...this.headers.slice(0, 9)];
    else if (isRow(row)) this.decide(this.held.set(line, row).size === SAMPLE_ROWS);
  }

  /** Reads the buffered rows, unless more rows would help to determine their shape. */
  decide(isLast: boolean): void {
    const rows = [...this.held.values()];
    if (rows.length === 0) return;
    const trials = this.candidates(rows).map((table) => tryTable(this.job, table, rows));
    const [best, ...others] = trials.sort((a, b) => b.score - a.score);
    const { hasShape, separator, texts, score } = best ?? {};
    const rivals = others.filter((one) => one.good === rows.length && one.texts !== texts);
    const hasEntry = best?.hasEntry || rivals.some((one) => one.hasEntry);
    // Without a header, padding around the entry suggests aligned text, which may have empty cells.
    const mayBeBlank = separator === " " && / {2}\0|\0 {2}/.test(rows[0].replace(texts, "\0"));
    const isOpen = hasShape ? rivals.some((one) => one.hasShape) : rivals[0] || mayBeBlank;
    const isSure = !hasEntry || (separator === "\t" && best.hasEntry);
    if (!isSure && !isLast && (isOpen || rows.length > 1)) return;
    const tie = rivals.find((one) => one.score === score && one.separator !== separator);
    const isTied = tie && !isSure && !hasShape;
    // Without a matching header, rows may have different word counts, so the first row defines the
    // columns.
    const columns = best?.columns ?? wordsOf(rows[0]);
    const ragged = separator === " " && { width: undefined, columns };
    if (hasShape && (hasEntry || containsAddress(rows[0]))) this.table = best;
    // A row with one cell shows no separator.
    else if (hasEntry && !isTied && fieldsOf(rows[0])[1]) this.table = { ...best, ...ragged };
    for (const [line, row] of this.held) {
      this.held.delete(line);
      if (isTied) this.emit({ text: row, reason: UNCLEAR }, row, line);
      else if (best) this.read(best, row, line);
      else this.refuseName(row, line);
    }
  }

  private candidates(rows: string[]): Table[] {
    const headers = this.choices[0].isNumbered ? [this.above ?? ""] : this.headers;
    // A comment is a header only if it has the row's shape.
    const tables = headers.flatMap((header) => {
      const isSure = !isComment(header, false) || DECLARATION.test(header);
      return tablesOf(this.choices, header, rows[0]).filter(({ hasShape }) => hasShape || isSure);
    });
    const words = tables.find(({ separator, width }) => separator === " " && !width);
    if (words && rows.length > 1) {
      const aligned = { ...words, columns: sharedColumns(rows), isAligned: true };
      const hasBlanks = aligned.columns.length > wordsOf(rows[0]).length;
      return hasBlanks ? [aligned, ...tables] : [...tables, aligned];
    }
    const shaped = tables.filter(({ hasShape }) => hasShape && headers === this.headers);
    return shaped.length > 0 ? shaped : tables;
  }

  /** Every row would have the same error, so only the first is reported. */
  private refuseName(row: string, line: number): void {
    const { above, job } = this;
    if (above === undefined) return;
    const names = SEPARATORS.map((mark) => namesOf(above, mark)).find(({ length }) => length > 1);
    const known = above && `; the header has ${(names ?? [above]).map(quote).join(", ")}`;
    const reason = `no header above this line has a column named ${quote(`${job.options.column}`)}${known}`;
    this.above = containsAddress(row) ? undefined : row;
    this.emit({ text: row, reason, is: this.above ? "prose" : undefined }, row, line);
  }

  private read(table: Table, row: string, line: number): void {
    const { job } = this;
    const pick = (text: string): Picked | undefined => pickColumn(job, table, text);
    const picked = pick(row);
    // Two stray quotes would join the rows between them.
    const lines = row.split("\n").slice(1).map(pick);
    if (isComment(row, table.separator === ";")) {
      if (isEntry(picked) && table.separator !== " ") job.tally.add("hidden", line);
    } else if (lines.some((one) => isEntry(one) && one.text !== picked?.text))
      this.emit({ text: row, reason: "a quoted cell runs into the next row" }, row, line);
    else if (!picked || isEntry(picked)) this.emit(picked, row, line);
    else if (isRow(row) && fieldsOf(row).length > 0) {
      const isMistyped = looksMistyped(fieldsOf(picked.text)) && !VERSION.test(picked.text);
      const is = containsAddress(row) || isMistyped ? undefined : "prose";
      if (is) this.above = row;
      this.emit({ ...picked, is }, row, line);
    }
  }
}
