// Decompresses gzip one piece at a time, with what the runtime has.
import type { Bytes } from "../types.js";

/**
 * `write` adds to `output` all that a piece yields, also if it then rejects. Without a piece, it ends
 * the data.
 */
export type Gunzip = { write(piece?: Uint8Array): Promise<void>; close(): void };

type ZlibStream = {
  bytesWritten: number;
  on(event: string, listener: (value: never) => void): ZlibStream;
  write(piece: Uint8Array, done: (error?: unknown) => void): void;
  end(): void;
  destroy(): void;
};
type Zlib = { createGunzip(options: { chunkSize: number }): ZlibStream };
type Runtime = { process?: { getBuiltinModule?(name: "node:zlib"): Zlib } };

/** Node's `DecompressionStream` does not say when a piece is done, and is slower. */
function withZlib(zlib: Zlib, output: Uint8Array[]): Gunzip {
  const stream = zlib.createGunzip({ chunkSize: 1 << 20 });
  let size = 0;
  let settle: (error?: unknown) => void;
  stream
    .on("data", (chunk: Uint8Array) => output.push(chunk))
    .on("error", (error) => settle(error))
    .on("close", () => settle?.());
  return {
    async write(piece): Promise<void> {
      // zlib stops without an error at a zero after the data. Only padding may follow it.
      const hasStopped = size > stream.bytesWritten;
      size += piece?.length ?? 0;
      const error = await new Promise((resolve) => {
        settle = resolve;
        if (hasStopped) resolve(undefined);
        else if (piece) stream.write(piece, resolve);
        else stream.end();
      });
      const unread = size - stream.bytesWritten;
      if (error || (unread > 0 && piece?.subarray(-unread).some(Boolean)))
        throw error ?? new Error("data follows the padding");
    },
    close: () => stream.destroy(),
  };
}

function withWebStream(output: Uint8Array[]): Gunzip {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let reading = reader.read();
  return {
    async write(piece): Promise<void> {
      const writing = piece ? writer.write(piece as Bytes) : writer.close();
      writing.catch(() => {});
      // An output that is ready wins the race, so the loop ends only when there is none.
      for (;;) {
        const next = await (piece ? Promise.race([reading, writing]) : reading);
        if (!next || next.done) return;
        output.push(next.value);
        reading = reader.read();
      }
    },
    close: () => void reader.cancel().catch(() => {}),
  };
}

export function createGunzip(output: Uint8Array[]): Gunzip {
  const zlib = (globalThis as Runtime).process?.getBuiltinModule?.("node:zlib");
  return zlib ? withZlib(zlib, output) : withWebStream(output);
}
