// Union and difference of sorted records. Two prefixes are either nested or apart, so neither needs
// to count addresses.
import type { Cidr } from "../cidr.js";
import { cidrFromWords, shareBits } from "./records.js";
import { compareWords } from "./sort.js";

/** Whether the record at `outer` holds the whole of the one at `inner`. */
function covers(
  a: Uint32Array,
  outer: number,
  b: Uint32Array,
  inner: number,
  width: number,
): boolean {
  const prefix = a[outer + width];
  return prefix <= b[inner + width] && shareBits(a, outer, b, inner, prefix);
}

/** The fewest records that hold the same addresses as the sorted `records`, in a new array. */
export function merge(records: Uint32Array, width: number): Uint32Array {
  const stride = width + 1;
  const merged = new Uint32Array(records.length);
  let top = -stride;
  for (let at = 0; at < records.length; at += stride) {
    if (top >= 0 && covers(merged, top, records, at, width)) continue;
    top += stride;
    for (let i = 0; i < stride; i++) merged[top + i] = records[at + i];
    // The two halves of a prefix become that prefix, which may complete a larger one in turn.
    for (let prefix = merged[top + width]; top > 0; prefix--) {
      const below = top - stride;
      if (merged[below + width] !== prefix || !shareBits(merged, below, merged, top, prefix - 1))
        break;
      merged[below + width]--;
      top = below;
    }
  }
  return merged.subarray(0, top + stride);
}

/** Moves `piece` on to the largest prefix after it within its first `whole` bits. False at the end. */
function advance(piece: Uint32Array, width: number, whole: number): boolean {
  for (; piece[width] > whole; piece[width]--) {
    const last = piece[width] - 1;
    const bit = 1 << (31 - (last & 31));
    piece[last >> 5] ^= bit;
    if (piece[last >> 5] & bit) return true;
  }
  return false;
}

/** Cut out of IPv6, `::ffff:0:0/96` holds no IPv6 address; read back, it would mean all of IPv4. */
function isMappedBlock(piece: Uint32Array): boolean {
  return (
    piece.length === 5 && piece[4] === 96 && piece[2] === 0xffff && (piece[0] | piece[1]) === 0
  );
}

/** The fewest prefixes for what is in `kept` and not in `holes`, in order. Both are merged records. */
export function* subtract(kept: Uint32Array, holes: Uint32Array, width: number): Generator<Cidr> {
  const stride = width + 1;
  const piece = new Uint32Array(stride);
  let hole = 0;
  for (let at = 0; at < kept.length; at += stride) {
    for (let i = 0; i < stride; i++) piece[i] = kept[at + i];
    for (let isLeft = true; isLeft; ) {
      if (hole < holes.length && covers(holes, hole, piece, 0, width)) {
        isLeft = advance(piece, width, kept[at + width]);
      } else if (hole < holes.length && compareWords(holes, hole, piece, 0, width) < 0) {
        hole += stride;
      } else if (hole < holes.length && covers(piece, 0, holes, hole, width)) {
        // The hole is inside this piece: go on with the piece's lower half.
        piece[width]++;
      } else {
        if (!isMappedBlock(piece)) yield cidrFromWords(piece, 0, width, piece[width]);
        isLeft = advance(piece, width, kept[at + width]);
      }
    }
  }
}
