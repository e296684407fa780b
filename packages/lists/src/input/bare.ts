// The fast path. Most lines of a large list contain just an entry and perhaps a comment, or have the
// entry alone in a table cell. `@inet/bulk` parses those without allocating a string or object per
// line. Any line that might produce a message is left to the general reader. Each `take` method returns
// the end of its line, or -1 to leave the line to that reader.
import { type Addresses, findAddresses, parseLines } from "@inet/bulk";
import { minPlausibleLength } from "../entry/masks.js";
import type { Job } from "../job.js";
import type { Table } from "../table/pick.js";
import { Char, isLineEnd, lineEnd, MAX_LINE_BYTES, nextLine } from "./lines.js";

export class BareLines {
  /** How many lines the last `takeLines` took. */
  taken = 0;
  private block: Uint8Array = new Uint8Array(0);
  private found: Addresses = parseLines(this.block);
  /** The first entry of `found` that has not been consumed. */
  private index = 0;
  /** Where the entry's cell and its row end, in a table. */
  private cellEnd = -1;
  private rowEnd = -1;

  constructor(private readonly job: Job) {}

  /** Consumes lines starting at `at`, and returns the offset of the first line that it cannot handle. */
  takeLines(block: Uint8Array, at: number, table?: Table): number {
    const { sink, hasNetworks } = this.job;
    if (block !== this.block) {
      this.found = (hasNetworks || table ? findAddresses : parseLines)(block, this.found);
      [this.block, this.index] = [block, 0];
    }
    const { count, family, start, end } = this.found;
    const hasRuns = sink.takeAddresses && !hasNetworks && !table;
    let i = this.index;
    for (this.taken = 0; ; this.taken++, i++) {
      const from = table ? this.findCell(at, table) : at;
      while (i < count && start[i] < from) i++;
      this.index = i;
      if (i === count || start[i] !== from || family[i] === 0) return at;
      if (hasRuns) return this.takeRun(i);
      const last = hasNetworks && block[end[i]] === Char.Slash ? this.takePrefix(i) : this.take(i);
      if (last < 0) return at;
      at = nextLine(block, last);
    }
  }

  /** `parseLines` has an entry for each line, so the sink gets many at once. Returns the next line. */
  private takeRun(from: number): number {
    const { block, found } = this;
    let to = from;
    while (to < found.count && found.family[to] !== 0) to++;
    [this.index, this.taken] = [to, to - from];
    this.job.sink.takeAddresses?.(found, from, to, block);
    return nextLine(block, found.end[to - 1]);
  }

  /** Returns where the entry's cell starts, or -1 if the row has an odd quote, a comment or extra cells. */
  private findCell(from: number, { separator, indexes, width = MAX_LINE_BYTES }: Table): number {
    const { block } = this;
    const mark = separator.charCodeAt(0);
    const first = block[from + Number(block[from] === Char.Quote)];
    if (first <= Char.Hash || first === Char.Semicolon || first > 0x7f) return -1;
    for (let cell = 0, at = from, cellStart = -1; cell < width; cell++, at++) {
      const isQuoted = block[at] === Char.Quote;
      const stop = isQuoted ? Char.Quote : mark;
      let byte = block[isQuoted ? ++at : at];
      if (cell === indexes[0]) cellStart = at;
      while (byte !== stop && (byte > Char.Quote || (byte < Char.Quote && !isLineEnd(byte))))
        byte = block[++at];
      if (cell === indexes[0]) this.cellEnd = at;
      if (isQuoted && block[at++] !== Char.Quote) break;
      this.rowEnd = at;
      if (block[at] === mark) continue;
      return isLineEnd(block[at]) && at - from <= MAX_LINE_BYTES ? cellStart : -1;
    }
    return -1;
  }

  private takePrefix(i: number): number {
    const { block, found } = this;
    const bits = found.family[i] === 4 ? 32 : 128;
    let next = found.end[i] + 1;
    let length = 0;
    if (block[next] === Char.Zero) return -1;
    for (; length <= bits && (block[next] ^ Char.Zero) < 10; next++)
      length = 10 * length + block[next] - Char.Zero;
    if (length > bits || length < minPlausibleLength(bits, found.bytes[16 * i] === 0)) return -1;
    const last = this.endAfter(i, next);
    if (last >= 0) this.job.sink.takeBare?.(found, i, 128 - bits + length, block);
    return last;
  }

  /** Takes a single address, or a range. */
  private take(i: number): number {
    const { block, found, job } = this;
    const { count, family, bytes, start, end } = found;
    const dash = this.skipBlanks(end[i]);
    if (block[dash] !== Char.Dash) {
      const last = this.endAfter(i, end[i]);
      if (last >= 0) job.takeFound(found, i, block);
      return last;
    }
    if (!job.sink.takeRange || !job.hasNetworks || job.options.strict || i + 1 === count) return -1;
    if (start[i + 1] !== this.skipBlanks(dash + 1) || family[i] !== family[i + 1]) return -1;
    // The first address may be IPv4 in its mapped form, and the last may be a mask.
    let at = family[i] === 4 ? 16 * i + 12 : 16 * i;
    if (family[i] === 6 && bytes[at] === 0) return -1;
    if (bytes[at + 16] === 0xff && bytes[at] !== 0xff) return -1;
    while (at < 16 * i + 15 && bytes[at] === bytes[at + 16]) at++;
    const last = bytes[at] <= bytes[at + 16] ? this.endAfter(i, end[i + 1]) : -1;
    if (last >= 0) job.sink.takeRange(found, i);
    return last;
  }

  private skipBlanks(at: number): number {
    while (this.block[at] === Char.Space || this.block[at] === Char.Tab) at++;
    return at;
  }

  /** Returns the end of entry `i`'s line if only whitespace and a comment follow `from`, or -1 otherwise. */
  private endAfter(i: number, from: number): number {
    const { block } = this;
    if (this.cellEnd >= 0) return from === this.cellEnd ? this.rowEnd : -1;
    if (isLineEnd(block[from])) return from;
    const mark = this.skipBlanks(from);
    const last = lineEnd(block, mark);
    if (last - this.found.start[i] > MAX_LINE_BYTES) return -1;
    if (mark === last || block[mark] === Char.Hash) return last;
    if (block[mark] !== Char.Semicolon || mark === from || this.job.options.strict) return -1;
    // An address after a semicolon may be a field.
    for (let at = mark; at < last; at++)
      if (block[at] === Char.Dot || block[at] === Char.Colon) return -1;
    return last;
  }
}
