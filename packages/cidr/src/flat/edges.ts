// A set of addresses as its edges: in order, the first address of a range, the first one after that
// range, the first of the next, and so on. An address is in the set if an odd number of edges are at
// or below it. A range that runs to the end of its family has no second edge.
import type { Records } from "./records.js";
import { compareWords, copyWords, skipPrefix } from "./words.js";

/** The edges of the addresses that some record contains, in a new array. */
export function edgesOf(list: Records): Uint32Array {
  const { width } = list;
  const records = list.sorted();
  const edges = new Uint32Array((2 * width * records.length) / (width + 1));
  let used = 0;
  for (let at = 0; at < records.length; at += width + 1) {
    const order = used === 0 ? 1 : compareWords(records, at, edges, used - width, width);
    // Prefixes are nested or disjoint, and of two that start together the larger comes first.
    if (order < 0) continue;
    if (order > 0) {
      copyWords(records, at, edges, used, width);
      copyWords(records, at, edges, used + width, width);
      used += 2 * width;
    }
    if (!skipPrefix(edges, used - width, records[at + width]))
      return edges.subarray(0, used - width);
  }
  return edges.subarray(0, used);
}

/** Returns the edges of the addresses that are in both `a` and `b`, or else of those in `a` alone. */
export function combine(
  a: Uint32Array,
  b: Uint32Array,
  width: number,
  isIntersection: boolean,
): Uint32Array {
  const edges = new Uint32Array(a.length + b.length);
  let used = 0;
  let [isInA, isInB, isInside] = [false, false, false];
  for (let atA = 0, atB = 0; atA < a.length || atB < b.length; ) {
    const order =
      atA === a.length ? 1 : atB === b.length ? -1 : compareWords(a, atA, b, atB, width);
    copyWords(order < 0 ? a : b, order < 0 ? atA : atB, edges, used, width);
    if (order <= 0) {
      isInA = !isInA;
      atA += width;
    }
    if (order >= 0) {
      isInB = !isInB;
      atB += width;
    }
    if (isInside === (isInA && isInB === isIntersection)) continue;
    isInside = !isInside;
    used += width;
  }
  return edges.subarray(0, used);
}
