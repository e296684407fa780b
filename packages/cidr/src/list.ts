import { InetError, requireUint } from "@inet/bytes";
import { type Cidr, toUnmapped } from "./cidr.js";
import { merge, subtract } from "./flat/arithmetic.js";
import { addTo, recordsOf } from "./flat/families.js";
import { Family, key, loadAt, unmapKey } from "./flat/key.js";
import type { Records } from "./flat/records.js";
import { type IndexedCidrSet, setOver } from "./set.js";

/**
 * Prefixes that are collected one by one, in 8 bytes each for IPv4 and 20 for IPv6. Use it where
 * millions of `Cidr` objects would not fit in memory.
 */
export type CidrList = {
  /** How many prefixes were added. */
  readonly size: number;
  /** Adds a prefix. Throws `BAD_CIDR`. */
  add(cidr: Cidr | string): void;
  /**
   * Adds the first `prefix` bits of the 16 bytes at `offset`, and allocates nothing for them. IPv4
   * is given in its mapped form, so a /24 has the `prefix` 120. Throws `TRUNCATED` or `BAD_ARGUMENT`.
   */
  addAt(bytes: Uint8Array, offset: number, prefix: number): void;
  /** Yields what `mergeCidrs` returns, or with `excluded`, what `subtractCidrs` returns. */
  merged(excluded?: CidrList): IterableIterator<Cidr>;
  /** Returns a set of the prefixes that the list has now. */
  toSet(): IndexedCidrSet;
};

/** The key of a list's records. It is the same in every copy of this package. */
const RECORDS: unique symbol = /* @__PURE__ */ Symbol.for("@inet/cidr records 1");

function* inTurn(families: Iterable<Cidr>[]): IterableIterator<Cidr> {
  for (const family of families) yield* family;
}

/** Merges both sides at once, and takes one from the other lazily. */
function difference(kept: Records[], holes: Records[]): IterableIterator<Cidr> {
  const merged = (records: Records): Uint32Array => merge(records.sorted(), records.width);
  return inTurn(
    kept.map((records, i) => subtract(merged(records), merged(holes[i]), records.width)),
  );
}

/**
 * Returns the fewest prefixes that hold the same addresses, sorted, IPv4 first. IPv4-mapped prefixes
 * become IPv4. Throws `BAD_CIDR`, whose `offset` is the position of the bad entry.
 *
 * @example
 * ```ts
 * import { formatCidr, mergeCidrs } from "@inet/cidr";
 *
 * mergeCidrs(["10.0.1.0/24", "10.0.0.0/24"]).map(formatCidr); // => ["10.0.0.0/23"]
 * ```
 */
export function mergeCidrs(cidrs: Iterable<Cidr | string>): Cidr[] {
  return subtractCidrs(cidrs, []);
}

/** Like `mergeCidrs`, for the addresses that are in `cidrs` and not in `excluded`. */
export function subtractCidrs(
  cidrs: Iterable<Cidr | string>,
  excluded: Iterable<Cidr | string>,
): Cidr[] {
  return [...difference(recordsOf(cidrs, "cidrs"), recordsOf(excluded, "excluded"))];
}

/** Returns a `CidrList` that starts with these prefixes. Throws as `mergeCidrs` does. */
export function createCidrList(cidrs: Iterable<Cidr | string> = []): CidrList {
  const families = recordsOf(cidrs, "cidrs");
  const list = {
    [RECORDS]: families,
    size: families[0].size + families[1].size,
    add(cidr: Cidr | string): void {
      addTo(families, toUnmapped(cidr));
      list.size++;
    },
    addAt(bytes: Uint8Array, offset: number, prefix: number): void {
      const whole = loadAt(bytes, offset);
      const family = requireUint(prefix, 128, "prefix") < 96 ? whole : unmapKey(whole);
      families[family].add(key, family === Family.IPv4 ? prefix - 96 : prefix);
      list.size++;
    },
    merged(excluded: CidrList = createCidrList()): IterableIterator<Cidr> {
      const holes = (excluded as { [RECORDS]?: Records[] } | null)?.[RECORDS];
      if (!holes) throw new InetError("BAD_ARGUMENT", "excluded must come from createCidrList");
      return difference(families, holes);
    },
    toSet: (): IndexedCidrSet => setOver(families),
  };
  return list;
}
