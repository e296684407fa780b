import { detectEncoding } from "@inet/bytes";

/** Passes chunks on, with the first one long enough to tell its encoding. */
async function* withWholeStart(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (!start) {
      yield chunk;
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < 4) continue;
    yield start;
    start = undefined;
  }
  if (start) yield start;
}

/** Recodes UTF-16 as UTF-8 and passes other bytes through, so that lines split one way. */
export async function* toEightBit(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | null | undefined;
  for await (const chunk of withWholeStart(chunks)) {
    if (decoder === undefined) {
      const encoding = detectEncoding(chunk);
      if (!encoding) throw new Error("it is UTF-32 or binary; save it as UTF-8 or UTF-16");
      decoder = encoding === "utf-8" ? null : new TextDecoder(encoding);
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (decoder) yield Buffer.from(decoder.decode());
}

/**
 * Decodes a line that holds one byte in each character. What is not UTF-8 stays Latin-1, where
 * 0xa0 is the no-break space of the Windows code pages too.
 */
export function decodeLine(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  const text = Buffer.from(bytes, "latin1").toString();
  if (!text.includes("\ufffd")) return text;
  return bytes.replace(/[\x91\x92]/g, "'").replace(/[\x93\x94]/g, '"');
}
