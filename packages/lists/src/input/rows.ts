import { decodeLine } from "@inet/bytes";
import type { Job } from "../job.js";
import { Entries } from "../layout/entries.js";
import { endsInQuotes } from "../text/cells.js";
import { cleanEntry, contentOf } from "../text/fields.js";
import type { ListReader } from "../types.js";
import { advise, EXTRACT } from "../wording.js";
import { BareLines } from "./bare.js";
import { Blocks, lineEnd, MAX_LINE_BYTES, nextLine } from "./lines.js";

/** A quoted cell can span up to this many lines. */
const MAX_ROW_LINES = 100;
const UNCLOSED = "missing closing quote";

/** Splits a list into rows. A row is one line, or several if a quoted cell contains line breaks. */
export class RowReader {
  private readonly blocks = new Blocks((block) => this.readBlock(block));
  readonly write: ListReader["write"] = (chunk) => this.blocks.write(chunk);
  private readonly entries: Entries;
  private readonly bare: BareLines;
  private number = 0;
  /** The lines of a row whose quotes are still open. */
  private row: string[] = [];

  constructor(private readonly job: Job) {
    this.entries = new Entries(job);
    this.bare = new BareLines(job);
  }

  end(): boolean {
    this.blocks.end();
    this.abandonRow();
    return this.entries.end();
  }

  private readBlock(block: Uint8Array | null): void {
    if (!block) return void this.refuseLongLine();
    const { bare, entries } = this;
    for (let start = 0; start < block.length; ) {
      const place = this.job.isFast && this.row.length === 0 && entries.barePlace();
      if (place) {
        start = bare.takeLines(block, start, place === "line" ? undefined : place);
        this.number += bare.taken;
        entries.leftovers.rows += bare.taken;
        if (start >= block.length) return;
      }
      const end = lineEnd(block, start);
      if (end - start > MAX_LINE_BYTES) this.refuseLongLine();
      else this.readLine(decodeLine(block.subarray(start, end)));
      start = nextLine(block, end);
    }
  }

  private refuseLongLine(): void {
    const reason = `the line is longer than 64 KiB${advise(this.job.options, EXTRACT)}`;
    this.abandonRow();
    this.job.deliver({ text: "", reason }, ++this.number);
  }

  /**
   * Whether a quoted cell continues on the next line. Unbalanced quotes in the comment of a quoted line
   * are ignored.
   */
  private opensRow(line: string): boolean {
    const isOpen = !this.job.options.strict && line.includes('"') && endsInQuotes(contentOf(line));
    return isOpen && !(line.includes("#") && /^[\w.:/%[\]~-]*$/.test(cleanEntry(line)));
  }

  private readLine(line: string): void {
    const { row, entries } = this;
    if (row.length > 0 && !endsInQuotes(`"${line}`)) {
      if (/^(?:[^"]|"")*"(?:[,;|\t]|\s*$)/.test(line)) {
        const first = ++this.number - row.length;
        return void entries.take([...row.splice(0), line].join("\n"), first);
      }
      this.abandonRow();
    }
    this.number++;
    if (row.length === 0 && !this.opensRow(line)) entries.take(line, this.number);
    else if (row.push(line) === MAX_ROW_LINES) this.abandonRow(MAX_ROW_LINES - 1);
  }

  /** A stray quote invalidates only its own line. The last `kept` lines may still start a row. */
  private abandonRow(kept = 0): void {
    const { row, entries } = this;
    for (; row.length > 0; row.shift()) {
      const line = this.number - row.length + 1;
      if (!this.opensRow(row[0])) entries.take(row[0], line);
      else if (row.length > kept) this.job.deliver({ text: row[0], reason: UNCLOSED }, line);
      else return;
    }
  }
}
