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

/** Where the line that starts at `at` ends: at its CR or LF, or at the end of the block. */
export function lineEnd(block: Uint8Array, at: number): number {
  while (at < block.length && !isLineEnd(block[at])) at++;
  return at;
}

/** Where the next line starts, after the line that ends at `end`. */
export function nextLine(block: Uint8Array, end: number): number {
  return end + (block[end] === Char.CarriageReturn && block[end + 1] === Char.LineFeed ? 2 : 1);
}

/** Regroups chunks into blocks of whole lines. A line that outgrows the limit on its way stands as `null`. */
export class Blocks {
  private open: Uint8Array[] = [];
  private openLength = 0;
  private isAfterCr = false;

  constructor(private readonly take: (block: Uint8Array | null) => void) {}

  write(whole: Uint8Array): void {
    if (whole.length === 0) return;
    const chunk = this.isAfterCr && whole[0] === Char.LineFeed ? whole.subarray(1) : whole;
    this.isAfterCr = chunk.at(-1) === Char.CarriageReturn;
    const last = chunk.findLastIndex(isLineEnd) + 1;
    // The line that was open is a block of its own, so that the rest need not be copied.
    const first = last > 0 && this.openLength > 0 ? nextLine(chunk, lineEnd(chunk, 0)) : 0;
    if (first > 0) this.close(chunk.subarray(0, first));
    if (last > first) this.take(chunk.subarray(first, last));
    this.openLength += chunk.length - last;
    if (this.openLength > MAX_LINE_BYTES) this.open = [];
    else if (last < chunk.length) this.open.push(concatBytes([chunk.subarray(last)]));
  }

  end(): void {
    if (this.openLength > 0) this.close(new Uint8Array(0));
  }

  private close(end: Uint8Array): void {
    const block = this.openLength > MAX_LINE_BYTES ? null : concatBytes([...this.open, end]);
    [this.open, this.openLength] = [[], 0];
    this.take(block);
  }
}
