import { concatBytes } from "@inet/bytes";

export const MAX_LINE_BYTES: number = 64 * 1024;

export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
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

export function isLineEnd(byte: number): boolean {
  return byte === Char.LineFeed || byte === Char.CarriageReturn;
}

/** Returns the end of the line that starts at `at`: its CR or LF, or the end of the block. */
export function lineEnd(block: Uint8Array, at: number): number {
  while (at < block.length && !isLineEnd(block[at])) at++;
  return at;
}

/** Returns the start of the line after the one that ends at `end`. */
export function nextLine(block: Uint8Array, end: number): number {
  return end + (block[end] === Char.CarriageReturn && block[end + 1] === Char.LineFeed ? 2 : 1);
}

/** Regroups chunks into blocks of whole lines. A line is passed as `null` as soon as it exceeds the limit. */
export class Blocks {
  private open: Uint8Array[] = [];
  private openLength = 0;
  private isAfterCr = false;

  constructor(private readonly take: (block: Uint8Array | null) => void) {}

  write(whole: Uint8Array): void {
    if (whole.length === 0) return;
    const chunk = this.isAfterCr && whole[0] === Char.LineFeed ? whole.subarray(1) : whole;
    this.isAfterCr = chunk.at(-1) === Char.CarriageReturn;
    const feed = chunk.lastIndexOf(Char.LineFeed) + 1;
    const last = feed + chunk.subarray(feed).lastIndexOf(Char.CarriageReturn) + 1;
    // The pending partial line gets its own block, to avoid copying the rest.
    const first = last > 0 && this.openLength > 0 ? nextLine(chunk, lineEnd(chunk, 0)) : 0;
    if (first > 0) this.end(chunk.subarray(0, first));
    if (last > first) this.take(chunk.subarray(first, last));
    if (this.openLength > MAX_LINE_BYTES || last === chunk.length) return;
    this.openLength += chunk.length - last;
    if (this.openLength > MAX_LINE_BYTES) this.take(null);
    else this.open.push(concatBytes([chunk.subarray(last)]));
  }

  /** Completes the pending partial line with `rest`. */
  end(rest: Uint8Array = new Uint8Array(0)): void {
    const { open, openLength } = this;
    [this.open, this.openLength] = [[], 0];
    if (openLength > 0 && openLength <= MAX_LINE_BYTES) this.take(concatBytes([...open, rest]));
  }
}
