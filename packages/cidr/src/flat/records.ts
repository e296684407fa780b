import type { Cidr } from "../cidr.js";
import { sortRecords } from "./sort.js";

/** The bits of the 32-bit word `index` that lie inside a prefix. */
export function maskWord(prefix: number, index: number): number {
  const bits = prefix - 32 * index;
  return bits >= 32 ? -1 : bits <= 0 ? 0 : -1 << (32 - bits);
}

/** Whether the addresses at two places have the same first `prefix` bits. */
export function shareBits(
  a: Uint32Array,
  atA: number,
  b: Uint32Array,
  atB: number,
  prefix: number,
): boolean {
  for (let i = 0; 32 * i < prefix; i++) {
    if ((a[atA + i] ^ b[atB + i]) & maskWord(prefix, i)) return false;
  }
  return true;
}

/** A new prefix from the `width` words at `at`. */
export function cidrFromWords(words: Uint32Array, at: number, width: number, prefix: number): Cidr {
  const address = width === 1 ? new Uint8Array(4) : new Uint8Array(16);
  for (let i = 0; i < address.length; i++) address[i] = words[at + (i >> 2)] >>> (24 - 8 * (i & 3));
  return { address, prefix };
}

/** The prefixes of one family, in one array. A record is `width` masked words, then the length. */
export class Records {
  private words: Uint32Array = new Uint32Array(80);
  private used = 0;

  constructor(readonly width: 1 | 4) {}

  get size(): number {
    return this.used / (this.width + 1);
  }

  add(key: Uint32Array, prefix: number): void {
    if (this.used === this.words.length) {
      const larger = new Uint32Array(2 * this.used);
      larger.set(this.words);
      this.words = larger;
    }
    for (let i = 0; i < this.width; i++) this.words[this.used++] = key[i] & maskWord(prefix, i);
    this.words[this.used++] = prefix;
  }

  /** Sorts the records by address, then length, and returns a view of them. */
  sorted(): Uint32Array {
    sortRecords(this.words, 0, this.used, this.width + 1);
    return this.words.subarray(0, this.used);
  }
}
