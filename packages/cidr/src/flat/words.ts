// An address as 32-bit words, the most significant first: one for IPv4, and four for IPv6.
import type { Cidr } from "../cidr.js";

/** The bits of the word `index` that lie inside a prefix. */
export function maskWord(prefix: number, index: number): number {
  const bits = prefix - 32 * index;
  return bits >= 32 ? -1 : bits <= 0 ? 0 : -1 << (32 - bits);
}

/** Compares the `width` unsigned words at two places. */
export function compareWords(
  a: Uint32Array,
  atA: number,
  b: Uint32Array,
  atB: number,
  width: number,
): number {
  for (let i = 0; i < width; i++) {
    if (a[atA + i] !== b[atB + i]) return a[atA + i] < b[atB + i] ? -1 : 1;
  }
  return 0;
}

/** How many of their first bits the addresses at two places share. */
export function sharedBits(
  a: Uint32Array,
  atA: number,
  b: Uint32Array,
  atB: number,
  width: number,
): number {
  for (let i = 0; i < width; i++) {
    const difference = a[atA + i] ^ b[atB + i];
    if (difference) return 32 * i + Math.clz32(difference);
  }
  return 32 * width;
}

export function copyWords(
  from: Uint32Array,
  atFrom: number,
  to: Uint32Array,
  atTo: number,
  width: number,
): void {
  for (let i = 0; i < width; i++) to[atTo + i] = from[atFrom + i];
}

/** Whether the words are those of an IPv6 address in `::ffff:0:0/96`. */
export function isInMappedBlock(words: Uint32Array): boolean {
  return words.length === 4 && words[2] === 0xffff && (words[0] | words[1]) === 0;
}

/** Moves the first address of a prefix on to the one after its last. False if there is none. */
export function skipPrefix(words: Uint32Array, at: number, prefix: number): boolean {
  if (prefix === 0) return false;
  let i = at + ((prefix - 1) >> 5);
  words[i] += 1 << (-prefix & 31);
  for (; words[i] === 0; words[--i]++) if (i === at) return false;
  return true;
}

/** Writes the `width` words at `at` as the first bytes of `bytes`. */
export function storeWords(words: Uint32Array, at: number, width: number, bytes: Uint8Array): void {
  for (let i = 0; i < width; i++) {
    const word = words[at + i];
    bytes[4 * i] = word >>> 24;
    bytes[4 * i + 1] = word >>> 16;
    bytes[4 * i + 2] = word >>> 8;
    bytes[4 * i + 3] = word;
  }
}

/** A new prefix from the `width` words at `at`. */
export function cidrFromWords(words: Uint32Array, at: number, width: number, prefix: number): Cidr {
  const address = width === 1 ? new Uint8Array(4) : new Uint8Array(16);
  storeWords(words, at, width, address);
  return { address, prefix };
}
