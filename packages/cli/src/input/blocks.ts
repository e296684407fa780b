import type { Chunks } from "./source.js";

export const enum Byte {
  LineFeed = 0x0a,
}

/**
 * Regroups chunks into blocks of whole lines as grep knows them, as soon as each line is there; only the
 * last line may lack its line feed. A line that outgrows `maxLine` is dropped as it arrives, and stands as `null`.
 */
export async function* readBlocks(chunks: Chunks, maxLine: number): AsyncGenerator<Buffer | null> {
  let open: Buffer[] = [];
  let openLength = 0;
  for await (const chunk of chunks) {
    const last = chunk.lastIndexOf(Byte.LineFeed) + 1;
    if (last > 0) {
      // The line that was open is a block of its own, so that the rest need not be copied.
      const first = openLength > 0 ? chunk.indexOf(Byte.LineFeed) + 1 : 0;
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
