import { decodeLine } from "@inet/bytes";
import { advise, EXTRACT } from "../advice.js";
import type { Job } from "../job.js";
import { Entries } from "../layout/entries.js";
import { endsInQuotes } from "../text/cells.js";
import { cleanEntry, contentOf } from "../text/fields.js";
import { BareLines } from "./bare.js";
import { Blocks, lineEnd, MAX_LINE_BYTES, nextLine } from "./lines.js";

/** A quoted cell may span this many lines. */
const MAX_ROW_LINES = 100;

/** Cuts a list into rows. A row is a line, or several if a quoted cell goes on in the next. */
export class RowReader<Value extends object> {
  private readonly blocks = new Blocks((block) => this.readBlock(block));
  private readonly entries: Entries<Value>;
  private readonly bare?: BareLines;
  private number = 0;
  /** The lines of a row whose quotes are still open. */
  private row: string[] = [];

  constructor(private readonly job: Job<Value>) {
    const { sink, grammar, options } = job;
    this.entries = new Entries(job);
    if (sink.takeBare || (sink.takeAddresses && grammar.noun !== "prefix"))
      this.bare = new BareLines(sink, grammar.noun === "prefix", Boolean(options.strict));
  }

  write(chunk: Uint8Array): void {
    this.blocks.write(chunk);
  }

  end(): boolean {
    this.blocks.end();
    while (this.row.length > 0) this.abandonRow();
    return this.entries.end();
  }

  private readBlock(block: Uint8Array | null): void {
    if (!block) this.refuseLongLine();
    const { bare } = this;
    let isLoaded = false;
    for (let start = 0; block && start < block.length; ) {
      if (bare && this.entries.allowsBare && this.row.length === 0) {
        if (!isLoaded) bare.load(block);
        isLoaded = true;
        start = bare.take(start);
        this.number += bare.taken;
        if (start >= block.length) return;
      }
      const end = lineEnd(block, start);
      if (end - start > MAX_LINE_BYTES) this.refuseLongLine();
      else this.readLine(decodeLine(block.subarray(start, end)));
      start = nextLine(block, end);
    }
  }

  private refuseLongLine(): void {
    while (this.row.length > 0) this.abandonRow();
    this.entries.refuse(
      ++this.number,
      "",
      `the line is longer than 64 KiB${advise(this.job.options, EXTRACT)}`,
    );
  }

  /** Whether a quoted cell goes on in the next line. Odd quotes in the comment of a quoted line do not count. */
  private opensRow(line: string): boolean {
    if (this.job.options.strict || !line.includes('"') || !endsInQuotes(contentOf(line)))
      return false;
    return !(line.includes("#") && /^[\w.:/%[\]~-]*$/.test(cleanEntry(line)));
  }

  private readLine(line: string): void {
    this.number++;
    if (this.row.length === 0 && !this.opensRow(line)) {
      this.entries.take(line, this.number);
      return;
    }
    const row = this.row.concat(line);
    const text = row.join("\n");
    this.row = row;
    if (endsInQuotes(text)) {
      if (row.length === MAX_ROW_LINES) this.abandonRow();
    } else if (/^(?:[^"]|"")*"(?:[,;|\t]|\s*$)/.test(line)) {
      this.row = [];
      this.entries.take(text, this.number - row.length + 1);
    } else {
      this.abandonRow();
    }
  }

  /** A stray quote spoils only its own line: those after it are read again. */
  private abandonRow(): void {
    const [first, ...rest] = this.row;
    this.row = [];
    this.number -= rest.length;
    this.entries.refuse(this.number, first, "a quote is opened and never closed");
    for (const line of rest) this.readLine(line);
  }
}
