import { readCapture } from "@inet/inspect";

/** Yields a file in chunks, reusing one buffer. */
async function* inPieces(file, size) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < file.length; at += size) {
    const piece = file.subarray(at, at + size);
    buffer.fill(0xee).set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

/** Reads a capture in chunks of this size. Returns copies of its frames, and the error if there is one. */
export async function readAll(file, size = file.length) {
  const frames = [];
  try {
    for await (const { packets, parsed, bytes, ...frame } of readCapture(inPieces(file, size))) {
      const starts = packets.map(({ byteOffset }) => byteOffset - bytes.byteOffset);
      const errors = parsed.map(({ error }) => error);
      frames.push({
        ...frame,
        bytes: bytes.slice(),
        starts,
        errors,
        via: parsed.map(({ via }) => via),
      });
    }
    return { frames };
  } catch (error) {
    if (error.name !== "InetError") throw error;
    return { frames, error: `${error.code}: ${error.message}` };
  }
}
