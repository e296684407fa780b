// src/plain/escapes.ts has the same rules, and says what they are for.
import { is, isDigit, isHexDigit } from "./chars";
import { Char } from "./vectors";

const MAX_COLOR: usize = 24;

function endsColor(end: usize): bool {
  let at = end - 2;
  while (end - 2 - at < MAX_COLOR && (isDigit(at) || is(at, Char.Semicolon))) at--;
  return is(at, Char.OpenBracket);
}

function hexValue(at: usize): u32 {
  return (load<u8>(at) & 15) + (isDigit(at) ? 0 : 9);
}

function isHexPair(at: usize): bool {
  return isHexDigit(at) && isHexDigit(at + 1);
}

function isPercentEscape(at: usize): bool {
  if (!isHexPair(at) || is(at + 2, Char.Dot)) return false;
  const code: u32 = 16 * hexValue(at) + hexValue(at + 1);
  const isPrintable =
    code - 32 < 95 && code - <u32>Char.Zero >= 10 && (code | 0x20) - <u32>Char.LowerA >= 26;
  if (is(at + 2, Char.Zero) && isHexDigit(at + 3) && is(at + 4, Char.Colon)) return false;
  return isPrintable || code === 9 || code === 10 || code === 13;
}

/**
 * Returns the end of an escape sequence that precedes or overlaps the hex digits starting at
 * `first`, or 0.
 */
export function escapeEnd(first: usize): usize {
  const mark = <i32>load<u8>(first - 1);
  if (mark === Char.Percent) return isPercentEscape(first) ? first + 2 : 0;
  if (mark === Char.Hash) return (load<u32>(first) & 0xf8fcff) === 0x303030 ? first + 3 : 0;
  if (mark === Char.LowerM || mark === Char.UpperK) return endsColor(first) ? first : 0;
  if (!is(first - 2, Char.Backslash)) return 0;
  if (mark === Char.LowerT || mark === Char.LowerN || mark === Char.LowerR) return first;
  if (mark === Char.LowerX) return isHexPair(first) ? first + 2 : 0;
  return mark === Char.LowerU && isHexPair(first) && isHexPair(first + 2) ? first + 4 : 0;
}
