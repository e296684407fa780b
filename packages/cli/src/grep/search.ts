import { type Addresses, findAddresses } from "@inet/bulk";
import type { IsWanted } from "../list/print-addresses.js";
import { printBytes } from "../terminal/output.js";
import { BufferedLine, StreamedLine } from "./open-line.js";
import { Byte, type Printer } from "./printer.js";

export type SearchSettings = {
  isWanted: IsWanted;
  invert: boolean;
  /** Only a line's first address counts. */
  first: boolean;
  /** Stop searching a file after this many selected lines. */
  limit: number;
  /** What to print for a selected line. */
  show: "line" | "colored line" | "addresses" | "nothing";
};

let found: Addresses;

function endOfLine(block: Buffer, at: number): number {
  return block.indexOf(Byte.LineFeed, at) + 1 || block.length;
}

/**
 * Selects the lines of one file that contain a matching address. It looks for line boundaries only
 * around a match.
 */
export class Search {
  /** How many lines were selected. If they are all printed, adjacent ones may count as one. */
  count = 0;
  /** Whether a line was too long to buffer. */
  hasLostLine = false;
  private open?: BufferedLine | StreamedLine;
  /** Whether adjacent lines may be printed in one piece. */
  private readonly joinsLines: boolean;

  constructor(
    private readonly settings: SearchSettings,
    private readonly printer: Printer,
  ) {
    const { show, invert, limit } = settings;
    const isPlain = show === "line" || (invert && show === "colored line");
    this.joinsLines = isPlain && !printer.hasLabels && limit === Number.POSITIVE_INFINITY;
  }

  get isDone(): boolean {
    return this.count >= this.settings.limit;
  }

  /** Searches the next chunk of the file. May modify the chunk. */
  write(chunk: Buffer): void {
    const last = chunk.lastIndexOf(Byte.LineFeed) + 1;
    let first = 0;
    if (this.open && last > 0) {
      first = endOfLine(chunk, 0);
      this.open.write(chunk.subarray(0, first));
      this.end();
    }
    if (first < last) this.readBlock(chunk.subarray(first, last));
    if (last < chunk.length && !this.isDone) this.extendOpenLine(chunk.subarray(last));
  }

  /** Finishes the pending partial line, if there is one. */
  end(): void {
    const result = this.open?.end();
    if (typeof result === "boolean") {
      if (result !== this.settings.invert) this.count++;
    } else if (result) {
      this.readBlock(result);
    } else if (this.open) {
      this.hasLostLine = true;
      this.printer.skipLine();
    }
    this.open = undefined;
  }

  private extendOpenLine(part: Buffer): void {
    const { show, isWanted, first, invert, limit } = this.settings;
    this.open ??= show === "nothing" ? new StreamedLine(isWanted, first) : new BufferedLine();
    this.open.write(part);
    // Stop as soon as the last required line matches, because it may never end.
    const isSelected = this.open instanceof StreamedLine && this.open.verdict === !invert;
    if (isSelected && this.count + 1 === limit) this.end();
  }

  /** Searches whole lines. Only the last one may be missing its line feed. */
  private readBlock(block: Buffer): void {
    found = findAddresses(block, found);
    const { count, bytes, start } = found;
    const { isWanted, invert, first, limit } = this.settings;
    // Lines that are joined move to the front of the block, where they fill `kept` bytes. Those from
    // `run` to `done` match too, and have yet to move.
    let run = 0;
    let done = 0;
    let kept = 0;
    for (let i = 0; i < count && this.count < limit; i++) {
      const at = start[i];
      if (at < done || !isWanted(bytes, 16 * i)) continue;
      const isAtStart = at === 0 || block[at - 1] === Byte.LineFeed;
      const from = isAtStart ? at : block.lastIndexOf(Byte.LineFeed, at) + 1;
      const to = endOfLine(block, at);
      if (first && i > 0 && start[i - 1] >= from) {
        i = lastBefore(i, to);
        continue;
      }
      if (invert) this.selectLines(block, done, from);
      else if (!this.joinsLines) this.selectMatch(block, from, to, i);
      else if (from > done) {
        block.copyWithin(kept, run, done);
        kept += done - run;
        run = from;
      }
      done = to;
    }
    if (invert) this.selectLines(block, done, block.length);
    else if (this.joinsLines)
      this.selectLines(block.copyWithin(kept, run, done), 0, kept + done - run);
    this.printer.endBlock(block);
  }

  private selectLines(block: Buffer, from: number, to: number): void {
    for (let at = from; at < to && !this.isDone; this.count++) {
      const next = this.joinsLines ? to : endOfLine(block, at);
      if (this.settings.show !== "nothing") {
        this.printer.startLine(block, at);
        this.printer.endLine(block, at, next);
      }
      at = next;
    }
  }

  /** Selects one line, whose first matching address is number `index`. */
  private selectMatch(block: Buffer, from: number, to: number, index: number): void {
    const { printer } = this;
    const { isWanted, show, first } = this.settings;
    this.count++;
    if (show === "nothing") return;
    const { bytes, start, end } = found;
    const last = show === "line" ? -1 : first ? index : lastBefore(index, to);
    if (show !== "addresses") printer.startLine(block, from);
    let at = from;
    for (let i = index; i <= last; i++) {
      if (!isWanted(bytes, 16 * i)) continue;
      if (show === "addresses") {
        printer.startLine(block, from);
        printBytes(block, start[i], end[i], true);
      } else {
        printer.mark(block, at, start[i], end[i]);
        at = end[i];
      }
    }
    if (show !== "addresses") printer.endLine(block, at, to);
  }
}

/** Returns the index of the last address, at or after `i`, that starts before `to`. */
function lastBefore(i: number, to: number): number {
  const { count, start } = found;
  while (i + 1 < count && start[i + 1] < to) i++;
  return i;
}
