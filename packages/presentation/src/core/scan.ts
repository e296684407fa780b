// The one parser of the inet_pton grammar. It fills `scanned` and allocates nothing, so callers
// copy the result out only once the whole text has proved valid.
import { Char } from "./chars.js";

/**
 * The 16-bit groups of the address scanned last. Eight are used; V8 keeps an array of over 64 bytes
 * at a fixed address, which it then builds into the code.
 */
const scanned: Uint16Array = /* @__PURE__ */ new Uint16Array(128);

/** One more than each ASCII hex digit's value, else 0: a load is cheaper than range tests. */
const HEX_PLUS_ONE: Uint8Array = /* @__PURE__ */ Uint8Array.from(
  /* @__PURE__ */ new Uint8Array(128),
  (_, code) => parseInt(String.fromCharCode(code), 16) + 1,
);

/** Copies the address scanned last to `dst`, which has room for it. */
export function store(dst: Uint8Array, offset: number, length: number): Uint8Array {
  for (let i = 0; i < length >> 1; ) {
    const high = scanned[i++];
    const low = scanned[i++];
    dst[offset++] = high >> 8;
    dst[offset++] = high;
    dst[offset++] = low >> 8;
    dst[offset++] = low;
  }
  return dst;
}

/** Copies the IPv4 address scanned last. V8 is quicker at this without `store`'s loop. */
export function storeIPv4(address: Uint8Array): Uint8Array {
  address[0] = scanned[0] >> 8;
  address[1] = scanned[0];
  address[2] = scanned[1] >> 8;
  address[3] = scanned[1];
  return address;
}

/**
 * Scans a dotted quad, from `index` to `end`, into the two groups at `slot`.
 *
 * A CPU cannot predict how many digits a part has, and mispredictions cost more than the parsing.
 * So each part is read as three digits, and masks (`x >> 31` is all ones when x < 0) drop the
 * extras. `^ Char.Zero` gives a digit's value, and more than 9 for any other character.
 */
export function scanIPv4(text: string, index: number, end: number, slot: number): boolean {
  let address = 0;
  for (let dots = 0; dots < 3; dots++) {
    if (index + 2 >= end) return false;
    const first = text.charCodeAt(index) ^ Char.Zero;
    const second = text.charCodeAt(index + 1) ^ Char.Zero;
    const third = text.charCodeAt(index + 2) ^ Char.Zero;
    const hasSecond = (second - 10) >> 31;
    const hasThird = hasSecond & ((third - 10) >> 31);
    let part = first + (hasSecond & (first * 9 + second));
    part += hasThird & (part * 9 + third);
    index += 1 - hasSecond - hasThird;
    // Negative for: no digit, a part above 255, or a leading zero.
    const fault = (9 - first) | (255 - part) | (hasSecond & (first - 1));
    if (fault < 0 || index >= end || text.charCodeAt(index++) !== Char.Dot) return false;
    address = (address | part) << 8;
  }
  // The last part is read from the right, which never runs off the text.
  const length = end - index;
  const ones = text.charCodeAt(end - 1) ^ Char.Zero;
  const tens = (text.charCodeAt(end - 2) ^ Char.Zero) & ((1 - length) >> 31);
  const hundreds = (text.charCodeAt(end - 3) ^ Char.Zero) & ((2 - length) >> 31);
  const part = hundreds * 100 + tens * 10 + ones;

  scanned[slot] = address >> 16;
  scanned[slot + 1] = address | part;
  // A part that is written longer than its value needs has a leading zero.
  return (
    ones < 10 && tens < 10 && part < 256 && length === 1 - ((9 - part) >> 31) - ((99 - part) >> 31)
  );
}

/** Past every slot, so that nothing moves if there is no `::`. */
const enum Gap {
  None = 9,
}

/** Scans `text` up to `end` as an IPv6 address. */
export function scanIPv6(text: string, end: number): boolean {
  let slot = 0;
  let gap: number = Gap.None;
  let index = 0;
  if (end < 2) return false;
  if (text.charCodeAt(0) === Char.Colon && text.charCodeAt(++index) !== Char.Colon) return false;
  while (index < end) {
    const start = index;
    let group = 0;
    let code = 0;
    for (; index < end; index++) {
      code = text.charCodeAt(index);
      const digit = HEX_PLUS_ONE[code];
      if (!digit) break;
      if (index - start > 3) return false;
      group = (group << 4) | (digit - 1);
    }
    if (index < end && code !== Char.Colon) {
      if (slot > 6 || !scanIPv4(text, start, end, slot)) return false;
      slot += 2;
      break;
    }
    if (index++ === start) {
      if (gap !== Gap.None) return false;
      gap = slot;
    } else {
      // A ninth group, or a final colon on its own.
      if (slot > 7 || index === end) return false;
      scanned[slot++] = group;
    }
  }
  // Either eight groups, or fewer and a `::`.
  if ((gap === Gap.None) !== slot > 7) return false;
  // What follows `::` moves to the end, and leaves zeros behind.
  for (let to = 7; to >= gap; to--) scanned[to] = --slot >= gap ? scanned[slot] : 0;
  return true;
}
