export const enum Char {
  LineFeed = 10,
  CarriageReturn = 13,
  Hash = 35,
  Percent = 37,
  Dot = 46,
  Zero = 48,
  Colon = 58,
  Semicolon = 59,
  UpperK = 75,
  OpenBracket = 91,
  Backslash = 92,
  LowerA = 97,
  LowerM = 109,
  LowerN = 110,
  LowerR = 114,
  LowerT = 116,
  LowerU = 117,
  LowerX = 120,
}

// A read outside the input returns `undefined`, which each of these treats as some other character.

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code < Char.Zero + 10;
}

export function isLetter(code: number): boolean {
  return ((code | 0x20) - Char.LowerA) >>> 0 < 26;
}

/** The value of a hex digit, or -1. */
export function hexValue(code: number): number {
  if (isDigit(code)) return code - Char.Zero;
  const letter = (code | 0x20) - Char.LowerA;
  return letter >>> 0 < 6 ? 10 + letter : -1;
}
