import type { Cidr } from "./cidr.js";

/** The bits of the 32-bit word `index` that lie inside a prefix. */
export function maskWord(prefix: number, index: number): number {
  const bits = prefix - 32 * index;
  return bits >= 32 ? -1 : bits <= 0 ? 0 : -1 << (32 - bits);
}

export function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

/** Moves records to `to`, in the order of one byte of one word. False if all have the same byte. */
function sortByByte(
  from: Uint32Array,
  to: Uint32Array,
  stride: number,
  word: number,
  shift: number,
): boolean {
  const next = new Uint32Array(257);
  for (let at = word; at < from.length; at += stride)
    next[((from[at] >>> shift) & 255) + 1] += stride;
  if (next.includes(from.length)) return false;
  for (let byte = 1; byte < 256; byte++) next[byte] += next[byte - 1];
  for (let at = 0; at < from.length; at += stride) {
    const byte = (from[at + word] >>> shift) & 255;
    for (let i = 0; i < stride; i++) to[next[byte] + i] = from[at + i];
    next[byte] += stride;
  }
  return true;
}

/** The prefixes of one family, as records of `width` masked words and a length. */
export class PrefixList {
  private words: Uint32Array = new Uint32Array(80);
  private used = 0;

  constructor(readonly width: 1 | 4) {}

  add({ address, prefix }: Cidr): void {
    if (this.used === this.words.length) {
      const larger = new Uint32Array(2 * this.used);
      larger.set(this.words);
      this.words = larger;
    }
    for (let i = 0; i < this.width; i++)
      this.words[this.used++] = wordAt(address, 4 * i) & maskWord(prefix, i);
    this.words[this.used++] = prefix;
  }

  /** The records by address, then length. A radix sort: linear, and it reads memory in order. */
  sorted(): Uint32Array {
    let records: Uint32Array = this.words.subarray(0, this.used);
    let spare: Uint32Array = new Uint32Array(this.used);
    for (let word = this.width; word >= 0; word--) {
      for (let shift = 0; shift < 32; shift += 8) {
        if (sortByByte(records, spare, this.width + 1, word, shift))
          [records, spare] = [spare, records];
      }
    }
    return records;
  }
}
