import { fits } from "./bounds.js";

function check(view: Uint8Array, offset: number, length: number): void {
  if (!fits(view, offset, length)) {
    throw new RangeError(`expected a Uint8Array with ${length} bytes at the offset`);
  }
}

/**
 * Reads a big-endian unsigned 16-bit integer. Throws a `RangeError` if it is out of bounds.
 *
 * @param offset - The byte offset in `view`. It does not need to be aligned.
 */
export function readUint16(view: Uint8Array, offset: number): number {
  check(view, offset, 2);
  return (view[offset] << 8) | view[offset + 1];
}

/**
 * Reads a big-endian unsigned 32-bit integer. Throws a `RangeError` if it is out of bounds.
 *
 * @param offset - The byte offset in `view`. It does not need to be aligned.
 */
export function readUint32(view: Uint8Array, offset: number): number {
  check(view, offset, 4);
  const high = (view[offset] << 8) | view[offset + 1];
  return ((high << 16) | (view[offset + 2] << 8) | view[offset + 3]) >>> 0;
}

/**
 * Writes a big-endian 16-bit integer. Throws a `RangeError` if it is out of bounds.
 *
 * @param offset - The byte offset in `view`. It does not need to be aligned.
 * @param value - Only its low 16 bits are written. Its range is not checked.
 */
export function writeUint16(view: Uint8Array, offset: number, value: number): void {
  check(view, offset, 2);
  view[offset] = value >> 8;
  view[offset + 1] = value;
}

/**
 * Writes a big-endian 32-bit integer. Throws a `RangeError` if it is out of bounds.
 *
 * @param offset - The byte offset in `view`. It does not need to be aligned.
 * @param value - Only its low 32 bits are written. Its range is not checked.
 */
export function writeUint32(view: Uint8Array, offset: number, value: number): void {
  check(view, offset, 4);
  view[offset] = value >> 24;
  view[offset + 1] = value >> 16;
  view[offset + 2] = value >> 8;
  view[offset + 3] = value;
}
