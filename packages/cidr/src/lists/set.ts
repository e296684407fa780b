import { FIRST, wordAt } from "../bits.js";
import type { Cidr } from "../cidr.js";
import { EdgeIndex } from "../flat/edge-index.js";
import { edgesOf } from "../flat/edges.js";
import { recordsOf } from "../flat/families.js";
import { Family, isMappedAt, key, load, loadWords, requireAddressAt, WIDTHS } from "../flat/key.js";
import type { Records } from "../flat/records.js";
import { PrefixTable } from "../flat/table.js";
import { requireAddress } from "../require.js";

/** Prefixes, indexed for matching. Both functions throw `BAD_ADDRESS` for an invalid address. */
export type CidrSet = {
  /** Says whether any prefix contains the address, by the rules of `cidrContains`. */
  has(address: Uint8Array | string): boolean;
  /**
   * Returns the longest prefix that contains the address, as a new object without host bits; or
   * `null`.
   */
  match(address: Uint8Array | string): Cidr | null;
};

/** What `toSet` of a `CidrList` returns: a `CidrSet` that can also read an address inside a larger array. */
export type IndexedCidrSet = CidrSet & {
  /**
   * Like `has`, for an address inside a larger array. It allocates nothing. Throws `TRUNCATED` if
   * the address runs past the end of the array.
   *
   * @param bytes - Addresses of 16 bytes each, with IPv4 in its mapped form, as from `@inet/bulk`.
   * @param offset - The byte offset of the address: `16 * i` for entry `i` of an `@inet/bulk`
   *   result.
   */
  hasAt(bytes: Uint8Array, offset: number): boolean;
};

export function setOver(families: Records[]): IndexedCidrSet {
  const [four, six] = families.map(
    (records) => new EdgeIndex(edgesOf(records).slice(), records.width),
  );
  // Few callers need the longest match, so its tables are built on first use.
  const sorted = families.map((records) => records.sorted().slice());
  let tables: PrefixTable[] | undefined;
  return {
    has: (address) =>
      load(requireAddress(address, FIRST)) === Family.IPv4
        ? four.hasIPv4(key[0] | 0)
        : six.hasIPv6(key),
    hasAt(bytes, offset) {
      requireAddressAt(bytes, offset);
      if (isMappedAt(bytes, offset)) return four.hasIPv4(wordAt(bytes, offset + 12));
      loadWords(bytes, offset, 16);
      return six.hasIPv6(key);
    },
    match(address) {
      tables ??= sorted.splice(0).map((words, family) => new PrefixTable(words, WIDTHS[family]));
      const table = tables[load(requireAddress(address, FIRST))];
      const position = table.find(key);
      return position < 0 ? null : table.at(position);
    },
  };
}

/**
 * Indexes prefixes, in linear time, for matching in logarithmic time. The set keeps no reference to
 * its input. Throws `BAD_CIDR`, whose `offset` is the index of the bad entry in the list.
 *
 * @example
 * ```ts
 * import { createCidrSet } from "@inet/cidr";
 *
 * const blocked = createCidrSet(["10.0.0.0/8", "2001:db8::/32"]);
 * blocked.has("10.1.2.3"); // => true
 * ```
 */
export function createCidrSet(cidrs: Iterable<Cidr | string>): CidrSet {
  return setOver(recordsOf(cidrs, "cidrs"));
}
