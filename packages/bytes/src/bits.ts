/**
 * Returns how many bits two addresses of the same length share at their start.
 *
 * @group Plumbing
 */
export function commonBits(a: Uint8Array, b: Uint8Array): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return 8 * i + (i < a.length ? Math.clz32(a[i] ^ b[i]) - 24 : 0);
}
