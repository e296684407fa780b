// A dotted quad fits in one vector. The positions of its dots determine where each digit belongs,
// so one shuffle from a table lines up all four numbers, and they are checked and converted in
// parallel.
import { QUAD_ROWS } from "./memory";
import { all, Char, maskOf } from "./vectors";

/**
 * A row has the shuffle, then the minimum value of each number: anything smaller has a leading
 * zero.
 */
const ROWS: usize = memory.data(82 * 32, 16);
const WEIGHTS: usize = memory.data<i16>(
  [100, 1, 100, 1, 100, 1, 100, 1, 10, 0, 10, 0, 10, 0, 10, 0],
  16,
);
const LOW_BYTES: usize = memory.data<i16>([255, 255, 255, 255, 255, 255, 255, 255], 16);
const BYTE_LIMIT: usize = memory.data<i32>([255, 255, 255, 255], 16);
const MAPPED: usize = memory.data<i32>([0, 0, 0xffff0000, 0], 16);

/** Each number has one to three digits, which makes 81 patterns. Row 0 stands for any other. */
function addRow(row: i32): void {
  const shuffle = ROWS + 32 * row;
  let separators = 0;
  for (let part = 0, rest = row - 1, at = 0; part < 4; part++, rest /= 3) {
    const digits = 1 + (rest % 3);
    // Hundreds, tens and ones go to the first three bytes of a lane. An index of 255 gives zero.
    store<i32>(shuffle + 4 * part, -1);
    for (let i = 3 - digits; i < 3; i++) store<u8>(shuffle + 4 * part + i, at++);
    store<i32>(shuffle + 16 + 4 * part, digits === 3 ? 100 : 10 * (digits - 1));
    separators |= 1 << at++;
  }
  store<u8>(QUAD_ROWS + separators, row);
}

for (let row = 1; row <= 81; row++) addRow(row);

/**
 * Writes the IPv4-mapped form of the text to `out`. Returns false, leaving garbage there, if the
 * text is invalid.
 */
export function parseIPv4(text: usize, length: u32, out: usize): bool {
  if (length > 15) return false;
  const end: u32 = 1 << length;
  const row = <usize>load<u8>(QUAD_ROWS + ((<u32>maskOf(text, Char.Dot) & (end - 1)) | end));
  if (!row) return false;
  const digits = i8x16.swizzle(
    i8x16.sub(v128.load(text), all(Char.Zero)),
    v128.load(ROWS + 32 * row),
  );
  const numbers = i32x4.add(
    i32x4.dot_i16x8_s(v128.and(digits, v128.load(LOW_BYTES)), v128.load(WEIGHTS)),
    i32x4.dot_i16x8_s(i16x8.shr_u(digits, 8), v128.load(WEIGHTS, 16)),
  );
  const outOfRange = v128.or(
    i32x4.gt_s(numbers, v128.load(BYTE_LIMIT)),
    i32x4.gt_s(v128.load(ROWS + 32 * row, 16), numbers),
  );
  v128.store(
    out,
    i8x16.shuffle(v128.load(MAPPED), numbers, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 16, 20, 24, 28),
  );
  return !v128.any_true(v128.or(outOfRange, i8x16.sub_sat_u(digits, all(9))));
}
