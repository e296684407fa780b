import type { Chunks } from "./source.js";

export const enum Byte {
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
}

/**
 * Regroups chunks into blocks of whole lines, as soon as each line is there; only the last line may
 * lack its end. A line that outgrows `maxLine` on its way is dropped as it arrives, and stands as
 * `null`. With `crEndsLine`, a carriage return ends a line even without a line feed.
 */
export async function* readBlocks(
  chunks: Chunks,
  maxLine: number,
  crEndsLine: boolean,
): AsyncGenerator<Buffer | null> {
  let open: Buffer[] = [];
  let openLength = 0;
  let isAfterCr = false;
  for await (const whole of chunks) {
    if (whole.length === 0) continue;
    const chunk: Buffer = isAfterCr && whole[0] === Byte.LineFeed ? whole.subarray(1) : whole;
    isAfterCr = crEndsLine && chunk.at(-1) === Byte.CarriageReturn;
    const feed = chunk.lastIndexOf(Byte.LineFeed) + 1;
    const last =
      feed + (crEndsLine ? chunk.subarray(feed).lastIndexOf(Byte.CarriageReturn) + 1 : 0);
    if (last > 0) {
      // The line that was open is a block of its own, so that the rest need not be copied.
      const first = openLength > 0 ? afterLine(chunk, crEndsLine) : 0;
      if (first > 0)
        yield openLength > maxLine ? null : Buffer.concat([...open, chunk.subarray(0, first)]);
      if (last > first) yield chunk.subarray(first, last);
      open = [];
      openLength = 0;
    }
    openLength += chunk.length - last;
    if (openLength > maxLine) open = [];
    else open.push(chunk.subarray(last));
  }
  if (openLength > 0) yield openLength > maxLine ? null : Buffer.concat(open);
}

/** Where the line that starts at `start` ends: at its CR or LF, or at the end of the block. */
export function lineEnd(block: Buffer, start: number): number {
  let end = start;
  while (end < block.length && block[end] !== Byte.LineFeed && block[end] !== Byte.CarriageReturn)
    end++;
  return end;
}

/** Where the next line starts, after the line that ends at `end`. */
export function nextLine(block: Buffer, end: number): number {
  return end + (block[end] === Byte.CarriageReturn && block[end + 1] === Byte.LineFeed ? 2 : 1);
}

function afterLine(chunk: Buffer, crEndsLine: boolean): number {
  return crEndsLine ? nextLine(chunk, lineEnd(chunk, 0)) : chunk.indexOf(Byte.LineFeed) + 1;
}
