import { advise } from "../advice.js";
import { hasImplausible } from "../entry/masks.js";
import { fittingLength } from "../entry/neighbours.js";
import { Extractor } from "../extract/extractor.js";
import { counted, type Job, type Picked, quote } from "../job.js";
import { Tally } from "../tally.js";
import { cellsOf, SEPARATORS } from "../text/cells.js";
import { contentOf, fieldsOf } from "../text/fields.js";
import { holdsAddress } from "../text/find.js";
import {
  DECLARATION,
  decideLayout,
  type Layout,
  numberedFields,
  type RowLayout,
} from "./decide.js";
import { pickDelegated } from "./delegated.js";
import { hidesField, pickFirstField, pickWholeLine } from "./first-field.js";
import { bareAddress, OtherFields, SAMPLE_ROWS, saysRange } from "./other-fields.js";
import { hiddenInRow, pickColumn, rowCells } from "./table.js";

/** A header is among this many rows above the first entry. */
const MAX_ABOVE = 100;

type Entry<Value> = { text: string; value: Value };

/** A row that waits. `isWider` says that its second field would make more than one address of it. */
type Held<Value> = { picked: Entry<Value>; row: string; line: number; isWider: boolean };

/** Turns the rows of one list into entries, by its layout, and passes over the titles above the first. */
export class Entries<Value extends object> {
  /** Whether a line that is an entry and nothing else is now sure to count as that entry. */
  allowsBare = false;
  private layout?: Layout;
  private above: string[] = [];
  private hasEntry = false;
  private hasRefusal = false;
  private titles = 0;
  /** The first row that gave no entry. */
  private firstText?: { text: string; line: number };
  /** While every row's second field would fit as a length, the rows wait here. */
  private held: Held<Value>[] | "released" | "refused" = [];
  private readonly others = new OtherFields();
  private readonly tally = new Tally();
  private extractor?: Extractor<Value>;

  constructor(private readonly job: Job<Value>) {}

  take(given: string, line: number): void {
    const row = given.replace(/^\ufeff/, "");
    const { job } = this;
    if (this.layout?.kind === "table" && DECLARATION.test(row) && !numberedFields(job))
      [this.layout, this.above] = [undefined, []];
    const layout = this.layout ?? decideLayout(job, row, this.above);
    const picked = this.pick(layout, row);
    if (!this.layout) this.remember(layout, row);
    if (!picked || "value" in picked) this.noteHidden(layout, row, line, picked !== undefined);
    if (!picked) {
      if (layout.kind !== "first field" && !this.firstText && contentOf(row))
        this.firstText = { text: row.trim(), line };
    } else if ("value" in picked) {
      this.accept(picked, layout, row, line);
    } else if (job.options.extract && (picked.wantsExtract || picked.isProse)) {
      this.extractor ??= new Extractor(job);
      this.extractor.takeLine(contentOf(row), line);
    } else if (picked.isProse && !this.hasEntry) {
      if (this.titles++ === 0) this.firstText = { text: row.trim(), line };
    } else {
      this.refuse(line, picked.text, picked.reason, picked.index);
    }
  }

  refuse(line: number, text: string, reason: string, index?: number): void {
    this.hasRefusal = true;
    this.job.refuse(line, text, reason, index);
  }

  /** Returns false if `column` was given, and the list was plain. */
  end(): boolean {
    const { job, firstText } = this;
    const { column } = job.options;
    this.settleHeld(true);
    this.others.report(job);
    this.tally.report(job);
    this.extractor?.report();
    if (!this.hasEntry && !this.hasRefusal && firstText && this.layout?.kind !== "delegated") {
      const where = column === undefined ? "" : ` in column ${column}`;
      job.refuse(
        0,
        "",
        `the list has text, starting ${quote(firstText.text)}, but no ${job.grammar.noun}${where}`,
      );
    }
    return column === undefined || this.layout?.kind !== "first field";
  }

