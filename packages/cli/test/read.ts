import { formatCidr } from "@inet/cidr";
import { formatEndpoint } from "@inet/presentation";
import { endpoints } from "../src/entry/endpoint";
import { prefixes } from "../src/entry/prefixes";
import { toText } from "../src/input/encoding";
import { readChunks } from "../src/list/read";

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
