// Most lines of a large list hold an entry and at most a comment, or have it alone in a table's cell.
// `@inet/bulk` reads those, with no string or object for each. Any line on which the general reader
// might say something is left to it.
import { type Addresses, findAddresses, parseLines } from "@inet/bulk";
import { leastPlausible } from "../entry/masks.js";
import type { Job } from "../job.js";
import type { Table } from "../table/pick.js";
import { isLineEnd, lineEnd, MAX_LINE_BYTES, nextLine } from "./lines.js";

const enum Char {
  Tab = 0x09,
  Space = 0x20,
  Quote = 0x22,
  Hash = 0x23,
  Dash = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  Semicolon = 0x3b,
}

function skipBlanks(block: Uint8Array, at: number): number {
  while (block[at] === Char.Space || block[at] === Char.Tab) at++;
  return at;
}

/** Whether a 16-byte address is at most the next one. They are compared from the byte `from` on. */
function isAscending(bytes: Uint8Array, from: number): boolean {
  for (let at = from; at <= (from | 15); at++) {
    if (bytes[at] !== bytes[at + 16]) return bytes[at] < bytes[at + 16];
  }
  return true;
}

export class BareLines<Value extends object> {
  table?: Table;
  /** How many lines the last `take` took. */
  taken = 0;
  private block: Uint8Array = new Uint8Array(0);
  private found: Addresses = parseLines(this.block);
  /** The first entry of `found` that is not yet passed. */
  private index = 0;
  /** Where the cell and the row end that `findCell` found. */
  private cellEnd = 0;
  private rowEnd = 0;

  constructor(private readonly job: Job<Value>) {}

  load(block: Uint8Array): void {
    this.block = block;
    this.found = (this.job.hasNetworks || this.table ? findAddresses : parseLines)(
      block,
      this.found,
    );
    this.index = 0;
  }

  /** Takes the lines from `at` on, and returns where the first one starts that it leaves. */
  take(at: number): number {
    const { sink, hasNetworks } = this.job;
    return sink.takeAddresses && !hasNetworks && !this.table ? this.takeRun(at) : this.takeEach(at);
  }

  private takeEach(at: number): number {
    const { block, found } = this;
    const { count, family, start, end } = found;
    let i = this.index;
    let taken = 0;
    for (; ; taken++) {
      const from = this.table ? this.findCell(at, this.table) : at;
      while (i < count && start[i] < from) i++;
      if (i === count || start[i] !== from || family[i] === 0) break;
      const hasLength = block[end[i]] === Char.Slash && this.job.hasNetworks;
      const last = hasLength ? this.takePrefix(i) : this.takeRangeOrHost(i);
      if (last < 0) break;
      at = nextLine(block, last);
      i++;
    }
    this.index = i;
    this.taken = taken;
    return at;
  }

  /** Does the work of `take` for addresses. Each line has an entry of `found`, so the sink gets many at once. */
  private takeRun(at: number): number {
    const { block, found } = this;
    const { count, family, start, end } = found;
    let from = this.index;
    while (from < count && start[from] < at) from++;
    let to = from;
    if (start[from] === at) while (to < count && family[to] !== 0) to++;
    this.index = to;
    this.taken = to - from;
    if (to === from) return at;
    this.job.sink.takeAddresses?.(found, from, to, block);
    return nextLine(block, end[to - 1]);
  }

  /** Returns where the entry's cell starts, or -1 if the row has an odd quote, a comment or extra cells. */
  private findCell(from: number, { separator, indexes, width }: Table): number {
    const { block } = this;
    const mark = separator.charCodeAt(0);
    let cellStart = -1;
    let cell = 0;
    let at = from;
    const first = block[from + Number(block[from] === Char.Quote)];
    if (first <= Char.Hash || first === Char.Semicolon || first > 0x7f) return -1;
    for (; ; cell++, at++) {
      const isQuoted = block[at] === Char.Quote;
      const start = isQuoted ? ++at : at;
      const stop = isQuoted ? Char.Quote : mark;
      for (; at < block.length; at++) {
        const byte = block[at];
        if (byte === stop || (byte <= Char.Quote && (byte === Char.Quote || isLineEnd(byte))))
          break;
      }
      if (cell === indexes[0]) [cellStart, this.cellEnd] = [start, at];
      if (isQuoted && block[at++] !== Char.Quote) return -1;
      if (block[at] !== mark) break;
    }
    this.rowEnd = at;
    const isWhole = isLineEnd(block[at]) && at - from <= MAX_LINE_BYTES;
    return isWhole && cell < (width ?? MAX_LINE_BYTES) ? cellStart : -1;
  }

  /** Returns where the line ends, or -1 if it is left. */
  private takePrefix(i: number): number {
    const { block, found } = this;
    const bits = found.family[i] === 4 ? 32 : 128;
    const first = found.end[i] + 1;
    let next = first;
    let length = 0;
    for (; length <= bits && (block[next] ^ Char.Zero) < 10; next++)
      length = 10 * length + block[next] - Char.Zero;
    if (length > bits || block[first] === Char.Zero) return -1;
    if (length < leastPlausible(bits, found.bytes[16 * i] === 0)) return -1;
    const last = this.endAfter(i, next);
    if (last >= 0) this.job.sink.takeBare?.(found, i, 128 - bits + length, block);
    return last;
  }

  /** Returns as `takePrefix` does. */
  private takeRangeOrHost(i: number): number {
    const { block, found, job } = this;
    const { count, family, bytes, start, end } = found;
    const dash = skipBlanks(block, end[i]);
    if (block[dash] !== Char.Dash) {
      const last = this.endAfter(i, end[i]);
      if (last >= 0) job.takeFound(found, i, 128, block);
      return last;
    }
    if (!job.sink.takeRange || !job.hasNetworks || job.options.strict || i + 1 === count) return -1;
    if (start[i + 1] !== skipBlanks(block, dash + 1) || family[i] !== family[i + 1]) return -1;
    // The first address may be IPv4 in its mapped form, and the last may be a mask.
    const top = family[i] === 4 ? 16 * i + 12 : 16 * i;
    if (family[i] === 6 && bytes[top] === 0) return -1;
    if (bytes[top + 16] === 0xff && bytes[top] !== 0xff) return -1;
    const last = isAscending(bytes, top) ? this.endAfter(i, end[i + 1]) : -1;
    if (last >= 0) job.sink.takeRange(found, i);
    return last;
  }

  /** Where the line of entry `i` ends, if only blanks and a comment stand from `from` on; else -1. */
  private endAfter(i: number, from: number): number {
    const { block } = this;
    if (this.table) return from === this.cellEnd ? this.rowEnd : -1;
    if (isLineEnd(block[from])) return from;
    const mark = skipBlanks(block, from);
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
