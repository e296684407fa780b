// Writes a list's addresses as text, with no string or object for each line.
import { type Bytes, InetError } from "@inet/bytes";
import { formatIPv4Into, formatIPv6Into } from "@inet/presentation";
import { combine, edgesOf } from "../flat/edges.js";
import { PrefixWalk } from "../flat/walk.js";
import {
  compareWords,
  copyWords,
  isInMappedBlock,
  maskWord,
  sharedBits,
  skipPrefix,
  storeWords,
} from "../flat/words.js";
import { type CidrList, requireRecords } from "./list.js";

/** Which addresses of a list `formatCidrList` writes, and in what form. */
export type CidrListFormat = {
  /**
   * The fewest prefixes, which is the default; the fewest ranges, each as `first-last`; every address;
   * or one line with the number of addresses.
   */
  as?: "prefixes" | "ranges" | "addresses" | "count";
  /** Only the addresses of this family. */
  family?: 4 | 6;
  /** Only addresses that are also in this list. */
  within?: CidrList;
  /** Only addresses that are not in this list. */
  excluded?: CidrList;
};

const enum Char {
  LineFeed = 0x0a,
  Dash = 0x2d,
  Slash = 0x2f,
  Zero = 0x30,
}

const CHUNK_BYTES = 65_536;
/** The longest line is a range of IPv6 addresses, with its line feed. */
const MAX_LINE = 80;

const bytes: Uint8Array = /* @__PURE__ */ new Uint8Array(16);

/** Writes a form's next line at `at`, without its line feed, and returns where it ends; or 0 after the last. */
type WriteLine = (chunk: Uint8Array, at: number) => number;

function writeAddress(words: Uint32Array, chunk: Uint8Array, at: number): number {
  storeWords(words, 0, words.length, bytes);
  return words.length === 1
    ? formatIPv4Into(bytes, 0, chunk, at)
    : formatIPv6Into(bytes, 0, chunk, at);
}

function prefixLines(walk: PrefixWalk): WriteLine {
  return (chunk, at) => {
    if (!walk.next()) return 0;
    const { address, prefix } = walk;
    let end = writeAddress(address, chunk, at);
    chunk[end++] = Char.Slash;
    if (prefix > 99) chunk[end++] = Char.Zero + 1;
    if (prefix > 9) chunk[end++] = Char.Zero + (((prefix / 10) | 0) % 10);
    chunk[end] = Char.Zero + (prefix % 10);
    return end + 1;
  };
}

function rangeLines(walk: PrefixWalk): WriteLine {
  const { address, width } = walk;
  const [last, next] = [new Uint32Array(width), new Uint32Array(width)];
  let hasMore = walk.next();
  return (chunk, at) => {
    if (!hasMore) return 0;
    const dash = writeAddress(address, chunk, at);
    chunk[dash] = Char.Dash;
    do {
      for (let i = 0; i < width; i++) last[i] = address[i] | ~maskWord(walk.prefix, i);
      copyWords(address, 0, next, 0, width);
      skipPrefix(next, 0, walk.prefix);
      hasMore = walk.next();
    } while (hasMore && compareWords(address, 0, next, 0, width) === 0);
    // A mapped address would be read back as IPv4, and the IPv6 addresses end just before them.
    if (isInMappedBlock(last)) last[2]--;
    return writeAddress(last, chunk, dash + 1);
  };
}

function addressLines(walk: PrefixWalk): WriteLine {
  const { width } = walk;
  const address = new Uint32Array(width);
  let isInPrefix = false;
  return (chunk, at) => {
    if (!isInPrefix && !walk.next()) return 0;
    if (!isInPrefix) copyWords(walk.address, 0, address, 0, width);
    const end = writeAddress(address, chunk, at);
    isInPrefix =
      skipPrefix(address, 0, 32 * width) &&
      sharedBits(address, 0, walk.address, 0, width) >= walk.prefix;
    return end;
  };
}

function* inChunks(families: WriteLine[]): IterableIterator<Bytes> {
  const chunk = new Uint8Array(CHUNK_BYTES);
  for (const writeLine of families) {
    for (let isFull = true; isFull; ) {
      const used = fill(chunk, writeLine);
      isFull = used > CHUNK_BYTES - MAX_LINE;
      if (used > 0) yield chunk.slice(0, used);
    }
  }
}

/** Returns how much of the chunk is used. V8 makes slower code of a loop in a generator. */
function fill(chunk: Uint8Array, writeLine: WriteLine): number {
  let used = 0;
  while (used <= CHUNK_BYTES - MAX_LINE) {
    const end = writeLine(chunk, used);
    if (end === 0) break;
    chunk[end] = Char.LineFeed;
    used = end + 1;
  }
  return used;
}

function countAddresses(walks: PrefixWalk[]): bigint {
  const byHostBits = Array<number>(129).fill(0);
  for (const walk of walks) while (walk.next()) byHostBits[32 * walk.width - walk.prefix]++;
  return byHostBits.reduce((sum, count, bits) => sum + (BigInt(count) << BigInt(bits)), 0n);
}

function select(list: CidrList, { family, within, excluded }: CidrListFormat): PrefixWalk[] {
  const shared = within === undefined ? undefined : requireRecords(within, "within");
  const holes = excluded === undefined ? undefined : requireRecords(excluded, "excluded");
  return requireRecords(list, "list").flatMap((records, i) => {
    const { width } = records;
    if (family === (width === 1 ? 6 : 4)) return [];
    let edges = edgesOf(records);
    if (shared) edges = combine(edges, edgesOf(shared[i]), width, true);
    if (holes) edges = combine(edges, edgesOf(holes[i]), width, false);
    return new PrefixWalk(width).over(edges);
  });
}

/**
 * Merges a list, and yields it lazily as lines of ASCII, sorted, IPv4 first. Each chunk is a new
 * array of whole lines. Throws `BAD_ARGUMENT` when it is called, not during iteration.
 *
 * @param list - A list from `createCidrList`. An array of prefixes is not accepted.
 * @param format - Which addresses to write, and how. The default is all of them, as prefixes.
 *
 * @example
 * ```ts
 * import { createCidrList, formatCidrList } from "@inet/cidr";
 *
 * const chunks = formatCidrList(createCidrList(["10.0.1.0/24", "10.0.2.0/24"]), { as: "ranges" });
 * await new Blob([...chunks]).text(); // => "10.0.1.0-10.0.2.255\n"
 * ```
 */
export function formatCidrList(list: CidrList, format?: CidrListFormat): IterableIterator<Bytes> {
  const forms = { prefixes: prefixLines, ranges: rangeLines, addresses: addressLines };
  // `array.map` passes an index.
  const settings = typeof format === "number" ? {} : (format ?? {});
  const { as = "prefixes", family } = settings;
  if (typeof settings !== "object" || (as !== "count" && !Object.hasOwn(forms, as)))
    throw new InetError("BAD_ARGUMENT", "as must be prefixes, ranges, addresses or count");
  if (family !== undefined && family !== 4 && family !== 6)
    throw new InetError("BAD_ARGUMENT", "family must be 4 or 6");
  const walks = select(list, settings);
  // jsdom has no TextEncoder.
  if (as === "count")
    return [Uint8Array.from(`${countAddresses(walks)}\n`, (char) => char.charCodeAt(0))].values();
  return inChunks(walks.map(forms[as]));
}
