// Checks the first bare addresses in a prefix list for signs that they were meant as networks. It looks
// at values and positions, never at words. It may add a note, but never changes an entry.
import { compareIP } from "@inet/presentation";
import { fitsAsLength } from "../entry/masks.js";
import type { Tally } from "./tally.js";

export const SAMPLE = 1000;
const MAX_GAP = 64;
/** A number that is not part of a word, a date, a time or a version. */
const NUMBER = /(?<![a-z\d.]|\d[:/-])\d{1,3}(?![a-z\d.:/-])/gi;

/** An address, the last word before it, and the text between it and the next entry. */
type Seen = { address: Uint8Array; line: number; label: string; after: string };

function hasLength({ address, after }: Seen): boolean {
  // In indented JSON or YAML, a record continues on the next line.
  const numbers = after.split(/\n(?![ \t])/, 1)[0].match(NUMBER) ?? [];
  // Every other address fits /31, and 0.0.0.0 fits any length.
  const lengths = numbers.map(Number).filter((length) => length < 8 * address.length - 1);
  return address.some(Boolean) && lengths.some((length) => fitsAsLength(address, length));
}

/** Unlike the hosts of a log, the ends of ranges do not repeat, have no port, and keep their labels. */
function endsRange(last: Seen, i: number, seen: Seen[]): boolean {
  const first = seen[i - 1];
  if (i % 2 === 0 || first.label === last.label || /^\]?:\d/.test(first.after)) return false;
  const [low, high] = [first.address, last.address];
  const isRepeat = (one: Seen): boolean => [low, high].some((end) => !compareIP(one.address, end));
  const isNear = low[0] === high[0] || (low.at(-1) === 0 && high.at(-1) === 0xff);
  const isLabelled = first.line === last.line || last.label === seen[1].label;
  return isNear && isLabelled && compareIP(low, high) < 0 && !seen.slice(0, i - 1).some(isRepeat);
}

export class Hints {
  readonly seen: Seen[] = [];
  private open?: Seen;

  /** Records the next entry, with its `address` if it is bare, and the text around it. */
  observe(address: Uint8Array | undefined, line: number, before: string, after = ""): void {
    const label = address && this.seen.length < SAMPLE && /[a-z_-]*[^a-z\d\n]*$/i.exec(before);
    this.open = label ? { address, line, label: label[0], after } : undefined;
    if (this.open) this.seen.push(this.open);
  }

  /** Records more of the text that follows the last entry. */
  skip(text: string): void {
    if (this.open) this.open.after = (this.open.after + text).slice(0, MAX_GAP);
  }

  report(tally: Tally): void {
    const { seen } = this;
    const [lengths, pairs] = [seen.filter(hasLength), seen.filter(endsRange)];
    // A colon indicates a key in a record, which the `column` option cannot read.
    const isRow = !/[a-z"']:/i.test(seen[0]?.after ?? "");
    if (lengths.length > seen.length / 2) tally.add("length", lengths[0].line, isRow);
    if (2 * pairs.length > 0.75 * seen.length) tally.add("pairs", pairs[0].line, isRow);
  }
}
