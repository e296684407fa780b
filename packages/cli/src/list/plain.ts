// Most lines of a large list hold an entry and nothing else. `@inet/bulk` reads those, with no
// string or object for each; any other line is left to the general reader.
import { type Addresses, findAddresses, parseLines } from "@inet/bulk";
import type { CidrList } from "@inet/cidr";
import { formatIPv6At } from "@inet/presentation";
import { Byte } from "../input/blocks.js";
import { print, printBytes } from "../terminal/output.js";
import type { Consumer } from "./entry.js";

type Plain = NonNullable<Consumer<never>["plain"]>;

const SLASH = 0x2f;
const ZERO = 0x30;

/** Prints each line that is one address in its canonical form, if `isWanted` says so. */
export function printPlainAddresses(
  isWanted: (bytes: Uint8Array, offset: number) => boolean,
): Plain {
  let lines: Addresses | undefined;
  return (block) => {
    lines = parseLines(block, lines);
    const { count, family, bytes, start, end } = lines;
    let i = 0;
    return (at) => {
      while (i < count && start[i] < at) i++;
      if (i === count || start[i] !== at || family[i] === 0) return -1;
      if (isWanted(bytes, 16 * i)) {
        // IPv4 has only one strict spelling.
        if (family[i] === 4) printBytes(block, at, end[i], true);
        else print(formatIPv6At(bytes, 16 * i));
      }
      return end[i++];
    };
  };
}

/** Adds each line that is one address, with or without a prefix length, to the list. */
export function addPlainPrefixes(list: CidrList): Plain {
  let found: Addresses | undefined;
  return (block) => {
    found = findAddresses(block, found);
    const { count, family, bytes, start, end } = found;
    let i = 0;
    return (at) => {
      while (i < count && start[i] < at) i++;
      if (i === count || start[i] !== at) return -1;
      const bits = family[i] === 4 ? 32 : 128;
      let length = bits;
      let next = end[i];
      if (block[next] === SLASH) {
        const first = ++next;
        for (length = 0; length <= bits && (block[next] ^ ZERO) < 10; next++)
          length = 10 * length + block[next] - ZERO;
        if (next === first || length > bits || (block[first] === ZERO && next > first + 1))
          return -1;
      }
      if (block[next] !== Byte.LineFeed && block[next] !== Byte.CarriageReturn) return -1;
      list.addAt(bytes, 16 * i++, 128 - bits + length);
      return next;
    };
  };
}
