// Counts what the reader chose or skipped, for one note at the end.
import type { ReaderOptions } from "../types.js";
import { ADDRESSES, type Advice, advise, counted, MASK_COLUMNS } from "../wording.js";

/** What happened, and the option that avoids it. The word after a `#` is counted. */
const CHOICES = {
  hostBits: ["dropped the host bits of # entry", ADDRESSES],
  everything: ["a /0 covers every other entry of its family", ADDRESSES],
  spacedRange: ["joined # range across spaces", ADDRESSES],
  pairs: ["the addresses come in pairs, like ranges", ["column", "to read ranges", "N-M"]],
  length: ["most addresses are followed by a number that fits as their length", MASK_COLUMNS],
  rest: ["an address is followed by what looks like its mask, or the end of a range"],
  mask: ["skipped # mask with no address just before", MASK_COLUMNS],
  padded: ["skipped # near-address with zero-padding", ["decimal", "to read them as decimal"]],
  near: ["skipped # near-address"],
  comment: ["took # entry from comments"],
  binary: ["the input has bytes that are not text"],
  hidden: ["skipped # comment with an address in an entry's place"],
} satisfies Record<string, [string, Advice?]>;

export type Choice = keyof typeof CHOICES;

export class Tally {
  private readonly counts = new Map<Choice, { count: number; line: number; isRow: boolean }>();

  /** `isRow` says that the line could be a table's, so that a column may be advised. */
  add(choice: Choice, line: number, isRow = true): void {
    const known = this.counts.get(choice) ?? { count: 0, line, isRow };
    known.count++;
    this.counts.set(choice, known);
  }

  report(options: ReaderOptions): void {
    const parts = [...this.counts].map(([choice, { count, line, isRow }]) => {
      const [words, ...offers] = CHOICES[choice] as [string, ...Advice[]];
      const what = words.replace(/# (\S+)/, (_, noun) => counted(count, noun));
      return `${what} (first on line ${line}${isRow ? advise(options, ...offers) : ""})`;
    });
    const [first] = this.counts.values();
    if (first) options.onNote?.({ line: first.line, message: parts.join("; ") });
  }
}
