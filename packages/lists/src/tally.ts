// Counts what the reader chose or passed over, and reports it all in one note at the end.
import { ADDRESSES, type Advice, advise, MASK_COLUMNS } from "./advice.js";
import { counted, type Job } from "./job.js";

const entries = (count: number): string => counted(count, "entry", "entries");
const addresses = (count: number): string => counted(count, "address", "addresses");

const CHOICES = {
  hostBits: [(count) => `dropped the host bits of ${entries(count)}`, ADDRESSES],
  everything: [(count) => `read the mask 0.0.0.0 of ${entries(count)} as every address`, ADDRESSES],
  spacedRange: [(count) => `joined ${counted(count, "range")} across spaces`, ADDRESSES],
  firstAndLast: [
    (count) => `kept apart ${counted(count, "pair")} that look like a first and a last address`,
    ["column", "reads fields N and M as a range", "N-M"],
  ],
  length: [
    (count) => `kept ${addresses(count)} apart from a number that looks like a prefix length`,
    ["column", "reads fields N and M as a prefix", "N/M"],
  ],
  shortRange: [
    (count) =>
      `kept ${addresses(count)} apart from what looks like the end of a range; write both ends as whole addresses`,
  ],
  mask: [
    (count) => `passed over ${counted(count, "mask")} with no address just before`,
    MASK_COLUMNS,
  ],
  padded: [
    (count) => `passed over ${counted(count, "near-address", "near-addresses")} with zero-padding`,
    ["decimal", "reads such numbers as decimal"],
  ],
  near: [(count) => `passed over ${counted(count, "near-address", "near-addresses")}`],
  comment: [(count) => `took ${entries(count)} from comment lines`],
  binary: [(count) => `found ${counted(count, "line")} with bytes that are not text`],
  wide: [(count) => `read ${entries(count)} with host bits and a very short length as a network`],
  hidden: [
    (count) => `passed over ${counted(count, "comment")} with an address in an entry's place`,
  ],
  shifted: [
    (count) => `passed over ${counted(count, "row")} with an empty cell and too many others`,
  ],
  repeated: [() => "read the first of several columns with that name"],
} satisfies Record<string, [(count: number) => string, Advice?]>;

export type Choice = keyof typeof CHOICES;

export class Tally {
  private readonly counts = new Map<Choice, { count: number; line: number; isRow: boolean }>();

  /** `isRow` says that the line could be a table's, so that a column may be advised. */
  add(choice: Choice, line: number, isRow = true): void {
    const known = this.counts.get(choice) ?? { count: 0, line, isRow };
    known.count++;
    this.counts.set(choice, known);
  }

  report(job: Job<object>): void {
    const parts = [...this.counts].map(([choice, { count, line, isRow }]) => {
      const [describe, ...offers] = CHOICES[choice] as [(count: number) => string, ...Advice[]];
      const fitting = offers.filter(([option]) => isRow || option !== "column");
      return `${describe(count)} (first on line ${line}${advise(job.options, ...fitting)})`;
    });
    const [first] = this.counts.values();
    if (first) job.note(first.line, parts.join("; "));
  }
}
