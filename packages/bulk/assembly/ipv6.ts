// IPv6 text is validated with two bit masks, of its colons and of its hex digits. Then the four
// bytes that end each group are gathered into two vectors and converted, with no branch for the CPU
// to predict.
import { parseIPv4 } from "./ipv4";
import { all, atMost, Char, hexLetters, maskOf } from "./vectors";

/** For each count of groups, and each count of those before `::`, the shuffle that opens the gap. */
const GAPS: usize = memory.data(9 * 16 * 16, 16);
const QUAD: usize = memory.data(16, 16);

function addGap(groups: i32, before: i32): void {
  const zeros = 2 * (8 - groups);
  for (let i = 0; i < 16; i++) {
    const from = i < 2 * before ? i : i < 2 * before + zeros ? 255 : i - zeros;
    store<u8>(GAPS + 16 * (16 * groups + before) + i, from);
  }
}

for (let groups = 0; groups <= 8; groups++) {
  for (let before = 0; before <= groups; before++) addGap(groups, before);
}

function hexDigits(text: v128): v128 {
  return v128.or(atMost(i8x16.sub(text, all(Char.Zero)), 9), hexLetters(text));
}

function hexMaskOf(at: usize): u64 {
  return <u64>(<u32>i8x16.bitmask(hexDigits(v128.load(at))));
}

function withoutLowest(mask: u64): u64 {
  return mask & (mask - 1);
}

/** Eight bytes, one in each 16-bit lane, from the four groups whose last digits `ends` marks first. */
function readFourGroups(text: usize, ends: u64): v128 {
  const second = withoutLowest(ends);
  const third = withoutLowest(second);
  let chars = v128.load32_zero(text - 3 + <usize>ctz(ends));
  chars = v128.load32_lane(text - 3 + <usize>ctz(second), chars, 1);
  chars = v128.load32_lane(text - 3 + <usize>ctz(third), chars, 2);
  chars = v128.load32_lane(text - 3 + <usize>ctz(withoutLowest(third)), chars, 3);
  // A short group also picks up the colon and the bytes before it.
  let foreign = v128.not(hexDigits(chars));
  foreign = v128.or(foreign, i32x4.shr_u(foreign, 8));
  foreign = v128.or(foreign, i32x4.shr_u(foreign, 16));
  const values = i8x16.add(v128.and(chars, all(15)), v128.and(hexLetters(chars), all(9)));
  const nibbles = v128.andnot(values, foreign);
  return i16x8.shr_u(v128.or(i16x8.shl(nibbles, 12), nibbles), 8);
}

/**
 * Writes the address to `out`. Returns false, leaving garbage there, if the text is invalid. The
 * byte before the text must not be a hex digit.
 */
export function parseIPv6(text: usize, length: u32, out: usize): bool {
  if (length - 2 > 43) return false;
  let inside = ((<u64>1) << length) - 1;
  let colons =
    (maskOf(text, Char.Colon) |
      (maskOf(text + 16, Char.Colon) << 16) |
      (maskOf(text + 32, Char.Colon) << 32)) &
    inside;
  let digits =
    (hexMaskOf(text) | (hexMaskOf(text + 16) << 16) | (hexMaskOf(text + 32) << 32)) & inside;

  const hasQuad = (colons | digits) !== inside;
  if (hasQuad) {
    const tail = 64 - <u32>clz(colons);
    if (!parseIPv4(text + tail, length - tail, QUAD)) return false;
    // From here on, the dotted tail counts as the two groups "x:x".
    const first = (<u64>1) << tail;
    digits = (digits & (first - 1)) | (5 * first);
    colons |= 2 * first;
    inside = 8 * first - 1;
    if ((colons | digits) !== inside) return false;
  }

  const gap = colons & (colons >> 1);
  const pairs = digits & (digits >> 1);
  const longGroups = pairs & (pairs >> 2) & (digits >> 4);
  const loneAtAnEnd = colons & ~(gap | (gap << 1)) & (1 | (inside ^ (inside >> 1)));
  const ends = digits & ~(digits >> 1);
  const groups = <u32>popcnt(ends);
  if (longGroups | loneAtAnEnd | withoutLowest(gap)) return false;
  if (groups > 8 || (groups === 8) === (gap !== 0)) return false;

  const later = withoutLowest(withoutLowest(withoutLowest(withoutLowest(ends))));
  const packed = i8x16.narrow_i16x8_u(readFourGroups(text, ends), readFourGroups(text, later));
  const before = <u32>popcnt(ends & (gap - 1));
  v128.store(out, i8x16.swizzle(packed, v128.load(GAPS + 16 * (16 * groups + before))));
  if (hasQuad) store<u32>(out, load<u32>(QUAD, 12), 12);
  return true;
}
