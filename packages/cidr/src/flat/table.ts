// Longest-prefix match over flat arrays, with no object for each prefix.
//
// Prefixes are sorted by first address, then by length, and each knows the one that encloses it.
// Any prefix that contains an address either is the last one to start at or before that address, or
// encloses that one. So a match is a binary search and a short climb.
import type { Cidr } from "../cidr.js";
import { cidrFromWords, compareWords, sharedBits } from "./words.js";

export class PrefixTable {
  private readonly width: number;
  private readonly starts: Uint32Array;
  private readonly lengths: Uint8Array;
  private readonly parents: Int32Array;
  /** For each value of an address's top bits, how many prefixes start below it. */
  private readonly buckets: Uint32Array;
  private readonly bucketShift: number;
  readonly size: number = 0;

  /** `words` are sorted records. */
  constructor(words: Uint32Array, width: number) {
    const stride = width + 1;
    const count = words.length / stride;
    this.width = width;
    this.starts = new Uint32Array(count * width);
    this.lengths = new Uint8Array(count);
    this.parents = new Int32Array(count);
    this.bucketShift = Math.max(14, Math.clz32(count | 1));
    this.buckets = new Uint32Array(2 ** (32 - this.bucketShift) + 1);

    for (let at = 0; at < words.length; at += stride) {
      // Without repeats, a climb is no longer than an address has bits.
      if (at > 0 && compareWords(words, at, words, at - stride, stride) === 0) continue;
      const position = this.size++;
      for (let word = 0; word < width; word++)
        this.starts[position * width + word] = words[at + word];
      this.lengths[position] = words[at + width];
      this.parents[position] = this.climb(position - 1, words, at);
      this.buckets[(words[at] >>> this.bucketShift) + 1]++;
    }
    for (let i = 1; i < this.buckets.length; i++) this.buckets[i] += this.buckets[i - 1];
  }

  /** The position of the longest prefix that contains the address in `key`, or -1. */
  find(key: Uint32Array): number {
    const { starts, width, buckets } = this;
    const bucket = key[0] >>> this.bucketShift;
    let low = buckets[bucket];
    let high = buckets[bucket + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareWords(starts, middle * width, key, 0, width) <= 0) low = middle + 1;
      else high = middle;
    }
    return this.climb(low - 1, key, 0);
  }

  /** The position of a prefix that the table is known to have. */
  positionOf(key: Uint32Array, prefix: number): number {
    let position = this.find(key);
    while (this.lengths[position] > prefix) position = this.parents[position];
    return position;
  }

  at(position: number): Cidr {
    return cidrFromWords(this.starts, position * this.width, this.width, this.lengths[position]);
  }

  /** From `position` outwards, the first prefix that contains the address at `at` in `key`. */
  private climb(position: number, key: Uint32Array, at: number): number {
    const { starts, width, lengths, parents } = this;
    while (
      position >= 0 &&
      sharedBits(starts, position * width, key, at, width) < lengths[position]
    ) {
      position = parents[position];
    }
    return position;
  }
}
