// Counts what the reader assumed or skipped, and reports it in one note at the end.
import type { ReaderOptions } from "../types.js";
import { ADDRESSES, type Advice, advise, counted, MASK_COLUMNS } from "../wording.js";

/** What happened, and the option that avoids it. A noun in braces is replaced by its count: "2 entries". */
const CHOICES = {
  hostBits: ["cleared the host bits of {entry}", ADDRESSES],
  everything: ["a /0 covers every other entry in its address family", ADDRESSES],
  spacedRange: ["read {range} with spaces around the dash", ADDRESSES],
  pairs: ["the addresses come in pairs, like ranges", ["column", "to read ranges", "N-M"]],
  length: [
    "most addresses are followed by a number that could be their prefix length",
    MASK_COLUMNS,
  ],
  rest: ["an address is followed by what looks like its mask or the end of a range"],
  mask: ["skipped {mask} not directly after an address", MASK_COLUMNS],
  padded: ["skipped {zero-padded address}", ["decimal", "to read them as decimal"]],
  near: ["skipped {malformed address}"],
  comment: ["extracted {entry} from comments"],
  binary: ["the input contains binary data"],
  hidden: ["skipped {comment} with an address where an entry could be"],
} satisfies Record<string, [string, Advice?]>;

export type Choice = keyof typeof CHOICES;

export class Tally {
  private readonly counts = new Map<Choice, { count: number; line: number; isRow: boolean }>();

  /** `isRow` means that the line could be a table row, so suggesting a column makes sense. */
  add(choice: Choice, line: number, isRow = true): void {
    const known = this.counts.get(choice) ?? { count: 0, line, isRow };
    known.count++;
    this.counts.set(choice, known);
  }

  report(options: ReaderOptions): void {
    const parts = [...this.counts].map(([choice, { count, line, isRow }]) => {
      const [words, ...offers] = CHOICES[choice] as [string, ...Advice[]];
      const what = words.replace(/\{(.+)\}/, (_, noun) => counted(count, noun));
      return `${what} (first on line ${line}${isRow ? advise(options, ...offers) : ""})`;
    });
    const [first] = this.counts.values();
    if (first) options.onNote?.({ line: first.line, message: parts.join("; ") });
  }
}
