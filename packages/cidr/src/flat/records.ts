import { sortRecords } from "./sort.js";
import { maskWord } from "./words.js";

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
    const records = this.words.subarray(0, this.used);
    sortRecords(records, this.width + 1);
    return records;
  }
}
