import { InetError, isBytes } from "@inet/bytes";
import { concat, isGzip, unreadable } from "./decoder.js";

type Chunks = AsyncGenerator<Uint8Array, void>;
type ByteSource = AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>;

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

async function* gunzip(start: Uint8Array, rest: Chunks): Chunks {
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
      else controller.enqueue(concat([next.value]));
    },
  });
  try {
    yield* iterate(packed.pipeThrough(new DecompressionStream("gzip")));
  } catch {
    throw failure ? failure.cause : unreadable("its gzip data is cut short or damaged");
  }
}

/** The chunks of a source, unpacked if they are gzip. An error of the source comes through as it is. */
export async function* unpack(input: ByteSource): Chunks {
  const chunks = chunksOf(input);
  try {
    let start: Uint8Array = new Uint8Array(0);
    while (start.length < 2) {
      const next = await chunks.next();
      if (next.done) break;
      start = concat([start, next.value]);
    }
    if (isGzip(start)) return yield* gunzip(start, chunks);
    yield start;
    yield* chunks;
  } finally {
    // Not awaited: a read that is under way would hold this up.
    chunks.return().catch(() => {});
  }
}
