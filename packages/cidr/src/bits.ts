// Operations on the bytes of an address. The callers have checked the arguments.

function createScratch(): Uint8Array[] {
  return [new Uint8Array(4), new Uint8Array(16)];
}

/**
 * Scratch space for parsing a function's first and second argument, since a new array costs more
 * than parsing.
 */
export const FIRST: Uint8Array[] = /* @__PURE__ */ createScratch();
export const SECOND: Uint8Array[] = /* @__PURE__ */ createScratch();

/** A new address of the same family. V8 allocates faster when the length is a constant. */
export function blankLike(address: Uint8Array): Uint8Array {
  return address.length === 4 ? new Uint8Array(4) : new Uint8Array(16);
}

export function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

/** The bits of byte `index` that lie inside a prefix. */
export function maskByte(prefix: number, index: number): number {
  return (0xff00 >> Math.min(8, Math.max(0, prefix - 8 * index))) & 0xff;
}

/** Where an address starts once it is unmapped: at 12 if the prefix lies in `::ffff:0:0/96`, else at 0. */
export function unmappedStart(address: Uint8Array, prefix: number): number {
  if (prefix < 96) return 0;
  for (let i = 0; i < 12; i++) if (address[i] !== (i < 10 ? 0 : 0xff)) return 0;
  return 12;
}

/** Whether the addresses that start at `atA` and `atB` have the same family and the same first `bits`. */
export function shareBits(
  a: Uint8Array,
  atA: number,
  b: Uint8Array,
  atB: number,
  bits: number,
): boolean {
  if (a.length - atA !== b.length - atB) return false;
  for (let i = 0; 8 * i < bits; i += 4) {
    const difference = wordAt(a, atA + i) ^ wordAt(b, atB + i);
    if (difference) return 8 * i + Math.clz32(difference) >= bits;
  }
  return true;
}
