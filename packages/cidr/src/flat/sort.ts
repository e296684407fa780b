// Sorts records by their first word, with a radix sort from the lowest digit up. Only those that then
// agree in that word are sorted by the next one.
import { compareWords } from "./words.js";

/** Up to this many records, an insertion sort is quicker. */
const FEW = 40;

function insertionSort(words: Uint32Array, from: number, to: number, stride: number): void {
  for (let next = from + stride; next < to; next += stride) {
    let at = next;
    for (; at > from && compareWords(words, at - stride, words, at, stride) > 0; at -= stride) {
      for (let i = at; i < at + stride; i++) {
        const word = words[i];
        words[i] = words[i - stride];
        words[i - stride] = word;
      }
    }
  }
}

function isSorted(words: Uint32Array, stride: number): boolean {
  for (let at = stride; at < words.length; at += stride) {
    if (compareWords(words, at - stride, words, at, stride) > 0) return false;
  }
  return true;
}

/** Copies the records in the order of one digit of their `word`. Those with the same digit keep their order. */
function distribute(
  from: Uint32Array,
  to: Uint32Array,
  stride: number,
  word: number,
  shift: number,
  places: Int32Array,
): void {
  const mask = places.length - 1;
  places.fill(0);
  for (let at = word; at < from.length; at += stride) places[(from[at] >>> shift) & mask] += stride;
  for (let digit = 0, at = 0; digit <= mask; digit++) {
    at += places[digit];
    places[digit] = at - places[digit];
  }
  for (let at = 0; at < from.length; at += stride) {
    const digit = (from[at + word] >>> shift) & mask;
    const place = places[digit];
    places[digit] = place + stride;
    for (let i = 0; i < stride; i++) to[place + i] = from[at + i];
  }
}

/** Sorts records that agree in all before their `word`. `spare` is at least as long. */
function sortFrom(words: Uint32Array, spare: Uint32Array, stride: number, word: number): void {
  if (isSorted(words, stride)) return;
  // An even number of passes ends in `words`. The larger table pays only for many records.
  const bits = words.length > 2 ** 19 ? 16 : 8;
  const places = new Int32Array(2 ** bits);
  const other = spare.subarray(0, words.length);
  for (let shift = 0; shift < 32; shift += 2 * bits) {
    distribute(words, other, stride, word, shift, places);
    distribute(other, words, stride, word, shift + bits, places);
  }
  if (word + 1 < stride) sortTies(words, spare, stride, word);
}

function sortTies(words: Uint32Array, spare: Uint32Array, stride: number, word: number): void {
  for (let from = 0, to = stride; from < words.length; from = to, to += stride) {
    while (to < words.length && words[to + word] === words[from + word]) to += stride;
    if (to - from > FEW * stride) sortFrom(words.subarray(from, to), spare, stride, word + 1);
    else if (to - from > stride) insertionSort(words, from, to, stride);
  }
}

/** Sorts records of `stride` words in place. */
export function sortRecords(words: Uint32Array, stride: number): void {
  if (words.length <= FEW * stride) insertionSort(words, 0, words.length, stride);
  else sortFrom(words, new Uint32Array(words.length), stride, 0);
}
