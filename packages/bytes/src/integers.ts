import { fits } from "./bounds.js";

function check(view: Uint8Array, offset: number, length: number): void {
  if (!fits(view, offset, length)) {
    throw new RangeError(`expected a Uint8Array with ${length} bytes at the offset`);
  }
}

/** Reads the big-endian 16-bit number at `offset`. Throws a `RangeError` outside the array. */
export function readUint16(view: Uint8Array, offset: number): number {
  check(view, offset, 2);
  return (view[offset] << 8) | view[offset + 1];
}

/**
 * Reads the big-endian unsigned 32-bit number at `offset`. Throws a `RangeError` outside the array.
 */
export function readUint32(view: Uint8Array, offset: number): number {
  check(view, offset, 4);
  const high = (view[offset] << 8) | view[offset + 1];
  return ((high << 16) | (view[offset + 2] << 8) | view[offset + 3]) >>> 0;
}

/** Writes the low 16 bits of `value`, big-endian. Throws a `RangeError` outside the array. */
export function writeUint16(view: Uint8Array, offset: number, value: number): void {
  check(view, offset, 2);
  view[offset] = value >> 8;
  view[offset + 1] = value;
}

/** Writes the low 32 bits of `value`, big-endian. Throws a `RangeError` outside the array. */
export function writeUint32(view: Uint8Array, offset: number, value: number): void {
  check(view, offset, 4);
  view[offset] = value >> 24;
  view[offset + 1] = value >> 16;
  view[offset + 2] = value >> 8;
  view[offset + 3] = value;
}
