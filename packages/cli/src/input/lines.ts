import { decodeLine, toEightBit } from "./encoding.js";

const MAX_LINE_BYTES = 64 * 1024;

function finish(line: string | null): string | null {
  return line === null ? null : decodeLine(line);
}

function extend(line: string | null, more: string): string | null {
  return line === null || line.length + more.length > MAX_LINE_BYTES ? null : line + more;
}

/**
 * The lines of a byte stream, a batch for each chunk. LF, CRLF and CR all end a line.
 * A line over 64 KiB is dropped as it arrives, and stands as `null`.
 */
export async function* readLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<(string | null)[]> {
  let open: string | null = "";
  let afterCarriageReturn = false;
  for await (const chunk of toEightBit(chunks)) {
    if (chunk.length === 0) continue;
    const text = chunk.toString("latin1", afterCarriageReturn && chunk[0] === 0x0a ? 1 : 0);
    afterCarriageReturn = text.endsWith("\r");
    const pieces = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    const rest = pieces.pop() as string;
    const lines: (string | null)[] = [];
    for (const piece of pieces) {
      lines.push(finish(extend(open, piece)));
      open = "";
    }
    open = extend(open, rest);
    yield lines;
  }
  if (open !== "") yield [finish(open)];
}
