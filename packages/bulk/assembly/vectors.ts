// Vector constants are stored in memory: V8 rebuilds a literal vector, in several steps, at each
// use.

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

const SPLATS: usize = memory.data(128 * 16, 16);

for (let byte = 0; byte < 128; byte++) v128.store(SPLATS + 16 * byte, i8x16.splat(<i8>byte));

/** A vector of 16 copies of a byte below 128. */
export function all(byte: i32): v128 {
  return v128.load(SPLATS + 16 * byte);
}

/** A bit for each of the 16 bytes at `at` that equals `byte`. */
export function maskOf(at: usize, byte: i32): u64 {
  return <u64>(<u32>i8x16.bitmask(i8x16.eq(v128.load(at), all(byte))));
}

/** A bit for each of the 64 bytes at `at` that equals `byte`. */
export function wideMaskOf(at: usize, byte: i32): u64 {
  return (
    maskOf(at, byte) |
    (maskOf(at + 16, byte) << 16) |
    (maskOf(at + 32, byte) << 32) |
    (maskOf(at + 48, byte) << 48)
  );
}

/** Sets the bytes that are at most `limit`. */
export function atMost(bytes: v128, limit: i32): v128 {
  return i8x16.eq(i8x16.min_u(bytes, all(limit)), bytes);
}

/** Sets the bytes from `a` to `f`, in either case. */
export function hexLetters(text: v128): v128 {
  return atMost(i8x16.sub(v128.or(text, all(0x20)), all(Char.LowerA)), 5);
}
