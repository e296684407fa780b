import { formatCidr } from "@inet/cidr";
import { formatEndpoint } from "@inet/presentation";
import { CaptureReader } from "../src/capture/reader";
import { endpoints } from "../src/entry/endpoint";
import { prefixes } from "../src/entry/prefixes";
import { toText } from "../src/input/encoding";
import { readChunks } from "../src/list/read";
import { BadInput } from "../src/terminal/status";

async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Reads a list in this process. Each entry is its canonical text, and each refusal `!LINE reason`. */
export async function readList(kind, content, { pieces = 1 << 20, ...options } = {}) {
  const seen = [];
  const isPrefix = kind === "prefixes";
  const consumer = {
    take: (value) => seen.push(isPrefix ? value.map(formatCidr).join("+") : formatEndpoint(value)),
    refuse: ({ number }, reason) => seen.push(`!${number} ${reason}`),
  };
  const grammar = (isPrefix ? prefixes : endpoints)(options);
  const chunks = toText(inPieces(Buffer.from(content), pieces));
  for await (const _ of readChunks("-", chunks, { grammar, options, consumer }));
  process.exitCode = undefined;
  return seen;
}

/** The frames of a capture that comes in pieces of this size, and why it is refused if it is. */
export function readCapture(file, size) {
  const frames = [];
  const reader = new CaptureReader((frame) =>
    frames.push({ ...frame, bytes: frame.bytes.slice() }),
  );
  try {
    for (let at = 0; at < file.length; at += size) reader.read(file.subarray(at, at + size));
    reader.end();
    return { frames };
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    return { frames, error: error.message };
  }
}
