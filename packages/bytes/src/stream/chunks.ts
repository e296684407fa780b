import { concatBytes } from "../copy.js";
import { createGunzip } from "./gunzip.js";
import { type ByteSource, Source } from "./source.js";

type Chunks = AsyncGenerator<Uint8Array, void>;

/** How much gzip data is decompressed at once. It grows at most a thousandfold. */
const GZIP_PIECE = 65_536;
/** The event loop gets a turn after this many milliseconds. */
const TURN_MS = 10;
const NOTHING: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** The next chunk is read only when all the output so far has been taken, so no read is left waiting. */
async function* gunzip(start: Uint8Array, source: Source, fail: (reason: string) => Error): Chunks {
  const output: Uint8Array[] = [];
  const { write, close } = createGunzip(output);
  const attempt = (piece?: Uint8Array): Promise<boolean> =>
    write(piece).then(
      () => true,
      () => false,
    );
  try {
    // After the last chunk, one more write without data ends the stream.
    for (let chunk: Uint8Array | undefined = start; ; chunk = await source.read()) {
      for (let at = 0; at < (chunk?.length ?? 1); at += GZIP_PIECE) {
        const writing = attempt(chunk?.subarray(at, at + GZIP_PIECE));
        // Node decompresses this piece in another thread, while the last one's output is used.
        yield* output.splice(0);
        // Even a piece with no output gives the event loop a chance.
        yield NOTHING;
        if (await writing) continue;
        yield* output;
        throw fail("its gzip data is truncated or corrupt");
      }
      yield* output.splice(0);
      if (!chunk) return;
    }
  } finally {
    close();
  }
}

async function* decompressed(source: Source, fail: (reason: string) => Error): Chunks {
  let chunk = await source.read();
  // A source may reuse its buffer, so a lone first byte is copied.
  while (chunk && chunk.length < 2) {
    const start = concatBytes([chunk]);
    const next = await source.read();
    if (!next) return yield start;
    chunk = concatBytes([start, next]);
  }
  if (chunk?.[0] === 0x1f && chunk[1] === 0x8b) return yield* gunzip(chunk, source, fail);
  for (; chunk; chunk = await source.read()) yield chunk;
}

async function* paced(chunks: Chunks, source: Source, maxBytes: number): Chunks {
  let turn = Date.now();
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at === 0 || at < chunk.length; at += maxBytes) {
        if (chunk.length > 0) yield chunk.subarray(at, at + maxBytes);
        if (Math.abs(Date.now() - turn) < TURN_MS) continue;
        await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
        turn = Date.now();
      }
    }
  } finally {
    source.close();
  }
}

/**
 * Yields the chunks of a stream, and decompresses them if the stream is gzip-compressed. It reads a
 * chunk only when the last one has been used, and lets the event loop run now and then. `return`
 * closes the stream at any time, as leaving the loop does. An error from the stream is rethrown.
 *
 * @param fail - Creates the error to throw, after the data before the fault, if the gzip data is
 *   truncated or corrupt.
 * @param maxBytes - Longer chunks are split. The default is 256 KiB.
 *
 * @group Plumbing
 */
export function readChunks(
  input: ByteSource,
  fail: (reason: string) => Error,
  maxBytes: number = 1 << 18,
): Chunks {
  const source = new Source(input);
  const chunks = paced(decompressed(source, fail), source, maxBytes);
  const finish = chunks.return.bind(chunks);
  // A generator's own `return` waits for a pending read, and does nothing before the first.
  chunks.return = (value) => {
    source.close();
    return finish(value);
  };
  return chunks;
}
