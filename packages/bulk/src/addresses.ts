import { InetError, isBytes } from "@inet/bytes";

/** Addresses in flat arrays. Entry `i` is at index `i` of each, and at `16 * i` of `bytes`. */
export type Addresses = {
  /** How many entries there are. The arrays may be longer. */
  count: number;
  /** 4 or 6, as the address was written. `parseLines` reports 0 for an invalid line. */
  family: Uint8Array;
  /** Sixteen bytes for each entry. IPv4 is in its mapped form, `::ffff:a.b.c.d`; a bad line is zeros. */
  bytes: Uint8Array;
  /**
   * The byte offset in the input where each entry's text starts. After any non-ASCII text, it
   * differs from the index in the decoded string.
   */
  start: Uint32Array;
  /** Where it ends: the offset just after its last byte. */
  end: Uint32Array;
};

const MAX_INPUT = 0xffffffff;

function allocate(capacity: number): Addresses {
  return {
    count: 0,
    family: new Uint8Array(capacity),
    bytes: new Uint8Array(16 * capacity),
    start: new Uint32Array(capacity),
    end: new Uint32Array(capacity),
  };
}

function isOffsets(value: Uint32Array | undefined): boolean {
  return value?.[Symbol.toStringTag] === "Uint32Array";
}

/** Checks a call's arguments, and returns its result with no entries yet. */
export function begin(input: Uint8Array, reuse: Addresses | undefined): Addresses {
  if (!isBytes(input)) throw new InetError("BAD_ARGUMENT", "the input must be a Uint8Array");
  if (input.length > MAX_INPUT) throw new InetError("TOO_LONG", "the input must be under 4 GiB");
  // `chunks.map(parseLines)` passes an index here.
  if (typeof reuse !== "object" || reuse === null) return allocate(0);
  const { family, bytes, start, end } = reuse;
  if (!isBytes(family) || !isBytes(bytes) || !isOffsets(start) || !isOffsets(end)) {
    throw new InetError("BAD_ARGUMENT", "reuse must be an earlier result");
  }
  return { count: 0, family, bytes, start, end };
}

/** Copies all the entries of `from` to the end of `to`, which has room for them. */
export function append(to: Addresses, from: Addresses): void {
  to.family.set(from.family.subarray(0, from.count), to.count);
  to.bytes.set(from.bytes.subarray(0, 16 * from.count), 16 * to.count);
  to.start.set(from.start.subarray(0, from.count), to.count);
  to.end.set(from.end.subarray(0, from.count), to.count);
  to.count += from.count;
}

/**
 * Makes room for `more` entries. `share` is how much of the input has been read, which is used to
 * estimate the total; a dense start alone never makes the arrays very large.
 */
export function reserve(result: Addresses, more: number, share = 0.5): void {
  const { count, family, bytes, start, end } = result;
  const needed = count + more;
  if (needed <= Math.min(family.length, bytes.length / 16, start.length, end.length)) return;
  const larger = allocate(Math.ceil(needed * Math.min(1.2 / share, 64)));
  append(larger, result);
  Object.assign(result, larger);
}

/** Completes the next entry, whose room is reserved and whose bytes are written. */
export function push(result: Addresses, family: number, start: number, end: number): void {
  if (family === 0) result.bytes.fill(0, 16 * result.count, 16 * result.count + 16);
  result.family[result.count] = family;
  result.start[result.count] = start;
  result.end[result.count++] = end;
}
