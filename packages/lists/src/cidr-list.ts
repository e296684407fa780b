import { isBytes, readChunks } from "@inet/bytes";
import { type CidrList, createCidrList } from "@inet/cidr";
import { unreadable } from "./input/decoder.js";
import { check, createListReader } from "./reader.js";
import type { ListOptions, ListReader } from "./types.js";

function collector(given?: ListOptions | null): [ListReader["write"], () => CidrList] {
  // `array.map` passes an index.
  const options = typeof given === "number" ? {} : (given ?? {});
  const list = createCidrList();
  const reader = createListReader("prefixes", list, options);
  const end = (): CidrList => {
    reader.end();
    if (list.size === 0) options.onNote?.({ line: 0, message: "the list contains no prefixes" });
    return list;
  };
  return [reader.write, end];
}

/**
 * Parses a list of networks from text or bytes. Throws `BAD_LIST` for an invalid line, unless you pass
 * `onProblem`, and always for a binary file. Throws `TOO_LONG` for more than 25 million prefixes.
 *
 * @example
 * ```ts
 * import { parseCidrList } from "@inet/lists";
 *
 * const deny = parseCidrList("# spam\n192.0.2.0/24 ; SBL1\n198.51.100.0 255.255.255.0\n").toSet();
 * deny.has("198.51.100.7"); // => true
 * ```
 */
export function parseCidrList(input: string | Uint8Array, options?: ListOptions): CidrList {
  check(typeof input === "string" || isBytes(input), "the list must be a string or a Uint8Array");
  const [write, end] = collector(options);
  write(typeof input === "string" ? new TextEncoder().encode(input) : input);
  return end();
}

/**
 * Like `parseCidrList`, but reads a stream, such as a response body or a file. Decompresses gzip, and
 * yields to the event loop between chunks. Closes the stream if the promise rejects.
 */
export async function readCidrList(
  input: AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>,
  options?: ListOptions,
): Promise<CidrList> {
  const chunks = readChunks(input, unreadable, 1 << 13); // A few ms per chunk, even for slow lines.
  try {
    const [write, end] = collector(options);
    for await (const chunk of chunks) write(chunk);
    return end();
  } finally {
    chunks.return();
  }
}
