import { InetError } from "@inet/bytes";
import type { Cidr } from "../cidr.js";
import { type Family, key, load, WIDTHS } from "../flat/key.js";
import { PrefixWalk } from "../flat/walk.js";
import { compareWords, copyWords, skipPrefix } from "../flat/words.js";

const edges: Uint32Array = /* @__PURE__ */ new Uint32Array(8);
const walks: PrefixWalk[] = [];

/** Takes the address in `key` as the first of a range, and returns its family again. */
export function startRange(family: Family): Family {
  copyWords(key, 0, edges, 0, WIDTHS[family]);
  return family;
}

/** Takes the address in `key` as the last. The walk is good until the next range. Throws `BAD_RANGE`. */
export function endRange(first: Family, last: Family): PrefixWalk {
  const width = WIDTHS[first];
  if (first !== last || compareWords(edges, 0, key, 0, width) > 0) {
    throw new InetError("BAD_RANGE", "a range runs upwards, within one family");
  }
  copyWords(key, 0, edges, width, width);
  walks[first] ??= new PrefixWalk(width);
  return walks[first].over(edges, skipPrefix(edges, width, 32 * width) ? 2 * width : width);
}

/**
 * Returns the fewest prefixes that hold `first` to `last`, both included. IPv4-mapped ends count as
 * IPv4. Throws `BAD_ADDRESS`, or `BAD_RANGE` for ends of two families or in the wrong order.
 */
export function rangeToCidrs(first: Uint8Array | string, last: Uint8Array | string): Cidr[] {
  return [...endRange(startRange(load(first)), load(last)).cidrs()];
}
