// `parseIP`'s grammar over bytes, so that no address needs a string. A property test ties the two.
import { Char, hexValue, isDigit } from "./chars.js";

function parseQuad(
  text: Uint8Array,
  at: number,
  end: number,
  out: Uint8Array,
  to: number,
): boolean {
  for (let part = 0; part < 4; part++) {
    if (part > 0 && (at === end || text[at++] !== Char.Dot)) return false;
    const first = at;
    let value = 0;
    while (at < end && value < 256 && isDigit(text[at]))
      value = 10 * value + text[at++] - Char.Zero;
    if (at === first || value > 255 || (text[first] === Char.Zero && at > first + 1)) return false;
    out[to + part] = value;
  }
  return at === end;
}

/**
 * Writes the IPv4-mapped form at `to`. Returns false, leaving garbage there, if the text is
 * invalid.
 */
export function parseIPv4(
  text: Uint8Array,
  start: number,
  end: number,
  out: Uint8Array,
  to: number,
): boolean {
  for (let i = 0; i < 12; i++) out[to + i] = i < 10 ? 0 : 0xff;
  return parseQuad(text, start, end, out, to + 12);
}

/** Writes the 16 bytes at `to`. Returns false, leaving garbage there, if the text is invalid. */
export function parseIPv6(
  text: Uint8Array,
  at: number,
  end: number,
  out: Uint8Array,
  to: number,
): boolean {
  let size = 0;
  let gap = -1;
  if (end - at < 2 || (text[at] === Char.Colon && text[++at] !== Char.Colon)) return false;
  while (at < end) {
    const first = at;
    let group = 0;
    while (at < end && at - first < 4 && hexValue(text[at]) >= 0)
      group = 16 * group + hexValue(text[at++]);
    if (at < end && text[at] !== Char.Colon) {
      if (size > 12 || !parseQuad(text, first, end, out, to + size)) return false;
      size += 4;
      break;
    }
    if (at++ === first) {
      if (gap >= 0) return false;
      gap = size;
    } else {
      if (size === 16 || at === end) return false;
      out[to + size++] = group >> 8;
      out[to + size++] = group;
    }
  }
  if (gap < 0 || size === 16) return gap < 0 && size === 16;
  for (let i = 15; i >= gap; i--) out[to + i] = --size >= gap ? out[to + size] : 0;
  return true;
}
