// Decompresses gzip one piece at a time, with what the runtime has.
import type { Bytes } from "../types.js";
import { gunzipWith, type Zlib } from "./zlib.js";

/**
 * `write` appends all of a piece's output to `output`, even if it then rejects. Without a piece, it
 * ends the stream.
 */
export type Gunzip = { write(piece?: Uint8Array): Promise<void>; close(): void };

type Runtime = { process?: { getBuiltinModule?(name: "node:zlib"): Zlib } };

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

/** Node's `DecompressionStream` is slower than its zlib, and does not say when a piece is done. */
export function createGunzip(output: Uint8Array[]): Gunzip {
  const zlib = (globalThis as Runtime).process?.getBuiltinModule?.("node:zlib");
  return zlib?.crc32 ? gunzipWith(zlib, output) : withWebStream(output);
}
