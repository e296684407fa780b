/**
 * Copies bytes between arrays that may overlap, as C's `memmove` does, and allocates nothing. The
 * caller checks the bounds, with `fits`.
 *
 * @param to - The offset in `dst` to write at.
 * @param from - The offset in `src` to read from.
 * @param length - How many bytes to copy.
 *
 * @group Plumbing
 */
export function copyBytes(
  dst: Uint8Array,
  to: number,
  src: Uint8Array,
  from: number,
  length: number,
): void {
  if (length === src.length) {
    dst.set(src, to);
  } else if (dst.byteOffset + to > src.byteOffset + from) {
    // Right for views that overlap, and harmless for views of different buffers.
    for (let i = length - 1; i >= 0; i--) dst[to + i] = src[from + i];
  } else {
    for (let i = 0; i < length; i++) dst[to + i] = src[from + i];
  }
}

/**
 * Reverses the order of consecutive IPv6 addresses in place. The caller checks the bounds.
 *
 * @param offset - The byte offset of the first address in `view`.
 * @param count - The number of addresses, of 16 bytes each.
 *
 * @group Plumbing
 */
export function reverseAddresses(view: Uint8Array, offset: number, count: number): void {
  for (let low = offset, high = offset + 16 * (count - 1); low < high; low += 16, high -= 16) {
    for (let i = 0; i < 16; i++) {
      const byte = view[low + i];
      view[low + i] = view[high + i];
      view[high + i] = byte;
    }
  }
}

/**
 * Returns the parts, one after another, in a new array.
 *
 * @group Plumbing
 */
export function concatBytes(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => {
    whole.set(part, at);
    return at + part.length;
  }, 0);
  return whole;
}
