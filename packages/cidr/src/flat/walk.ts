import type { Cidr } from "../cidr.js";
import {
  cidrFromWords,
  compareWords,
  copyWords,
  isInMappedBlock,
  sharedBits,
  skipPrefix,
} from "./words.js";

/** How many bits remain without the zeros at the end. */
function significantBits(words: Uint32Array): number {
  for (let i = words.length - 1; i >= 0; i--) {
    if (words[i] !== 0) return 32 * i + Math.clz32(words[i] & -words[i]) + 1;
  }
  return 0;
}

/** Iterates over the fewest prefixes that make up a set, in order, with no object for each. */
export class PrefixWalk {
  /** The current prefix. `next` changes both. */
  readonly address: Uint32Array;
  prefix = 0;
  private edges: Uint32Array = new Uint32Array(0);
  private length = 0;
  /** Where the edge is that ends the current range, or -1 before the first range. */
  private end = -1;

  constructor(readonly width: number) {
    this.address = new Uint32Array(width);
  }

  /** Starts again, on the first `length` words of `edges`. */
  over(edges: Uint32Array, length: number = edges.length): this {
    this.edges = edges;
    this.length = length;
    this.end = -1;
    return this;
  }

  /** Moves to the next prefix. After false, it must not be called again. */
  next(): boolean {
    const { address, edges, length, width } = this;
    if (this.end >= 0 && !skipPrefix(address, 0, this.prefix)) return false;
    if (
      this.end < 0 ||
      (this.end < length && compareWords(address, 0, edges, this.end, width) === 0)
    ) {
      const start = this.end < 0 ? 0 : this.end + width;
      if (start === length) return false;
      copyWords(edges, start, address, 0, width);
      this.end = start + width;
    }
    // The largest prefix that starts here, and does not contain the edge.
    const fitting = this.end < length ? sharedBits(address, 0, edges, this.end, width) + 1 : 0;
    this.prefix = Math.max(significantBits(address), fitting);
    // A piece of an IPv6 set that is exactly `::ffff:0:0/96` is skipped: it contains no IPv6
    // address, and would be read back as all of IPv4.
    return this.prefix !== 96 || !isInMappedBlock(address) || this.next();
  }

  /** Yields the prefixes that are left, each as a new object. */
  *cidrs(): Generator<Cidr> {
    while (this.next()) yield cidrFromWords(this.address, 0, this.width, this.prefix);
  }
}
