import { isBytes } from "./bounds.js";
import { InetError } from "./error.js";

type Chunks = AsyncGenerator<Uint8Array, void>;
type ByteSource = AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>;

/**
 * Returns the parts, one after another, in a new array.
 *
 * @group Plumbing
 */
export function concatBytes(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => {
    whole.set(part, at);
    return at + part.length;
  }, 0);
  return whole;
}

/** Safari's streams cannot be iterated. One that is left early is cancelled. */
async function* iterate(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function* chunksOf(input: ByteSource): Chunks {
  const isStream = typeof (input as ReadableStream)?.getReader === "function";
  const bad = (): InetError =>
    new InetError("BAD_ARGUMENT", "the input is a stream or an async iterable of Uint8Arrays");
  if (!isStream && !(input as AsyncIterable<Uint8Array>)?.[Symbol.asyncIterator]) throw bad();
  for await (const chunk of isStream
    ? iterate(input as ReadableStream)
    : (input as AsyncIterable<Uint8Array>)) {
    if (!isBytes(chunk)) throw bad();
    yield chunk;
  }
}

async function* gunzip(start: Uint8Array, rest: Chunks, fail: (reason: string) => Error): Chunks {
  let failure: { cause: unknown } | undefined;
  const packed = new ReadableStream({
    start: (controller) => controller.enqueue(start),
    async pull(controller): Promise<void> {
      const next = await rest.next().catch((cause) => {
        failure = { cause };
        throw cause;
      });
      // A source may use its buffer again.
      if (next.done) controller.close();
      else controller.enqueue(concatBytes([next.value]));
    },
  });
  try {
    yield* iterate(packed.pipeThrough(new DecompressionStream("gzip")));
  } catch {
    throw failure ? failure.cause : fail("its gzip data is cut short or damaged");
  }
}

/**
 * Yields the chunks of a stream, and decompresses them if the stream is gzip-compressed. Leaving
 * the loop early stops the stream. An error from the source is rethrown unchanged.
 *
 * @param fail - Creates the error to throw if the gzip data is truncated or corrupt.
 *
 * @group Plumbing
 */
export async function* readChunks(input: ByteSource, fail: (reason: string) => Error): Chunks {
  const chunks = chunksOf(input);
  try {
    let start: Uint8Array = new Uint8Array(0);
    while (start.length < 2) {
      const next = await chunks.next();
      if (next.done) break;
      start =
        start.length > 0 || next.value.length < 2 ? concatBytes([start, next.value]) : next.value;
    }
    if (start[0] === 0x1f && start[1] === 0x8b)
      return yield* gunzip(concatBytes([start]), chunks, fail);
    yield start;
    yield* chunks;
  } finally {
    // Not awaited: a read that is under way would hold this up.
    chunks.return().catch(() => {});
  }
}
