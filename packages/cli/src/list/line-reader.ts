import { lineEnd, nextLine } from "../input/blocks.js";
import { cleanEntry, contentOf } from "../input/clean.js";
import { decodeLine } from "../input/encoding.js";
import { counted } from "../terminal/counted.js";
import { excerpt } from "../terminal/escape.js";
import { complain, note } from "../terminal/output.js";
import { endsInQuotes } from "./cells.js";
import type { Consumer } from "./entry.js";
import type { Picker } from "./pickers.js";

export const MAX_LINE_BYTES: number = 64 * 1024;

/** A quoted cell may span this many lines. */
const MAX_ROW_LINES = 100;

/** How the lines of one file are read, and what its messages say. */
export type Layout<Value> = {
  /** The file, as messages name it. */
  name: string;
  /** What stands before a line's number. */
  origin: string;
  pick: Picker<Value>;
  /** Whether a line that is an entry and nothing else is sure to count as that entry. */
  allowsPlain: boolean;
  /** Whether a quoted cell may go on in the next line. */
  hasRows: boolean;
  /** What to add to the message for a line that is too long, and for a file with no entry. */
  whenTooLong: string;
  whenEmpty: string;
};

/** Reads one file: it passes over the titles above the first entry, and joins the lines of a row. */
export class LineReader<Value> {
  private number = 0;
  private hasEntry = false;
  private hasRefusal = false;
  private titles = 0;
  private firstTitle = "";
  /** The lines of a row whose quotes are still open. */
  private row: string[] = [];

  constructor(
    private readonly layout: Layout<Value>,
    private readonly consumer: Consumer<Value>,
  ) {}

  /** Takes whole lines, or `null` for one that was too long to keep. */
  read(block: Buffer | null): void {
    if (!block) {
      this.refuseLongLine();
      return;
    }
    const takePlain = this.layout.allowsPlain ? this.consumer.plain?.(block) : undefined;
    for (let start = 0; start < block.length; ) {
      let end = takePlain && this.hasEntry && this.row.length === 0 ? takePlain(start) : -1;
      if (end >= 0) {
        this.number++;
      } else {
        end = lineEnd(block, start);
        if (end - start > MAX_LINE_BYTES) this.refuseLongLine();
        else this.readLine(decodeLine(block, start, end));
      }
      start = nextLine(block, end);
    }
  }

  end(): void {
    while (this.row.length > 0) this.abandonRow();
    if (this.hasEntry || this.hasRefusal || !this.firstTitle) return;
    const { name, whenEmpty } = this.layout;
    complain(`${name} has text, starting "${excerpt(this.firstTitle)}", but ${whenEmpty}`);
  }

  private refuseLongLine(): void {
    while (this.row.length > 0) this.abandonRow();
    this.refuse(++this.number, "", `the line is longer than 64 KiB${this.layout.whenTooLong}`);
  }

  private refuse(number: number, text: string, reason: string): void {
    this.hasRefusal = true;
    this.consumer.refuse({ origin: this.layout.origin, number, text }, reason);
  }

  /** Whether a quoted cell goes on in the next line. Odd quotes in the comment of a quoted line do not count. */
  private opensRow(line: string): boolean {
    if (!this.layout.hasRows || !line.includes('"') || !endsInQuotes(contentOf(line))) return false;
    return !(line.includes("#") && /^[\w.:/%[\]~-]*$/.test(cleanEntry(line)));
  }

  private readLine(line: string): void {
    this.number++;
    if (this.row.length === 0 && !this.opensRow(line)) {
      this.readRow(line, this.number);
      return;
    }
    const row = this.row.concat(line);
    const text = row.join("\n");
    this.row = row;
    if (endsInQuotes(text)) {
      if (row.length === MAX_ROW_LINES) this.abandonRow();
    } else if (/^(?:[^"]|"")*"(?:[,;\t]|\s*$)/.test(line)) {
      this.row = [];
      this.readRow(text, this.number - row.length + 1);
    } else {
      this.abandonRow();
    }
  }

  /** A stray quote spoils only its own line: those after it are read again. */
  private abandonRow(): void {
    const [first, ...rest] = this.row;
    this.row = [];
    this.number -= rest.length;
    this.refuse(this.number, first, "a quote is opened and never closed");
    for (const line of rest) this.readLine(line);
  }

  private readRow(row: string, number: number): void {
    const picked = this.layout.pick(row);
    if (!picked) return;
    if ("isHeader" in picked) {
      this.firstTitle ||= row.trim();
    } else if ("value" in picked) {
      if (!this.hasEntry && this.titles > 0) {
        note(
          `${this.layout.name}: passed over ${counted(this.titles, "line")} above the first entry, starting "${excerpt(this.firstTitle)}"`,
        );
      }
      this.hasEntry = true;
      this.consumer.take(picked.value, { origin: this.layout.origin, number, text: picked.text });
    } else if (picked.isProse && !this.hasEntry) {
      this.titles++;
      this.firstTitle ||= row.trim();
    } else {
      this.refuse(number, picked.text, picked.reason);
    }
  }
}
