import { detectEncoding, isBinary } from "@inet/bytes";
import { byStart, type Chunks } from "./source.js";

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

/** `toEightBit` for a dump, which refuses a binary file as a whole. */
export function toText(chunks: Chunks): Chunks {
  return byStart(toEightBit(chunks), (start, all) => {
    if (isBinary(start)) throw new Error("it is binary, not text");
    return all;
  });
}
