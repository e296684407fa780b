/** Character codes. An enum, because bundlers inline its members but not constants. */
export const enum Char {
  Dot = 46,
  Zero = 48,
  Colon = 58,
  LowerA = 97,
}
