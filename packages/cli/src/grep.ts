import { type Addresses, findAddresses } from "@inet/bulk";
import type { IndexedCidrSet } from "@inet/cidr";
import { Byte } from "./input/blocks.js";
import { printBytes } from "./terminal/output.js";

export type GrepSettings = {
  invert?: boolean;
  /** Only a line's first address counts. */
  first?: boolean;
  /** What is printed of a line that is selected. */
  show: "line" | "colored line" | "addresses" | "nothing";
};

const COLOR: Buffer = Buffer.from("\x1b[1;31m");
const PLAIN: Buffer = Buffer.from("\x1b[0m");

/** Selects the lines that hold an address of a set. It looks for a line's ends only at a match. */
export class Grep {
  /** How many lines were selected. */
  count = 0;
  private found: Addresses = findAddresses(new Uint8Array(0));

  constructor(
    private readonly set: IndexedCidrSet,
    private readonly settings: GrepSettings,
  ) {}

  /** Takes whole lines, of which only the last may lack its line feed. */
  read(block: Buffer): void {
    this.found = findAddresses(block, this.found);
    const { count, bytes, start } = this.found;
    const { invert, first } = this.settings;
    let done = 0;
    for (let i = 0; i < count; i++) {
      if (start[i] < done || !this.set.hasAt(bytes, 16 * i)) continue;
      const from = block.lastIndexOf(Byte.LineFeed, start[i]) + 1;
      if (first && i > 0 && start[i - 1] >= from) {
        i = this.lastBefore(i, block.indexOf(Byte.LineFeed, start[i]) + 1 || block.length);
        continue;
      }
      const to = block.indexOf(Byte.LineFeed, start[i]) + 1 || block.length;
      if (invert) this.selectLines(block, done, from);
      else this.selectMatch(block, from, to, i);
      done = to;
    }
    if (invert) this.selectLines(block, done, block.length);
  }

  /** From address `i` on, the last one that starts before `to`. */
  private lastBefore(i: number, to: number): number {
    const { count, start } = this.found;
    while (i + 1 < count && start[i + 1] < to) i++;
    return i;
  }

  private selectLines(block: Buffer, from: number, to: number): void {
    if (from === to) return;
    if (this.settings.show !== "nothing") {
      printBytes(block, from, to, block[to - 1] !== Byte.LineFeed);
      // Nobody asks how many there were, only whether there were any.
      this.count++;
      return;
    }
    for (let at = from; at < to; at = block.indexOf(Byte.LineFeed, at) + 1 || to) this.count++;
  }

  /** Selects one line, whose first matching address is number `index`. */
  private selectMatch(block: Buffer, from: number, to: number, index: number): void {
    const { show, first } = this.settings;
    this.count++;
    if (show === "nothing") return;
    const { bytes, start, end } = this.found;
    const last = show === "line" ? -1 : first ? index : this.lastBefore(index, to);
    let at = from;
    for (let i = index; i <= last; i++) {
      if (!this.set.hasAt(bytes, 16 * i)) continue;
      if (show === "addresses") {
        printBytes(block, start[i], end[i], true);
        continue;
      }
      printBytes(block, at, start[i], false);
      printBytes(COLOR, 0, COLOR.length, false);
      printBytes(block, start[i], end[i], false);
      printBytes(PLAIN, 0, PLAIN.length, false);
      at = end[i];
    }
    if (show !== "addresses") printBytes(block, at, to, block[to - 1] !== Byte.LineFeed);
  }
}
