import { detectEncoding } from "@inet/bytes";
import { byStart, type Chunks } from "./source.js";

/** How many of the first bytes show whether a file is binary. */
const SAMPLE = 1024;

async function* recode(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** Recodes UTF-16 as UTF-8 and passes other bytes through, so that lines split one way. */
export function toEightBit(chunks: Chunks): Chunks {
  return byStart(chunks, (start, all) => {
    const encoding = detectEncoding(start);
    if (!encoding) throw new Error("it is UTF-32 or binary; save it as UTF-8 or UTF-16");
    return encoding === "utf-8" ? all : recode(all, encoding);
  });
}

/** Random bytes are control characters one time in ten. Text has hardly any but its white space. */
function isBinary(start: Buffer): boolean {
  const sample = start.subarray(0, SAMPLE);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return controls > 3 && controls > sample.length / 25;
}

/** `toEightBit` for a list, which refuses a binary file as a whole. */
export function toText(chunks: Chunks): Chunks {
  return byStart(toEightBit(chunks), (start, all) => {
    if (isBinary(start)) throw new Error("it is binary, not text");
    return all;
  });
}

/**
 * Decodes a line. What is not UTF-8 is read as Latin-1, where 0xa0 is the no-break space of the
 * Windows code pages too, and with those pages' quotes and dashes.
 */
export function decodeLine(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString("utf8", start, end);
  if (!text.includes("\ufffd")) return text;
  return bytes
    .toString("latin1", start, end)
    .replace(/[\x91-\x97]/g, (char) => "‘’“”•–—"[char.charCodeAt(0) - 0x91]);
}
