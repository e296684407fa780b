import { InetError } from "@inet/bytes";
import { parseHost, toAddress } from "@inet/presentation";
import { FIRST, SECOND } from "../bits.js";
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

/** Whether the address in `key` can end the range that was started. */
function canEnd(first: Family, last: Family): boolean {
  return first === last && compareWords(edges, 0, key, 0, WIDTHS[first]) <= 0;
}

/**
 * Takes the address in `key` as the last. The walk is valid until the next range. Throws
 * `BAD_RANGE`.
 */
export function endRange(first: Family, last: Family): PrefixWalk {
  const width = WIDTHS[first];
  if (!canEnd(first, last)) {
    const fault = first === last ? "ends before it starts; swap its ends" : "mixes IPv4 and IPv6";
    throw new InetError("BAD_RANGE", `the range ${fault}`);
  }
  copyWords(key, 0, edges, width, width);
  walks[first] ??= new PrefixWalk(width);
  return walks[first].over(edges, skipPrefix(edges, width, 32 * width) ? 2 * width : width);
}

/**
 * Returns the fewest prefixes that cover exactly a range of addresses. IPv4-mapped addresses count
 * as IPv4. Throws `BAD_ADDRESS`, or `BAD_RANGE` if the ends are of different families or in the
 * wrong order.
 *
 * @param first - The lowest address of the range, inclusive.
 * @param last - The highest address of the range, inclusive.
 */
export function rangeToCidrs(first: Uint8Array | string, last: Uint8Array | string): Cidr[] {
  const family = startRange(load(toAddress(first, FIRST)));
  return [...endRange(family, load(toAddress(last, SECOND))).cidrs()];
}

/** A zone may contain dashes, but no colon: the second address is what has one, or has only digits and dots. */
const RANGE = /^(\S{2,110}?)[ \t]*-[ \t]*([\d.]+|[\da-f]{0,4}:\S+)$/i;

/**
 * Parses a range such as `192.0.2.1-192.0.2.5`, and returns the prefixes of `rangeToCidrs`. The dash
 * may have spaces around it, and an IPv4 range may end with just its last number: `192.0.2.1-5`.
 * Returns `null` for other text, and for ends of two families or in the wrong order.
 *
 * @example
 * ```ts
 * import { formatCidr, parseRange } from "@inet/cidr";
 *
 * parseRange("192.0.2.1-3")?.map(formatCidr); // => ["192.0.2.1/32", "192.0.2.2/31"]
 * ```
 */
export function parseRange(text: string): Cidr[] | null {
  const [, from, to] = (typeof text === "string" && RANGE.exec(text)) || [];
  const first = from && parseHost(from, from.length, FIRST);
  if (!first) return null;
  const isShort = first.length === 4 && /^\d+$/.test(to);
  const whole = isShort ? from.replace(/\d+$/, to) : to;
  const last = parseHost(whole, whole.length, SECOND);
  const family = startRange(load(first));
  return last && canEnd(family, load(last)) ? [...endRange(family, family).cidrs()] : null;
}
