// Most lines of a large list hold an entry and nothing else. `@inet/bulk` reads those, with no
// string or object for each; any other line is left to the general reader.
import { type Addresses, findAddresses, parseLines } from "@inet/bulk";
import type { ListSink } from "../types.js";
import { isLineEnd } from "./lines.js";

const SLASH = 0x2f;
const ZERO = 0x30;

/** For a block of lines, gives a function that takes the line at an offset and returns its end; or -1, to leave it. */
export type BareLines = (block: Uint8Array) => (start: number) => number;

export function bareLines(
  takeBare: NonNullable<ListSink<never>["takeBare"]>,
  hasLengths: boolean,
): BareLines {
  let reused: Addresses | undefined;
  return (block) => {
    const found = (hasLengths ? findAddresses : parseLines)(block, reused);
    const { count, family, start, end } = found;
    let i = 0;
    reused = found;
    return (at) => {
      while (i < count && start[i] < at) i++;
      if (i === count || start[i] !== at || family[i] === 0) return -1;
      const bits = family[i] === 4 ? 32 : 128;
      let length = bits;
      let next = end[i];
      if (block[next] === SLASH) {
        const first = ++next;
        for (length = 0; length <= bits && (block[next] ^ ZERO) < 10; next++)
          length = 10 * length + block[next] - ZERO;
        if (next === first || length > bits || (block[first] === ZERO && next > first + 1))
          return -1;
        // The general reader notes host bits under a very short length.
        if (length < (bits === 32 ? 8 : found.bytes[16 * i] === 0 ? 96 : 16)) return -1;
      }
      if (!isLineEnd(block[next])) return -1;
      takeBare(found, i++, 128 - bits + length, block);
      return next;
    };
  };
}
