import { joinFields } from "../entry/join.js";
import { Extractor } from "../extract/extractor.js";
import { isEntry, type Job, type Picked } from "../job.js";
import { Columns } from "../table/columns.js";
import { tablesOf } from "../table/decide.js";
import { rowCells, type Table } from "../table/pick.js";
import { contentOf, isComment } from "../text/fields.js";
import { containsAddress } from "../text/find.js";
import { counted, quote } from "../wording.js";
import { isDelegated, pickDelegated } from "./delegated.js";
import { pickFirstField, pickWholeLine } from "./first-field.js";
import { Leftovers } from "./leftovers.js";

const AFTER_SEMICOLON = /^[^#;]*\s;\s*([^\s;]+)/;

/** Converts a list's rows to entries according to its layout, and skips titles above the first entry. */
export class Entries {
  readonly leftovers: Leftovers;
  private readonly columns?: Columns;
  /** Which part of a row is its entry. */
  private layout?: "whole line" | "first field" | "delegated" | "table";
  private hasEntry = false;
  private titles = 0;
  private lastTitle = "";
  /** The first row that produced no entry. */
  private firstText = "";
  private firstLine = 0;
  private extractor?: Extractor;

  constructor(private readonly job: Job) {
    this.leftovers = new Leftovers(job);
    if (job.options.column !== undefined) this.columns = new Columns(job, this.account.bind(this));
  }

  /** Where the fast path can now safely take a bare entry from: a whole line, or a table cell. */
  barePlace(): "line" | Table | undefined {
    const table = this.columns?.table;
    if (!this.hasEntry || this.leftovers.waiting.length > 0 || this.layout === "delegated") return;
    if (this.layout !== "table") return "line";
    return table?.separator === " " || table?.link ? undefined : table;
  }

  take(given: string, line: number): void {
    const { job } = this;
    const row = given.replace(/^\ufeff/, "");
    this.layout ??= this.layoutOf(row);
    if (this.layout === "whole line") this.account(pickWholeLine(job, row), row, line);
    else if (this.layout === "delegated") this.account(pickDelegated(job, row), row, line);
    else if (this.layout !== "first field") this.columns?.take(row, line);
    else this.account(pickFirstField(job, row, !this.hasEntry), row, line);
  }

  /** Returns false if `column` was given, and the list was plain. */
  end(): boolean {
    const { job, columns } = this;
    columns?.decide(true);
    this.leftovers.end();
    const start = this.firstText || columns?.headers[0];
    const lacks = `no valid ${job.grammar.noun}${columns ? ` in column ${job.options.column}` : ""}`;
    const reason = `the list contains text (starting with ${quote(start ?? "")}) but ${lacks}`;
    if (start && !this.hasEntry && !job.hasRefusal) job.deliver({ text: "", reason }, 0);
    return !columns || this.layout !== "first field";
  }

  private layoutOf(row: string): typeof this.layout {
    const { job, columns } = this;
    if (job.options.strict) return "whole line";
    if (isComment(row, columns !== undefined) || !row.trim()) return undefined;
    if (!columns) return job.hasNetworks && isDelegated(row) ? "delegated" : "first field";
    const isPlain = job.options.keepsPlain && isEntry(job.read(contentOf(row)));
    return isPlain && !columns.names(row) ? "first field" : "table";
  }

  private account(picked: Picked | undefined, row: string, line: number): void {
    const { job, layout } = this;
    if (!picked) {
      if (layout === "table" && contentOf(row)) this.firstText ||= row.trim();
    } else if (isEntry(picked)) {
      if (!this.hasEntry) this.noteStart(row, line);
      this.hasEntry = true;
      if (layout !== "first field") return void job.deliver(picked, line);
      // An address right after a semicolon is as likely a field as a comment.
      if (containsAddress(AFTER_SEMICOLON.exec(row)?.[1] ?? "")) job.tally.add("hidden", line);
      this.leftovers.deliver(picked, line);
    } else if (job.options.extract && picked.is) {
      this.extractor ??= new Extractor(job);
      this.extractor.takeLine(contentOf(row), line);
    } else if (picked.is === "prose" && !this.hasEntry) {
      if (this.titles++ === 0) [this.firstText, this.firstLine] = [row.trim(), line];
      this.lastTitle = row;
    } else job.deliver(picked, line);
  }

  /** A header with the shape of the first row needs no note. A dot suggests a host name instead. */
  private noteStart(row: string, line: number): void {
    const { job, lastTitle, firstText, firstLine, columns } = this;
    const table = job.hasNetworks && !columns?.table?.link ? columns?.table : undefined;
    const cells = table && rowCells(row, table.separator).slice(table.indexes[0]).filter(Boolean);
    if (cells?.[0] && joinFields(cells)[1] > 1) job.tally.add("rest", line);
    const tables = tablesOf([{ parts: ["1"], isNumbered: true }], lastTitle, row);
    const isHeader = !columns?.headers[0] && tables.some(({ hasShape }) => hasShape);
    const count = this.titles - (isHeader && !/\w\.\w/.test(lastTitle) ? 1 : 0);
    const message = `skipped ${counted(count, "line")} above the first entry, starting with `;
    if (count > 0) job.options.onNote?.({ line: firstLine, message: message + quote(firstText) });
  }
}