  private pick(layout: RowLayout, row: string): Picked<Value> | undefined {
    const { job } = this;
    switch (layout.kind) {
      case "whole line":
        return pickWholeLine(job, row);
      case "first field":
        return pickFirstField(job, row, !this.hasEntry);
      case "delegated":
        return pickDelegated(job, row);
      case "table":
      case "trial":
        return pickColumn(job, layout.kind === "table" ? layout : layout.table, row);
      case "no header": {
        const reason = `no line above this one names a column ${quote(`${job.options.column}`)}`;
        return { text: row, reason, index: 0, isProse: !holdsAddress(row) };
      }
      default:
        return undefined;
    }
  }

  private noteHidden(layout: RowLayout, row: string, line: number, hasEntry: boolean): void {
    const { job, tally } = this;
    if (layout.kind === "first field" && hasEntry && hidesField(row)) tally.add("hidden", line);
    if (layout.kind !== "table") return;
    if (layout.isRepeated && hasEntry && !this.hasEntry) tally.add("repeated", line);
    const hidden = hiddenInRow(job, layout, row, hasEntry);
    if (hidden) tally.add(hidden, line);
  }

  private remember(layout: RowLayout, row: string): void {
    if (!["comment", "header", "no header", "trial"].includes(layout.kind))
      this.layout = layout as Layout;
    else if (row && this.above.push(row) > MAX_ABOVE) this.above.shift();
  }

  private accept(picked: Entry<Value>, layout: RowLayout, row: string, line: number): void {
    const { job, titles, firstText } = this;
    if (!this.hasEntry && titles > 0 && firstText)
      job.note(
        firstText.line,
        `passed over ${counted(titles, "line")} above the first entry, starting ${quote(firstText.text)}`,
      );
    this.hasEntry = true;
    const address = bareAddress(picked.text, picked.value);
    if (Array.isArray(this.held)) {
      if (address && layout.kind === "first field") {
        const length = fittingLength(address, fieldsOf(contentOf(row))[1]);
        if (length !== undefined) {
          this.held.push({ picked, row, line, isWider: length < 8 * address.length });
          if (this.held.length === SAMPLE_ROWS) this.settleHeld(true);
          return;
        }
      }
      this.settleHeld(false);
    }
    if (this.held === "refused") return;
    this.allowsBare = layout.kind === "first field" || layout.kind === "whole line";
    if (address) this.observe(address, layout, row, line);
    else if (hasImplausible(picked.value)) this.tally.add("wide", line);
    job.deliver(picked, line);
  }

  /** Refuses the list if `allFit` and a length would change an entry; else hands on the rows that have waited. */
  private settleHeld(allFit: boolean): void {
    const { held, job } = this;
    if (!Array.isArray(held)) return;
    const wider = allFit && held.find(({ isWider }) => isWider);
    this.held = wider ? "refused" : "released";
    if (wider) {
      const offers = advise(
        job.options,
        ["column", "reads each address with that length", "1/2"],
        ["column", "reads the addresses alone", "1"],
      );
      this.refuse(
        wider.line,
        contentOf(wider.row),
        `the second field of every line would fit as a prefix length${offers}`,
      );
      return;
    }
    for (const { picked, row, line } of held)
      this.accept(picked, { kind: "first field" }, row, line);
  }

  private observe(address: Uint8Array, layout: RowLayout, row: string, line: number): void {
    if (this.others.rows >= SAMPLE_ROWS) return;
    const table = layout.kind === "trial" ? layout.table : layout;
    if (table.kind === "table") {
      const isRange = saysRange(row, `${this.job.options.column}`);
      this.others.observe(address, rowCells(row, table.separator), table.indexes[0], line, isRange);
    } else if (table.kind === "first field") {
      const content = contentOf(row);
      const separator = SEPARATORS.find((mark) => content.includes(mark)) ?? " ";
      this.others.observe(address, cellsOf(content, separator), 0, line);
    }
  }
}
