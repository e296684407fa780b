import { InetError, isUint, requireUint } from "@inet/bytes";
import type { Cidr } from "../cidr.js";
import { combine, edgesOf } from "../flat/edges.js";
import { addTo, recordsOf } from "../flat/families.js";
import { Family, key, loadAt } from "../flat/key.js";
import type { Records } from "../flat/records.js";
import { PrefixWalk } from "../flat/walk.js";
import { requireEntry } from "../require.js";
import { endRange, startRange } from "./ranges.js";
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
   * Adds a prefix whose address is inside a larger array, without allocating an object for it.
   * Throws `TRUNCATED` or `BAD_ARGUMENT`.
   *
   * @param bytes - Addresses of 16 bytes each, with IPv4 in its mapped form, as from `@inet/bulk`.
   * @param offset - The byte offset of the address in `bytes`.
   * @param prefix - The prefix length, from 0 to 128. Add 96 for IPv4, so a /24 is 120.
   */
  addAt(bytes: Uint8Array, offset: number, prefix: number): void;
  /**
   * Adds the prefixes that `rangeToCidrs` would return, without allocating objects for them. Throws
   * `TRUNCATED` or `BAD_RANGE`.
   *
   * @param bytes - Addresses of 16 bytes each, with IPv4 in its mapped form, as from `@inet/bulk`.
   * @param first - The byte offset in `bytes` of the range's lowest address.
   * @param last - The byte offset in `bytes` of the range's highest address, which is included.
   */
  addRangeAt(bytes: Uint8Array, first: number, last: number): void;
  /** Yields what `mergeCidrs` returns, or with `excluded`, what `subtractCidrs` returns. */
  merged(excluded?: CidrList): IterableIterator<Cidr>;
  /** Returns a set of the prefixes that the list has now. */
  toSet(): IndexedCidrSet;
};

/** The key of a list's records. It is the same in every copy of this package. */
const RECORDS: unique symbol = /* @__PURE__ */ Symbol.for("@inet/cidr records 1");

/** Returns the records of a list that the caller gave as `name`. Throws `BAD_ARGUMENT`. */
export function requireRecords(list: CidrList, name: string): Records[] {
  const families = (list as { [RECORDS]?: Records[] } | null)?.[RECORDS];
  if (!families) throw new InetError("BAD_ARGUMENT", `${name} must come from createCidrList`);
  return families;
}

function* inTurn(walks: PrefixWalk[]): IterableIterator<Cidr> {
  for (const walk of walks) yield* walk.cidrs();
}

/** Combines both sides at once, as `combine` does, and makes the prefixes lazily. */
function combined(a: Records[], b: Records[], isIntersection: boolean): IterableIterator<Cidr> {
  return inTurn(
    a.map(({ width }, i) =>
      new PrefixWalk(width).over(combine(edgesOf(a[i]), edgesOf(b[i]), width, isIntersection)),
    ),
  );
}

/**
 * Returns the fewest prefixes that cover the same addresses, sorted, IPv4 first. IPv4-mapped
 * prefixes become IPv4. Throws `BAD_CIDR`, whose `offset` is the index of the bad entry in the
 * list.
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
  return [...combined(recordsOf(cidrs, "cidrs"), recordsOf(excluded, "excluded"), false)];
}

/**
 * Like `mergeCidrs`, for the addresses that are in both lists.
 *
 * @example
 * ```ts
 * import { formatCidr, intersectCidrs } from "@inet/cidr";
 *
 * intersectCidrs(["10.0.0.0/8"], ["10.1.0.0/16", "::/0"]).map(formatCidr); // => ["10.1.0.0/16"]
 * ```
 */
export function intersectCidrs(a: Iterable<Cidr | string>, b: Iterable<Cidr | string>): Cidr[] {
  return [...combined(recordsOf(a, "a"), recordsOf(b, "b"), true)];
}

/** Returns a `CidrList` that starts with these prefixes. Throws as `mergeCidrs` does. */
export function createCidrList(cidrs: Iterable<Cidr | string> = []): CidrList {
  const families = recordsOf(cidrs, "cidrs");
  const list = {
    [RECORDS]: families,
    size: families[0].size + families[1].size,
    add(cidr: Cidr | string): void {
      addTo(families, requireEntry(cidr));
      list.size++;
    },
    addAt(bytes: Uint8Array, offset: number, prefix: number): void {
      const family = loadAt(bytes, offset, isUint(prefix, 128) && prefix >= 96);
      requireUint(prefix, 128, "prefix");
      families[family].add(key, family === Family.IPv4 ? prefix - 96 : prefix);
      list.size++;
    },
    addRangeAt(bytes: Uint8Array, first: number, last: number): void {
      const family = startRange(loadAt(bytes, first, true));
      const walk = endRange(family, loadAt(bytes, last, true));
      for (; walk.next(); list.size++) families[family].add(walk.address, walk.prefix);
    },
    merged: (excluded: CidrList = createCidrList()): IterableIterator<Cidr> =>
      combined(families, requireRecords(excluded, "excluded"), false),
    toSet: (): IndexedCidrSet => setOver(families),
  };
  return list;
}
