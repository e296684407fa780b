// A radix sort from the top byte down. It needs no second array, and it looks at no more bytes of a
// record than tell it from the others.

/** Up to this many records, an insertion sort is quicker. */
const FEW = 24;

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

function swap(words: Uint32Array, a: number, b: number, stride: number): void {
  for (let i = 0; i < stride; i++) {
    const word = words[a + i];
    words[a + i] = words[b + i];
    words[b + i] = word;
  }
}

function insertionSort(words: Uint32Array, from: number, to: number, stride: number): void {
  for (let next = from + stride; next < to; next += stride) {
    let at = next;
    for (; at > from && compareWords(words, at - stride, words, at, stride) > 0; at -= stride) {
      swap(words, at - stride, at, stride);
    }
  }
}

/** For each depth, 256 bucket ends and 256 next free places. */
const buckets: Int32Array[] = [];

/** Sorts the records of `stride` words from `from` to `to`, which agree in their first `depth` bytes. */
export function sortRecords(
  words: Uint32Array,
  from: number,
  to: number,
  stride: number,
  depth = 0,
): void {
  if (depth === 4 * stride) return;
  if (to - from <= FEW * stride) {
    insertionSort(words, from, to, stride);
    return;
  }
  const word = depth >> 2;
  const shift = 24 - 8 * (depth & 3);
  buckets[depth] ??= new Int32Array(512);
  const places = buckets[depth].fill(0, 0, 256);
  for (let at = from; at < to; at += stride) places[(words[at + word] >>> shift) & 255] += stride;
  for (let byte = 0, at = from; byte < 256; byte++) {
    places[256 + byte] = at;
    at += places[byte];
    places[byte] = at;
  }
  for (let byte = 0, start = from; byte < 256; start = places[byte++]) {
    // Each swap puts one record in its own bucket for good.
    while (places[256 + byte] < places[byte]) {
      const at = places[256 + byte];
      const home = 256 + ((words[at + word] >>> shift) & 255);
      swap(words, at, places[home], stride);
      places[home] += stride;
    }
    if (places[byte] - start > stride) sortRecords(words, start, places[byte], stride, depth + 1);
  }
}
