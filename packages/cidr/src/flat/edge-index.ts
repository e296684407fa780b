// Whether an address is in a set needs no longest match: it is a search among the set's edges, which
// a table of the top bits has mostly done already.
import { compareWords } from "./words.js";

export class EdgeIndex {
  /** For each value of an address's top bits, how many edges lie below it. */
  private readonly buckets: Int32Array;
  private readonly shift: number;

  constructor(
    private readonly edges: Uint32Array,
    width: number,
  ) {
    // The first bits of real IPv6 prefixes hardly differ, so their table takes in five more.
    const extraBits = width === 1 ? 1 : 6;
    this.shift = Math.max(14, Math.clz32((edges.length / width) | 1) - extraBits);
    const buckets = new Int32Array(2 ** (32 - this.shift) + 1);
    for (let at = 0; at < edges.length; at += width) buckets[(edges[at] >>> this.shift) + 1]++;
    for (let i = 1; i < buckets.length; i++) buckets[i] += buckets[i - 1];
    this.buckets = buckets;
  }

  /** The search has no branch except for its loop, since the CPU would mispredict half of them. */
  hasIPv4(address: number): boolean {
    const { edges, buckets } = this;
    const bucket = address >>> this.shift;
    let below = buckets[bucket];
    for (let left = buckets[bucket + 1] - below; left > 0; left >>= 1) {
      const half = (left + 1) >> 1;
      // Within a bucket, the difference fits 31 bits.
      below += half & ~(((address - (edges[below + half - 1] | 0)) | 0) >> 31);
    }
    return (below & 1) === 1;
  }

  hasIPv6(key: Uint32Array): boolean {
    const { edges, buckets } = this;
    const bucket = key[0] >>> this.shift;
    let low = buckets[bucket];
    let high = buckets[bucket + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareWords(edges, 4 * middle, key, 0, 4) <= 0) low = middle + 1;
      else high = middle;
    }
    return (low & 1) === 1;
  }
}
