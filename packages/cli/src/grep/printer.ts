// Prints search results in grep's format.
import { printBytes } from "../terminal/output.js";

export const enum Byte {
  LineFeed = 0x0a,
}

/** grep's default colors, as ANSI SGR codes. */
const COLORS = { match: "1;31", name: "35", number: "32", colon: "36" };

const [MATCH, PLAIN] = [`\x1b[${COLORS.match}m`, "\x1b[0m"].map((code) => Buffer.from(code));

function printAll(bytes: Buffer): void {
  printBytes(bytes, 0, bytes.length, false);
}

/** Formats the file name or line number that precedes a line. */
export function label(text: string, kind: "name" | "number", isColored: boolean): Buffer {
  const paint = (part: string, color: string): string =>
    isColored ? `\x1b[${color}m${part}\x1b[0m` : part;
  return Buffer.from(paint(text, COLORS[kind]) + paint(":", COLORS.colon));
}

/** Prints the lines of one file. */
export class Printer {
  /** Whether each line is prefixed with a file name or a line number. */
  readonly hasLabels: boolean;
  private readonly name?: Buffer;
  /** The number of the line at the offset `counted` of the current block. */
  private number = 1;
  private counted = 0;

  constructor(
    name: string | undefined,
    private readonly hasNumbers: boolean,
    private readonly isColored: boolean,
  ) {
    this.name = name === undefined ? name : label(name, "name", isColored);
    this.hasLabels = hasNumbers || name !== undefined;
  }

  /** Prints the labels of the line that starts at `from`. */
  startLine(block: Buffer, from: number): void {
    if (this.name) printAll(this.name);
    if (!this.hasNumbers) return;
    this.countLines(block, from);
    printAll(label(`${this.number}`, "number", this.isColored));
  }

  /** Prints up to a line's end, and adds the line feed that a file's last line may lack. */
  endLine(block: Buffer, from: number, to: number): void {
    printBytes(block, from, to, block[to - 1] !== Byte.LineFeed);
  }

  /** Prints from `from` up to an address, and then the address in color. */
  mark(block: Buffer, from: number, start: number, end: number): void {
    printBytes(block, from, start, false);
    printAll(MATCH);
    printBytes(block, start, end, false);
    printAll(PLAIN);
  }

  endBlock(block: Buffer): void {
    if (this.hasNumbers) this.countLines(block, block.length);
    this.counted = 0;
  }

  /** Counts a line that is not part of any block. */
  skipLine(): void {
    this.number++;
  }

  private countLines(block: Buffer, to: number): void {
    for (; this.counted < to; this.number++)
      this.counted = block.indexOf(Byte.LineFeed, this.counted) + 1 || to;
  }
}
