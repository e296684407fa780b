/** Character codes. An enum, because bundlers inline its members but not constants. */
export const enum Char {
  Dot = 46,
  Zero = 48,
  Colon = 58,
  LowerA = 97,
}

/** The code of a lowercase hex digit, without a branch: `(9 - x) >> 31` is -1 if x > 9, else 0. */
export function hexDigit(value: number): number {
  return Char.Zero + value + (((9 - value) >> 31) & (Char.LowerA - Char.Zero - 10));
}
