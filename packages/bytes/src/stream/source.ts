// One way to read and to close a web stream, a Node stream and any other async iterable.
import { isBytes } from "../bounds.js";
import { InetError } from "../error.js";

export type ByteSource = AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>;

type NodeStream = {
  readableEnded?: boolean;
  destroy?(): void;
  on?(event: "error", listener: () => void): void;
};

function iteratorOf(input: ByteSource): AsyncIterator<unknown> | undefined {
  if (typeof (input as ReadableStream)?.getReader !== "function")
    return (input as AsyncIterable<unknown>)?.[Symbol.asyncIterator]?.();
  // Safari's streams cannot be iterated.
  const reader = (input as ReadableStream).getReader();
  return {
    next: () => reader.read(),
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}

export class Source {
  private iterator?: AsyncIterator<unknown>;
  private isOpen = true;

  constructor(private readonly input: ByteSource) {}

  /** The next chunk, or `undefined` at the end. */
  async read(): Promise<Uint8Array | undefined> {
    if (!this.iterator && (this.input as NodeStream)?.readableEnded)
      throw new InetError("BAD_ARGUMENT", "the stream has already been read");
    this.iterator ??= iteratorOf(this.input);
    const next = await this.iterator?.next();
    if (next?.done) {
      this.isOpen = false;
      return undefined;
    }
    if (isBytes(next?.value)) return next.value;
    throw new InetError("BAD_ARGUMENT", "the input must be a stream or async iterable of bytes");
  }

  /** Stops the source, even if it was never read or a read is waiting. Its errors no longer matter. */
  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    const stop = async (): Promise<unknown> => {
      // The iterator of a Node stream does nothing before its first read, or during one.
      const stream = this.input as NodeStream;
      stream.on?.("error", () => {});
      stream.destroy?.();
      return (this.iterator ?? iteratorOf(this.input))?.return?.();
    };
    stop().catch(() => {});
  }
}
