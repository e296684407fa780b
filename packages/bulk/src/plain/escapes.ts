// Escape sequences in logs end in letters and digits, which must not become part of an address or
// hide it.
import { Char, hexValue, isDigit, isLetter } from "./chars.js";

/** The most digits and semicolons in a colour code. */
const MAX_COLOR = 24;

/** Whether a terminal's code such as `[1;31m` or `[K` ends at `end`. Its ESC is written in many ways. */
function endsColor(text: Uint8Array, end: number): boolean {
  let at = end - 2;
  while (end - 2 - at < MAX_COLOR && (isDigit(text[at]) || text[at] === Char.Semicolon)) at--;
  return text[at] === Char.OpenBracket;
}

function hasHexDigits(text: Uint8Array, at: number, count: number): boolean {
  for (let i = 0; i < count; i++) if (hexValue(text[at + i]) < 0) return false;
  return true;
}

/** A URL escapes white space and punctuation. In `%192.0.2.1` or `%2001:db8::1`, the sign stands alone. */
function isPercentEscape(text: Uint8Array, at: number): boolean {
  if (!hasHexDigits(text, at, 2) || text[at + 2] === Char.Dot) return false;
  const code = 16 * hexValue(text[at]) + hexValue(text[at + 1]);
  const isPrintable = code >= 32 && code < 127 && !isDigit(code) && !isLetter(code);
  const isPadded =
    text[at + 2] === Char.Zero && hexValue(text[at + 3]) >= 0 && text[at + 4] === Char.Colon;
  return (isPrintable || code === 9 || code === 10 || code === 13) && !isPadded;
}

/**
 * Returns the end of an escape sequence that precedes or overlaps the hex digits starting at
 * `first`, or -1.
 */
export function escapeEnd(text: Uint8Array, first: number): number {
  const mark = text[first - 1];
  if (mark === Char.Percent) return isPercentEscape(text, first) ? first + 2 : -1;
  // rsyslog writes a control character in octal, as `#011`.
  if (mark === Char.Hash) {
    const isOctal =
      text[first] === Char.Zero &&
      (text[first + 1] & ~3) === Char.Zero &&
      (text[first + 2] & ~7) === Char.Zero;
    return isOctal ? first + 3 : -1;
  }
  if (mark === Char.LowerM || mark === Char.UpperK) return endsColor(text, first) ? first : -1;
  if (text[first - 2] !== Char.Backslash) return -1;
  if (mark === Char.LowerT || mark === Char.LowerN || mark === Char.LowerR) return first;
  const digits = mark === Char.LowerU ? 4 : mark === Char.LowerX ? 2 : 0;
  return digits > 0 && hasHexDigits(text, first, digits) ? first + digits : -1;
}
