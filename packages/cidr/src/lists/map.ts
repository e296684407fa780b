import { FIRST } from "../bits.js";
import type { Cidr } from "../cidr.js";
import { recordsOf } from "../flat/families.js";
import { key, load, loadWords } from "../flat/key.js";
import { PrefixTable } from "../flat/table.js";
import { requireAddress, requireEntry, requireIterable } from "../require.js";

/** Values that are looked up by address, as in a routing table. */
export type CidrMap<Value> = {
  /**
   * Returns the value of the longest prefix that contains the address, if there is one. Throws
   * `BAD_ADDRESS`.
   */
  get(address: Uint8Array | string): Value | undefined;
};

/**
 * Builds a map for longest-prefix matching, like a routing table. Throws `BAD_CIDR`, whose `offset`
 * is the index of the bad entry in the list.
 *
 * @param entries - Pairs of a prefix and its value. If a prefix appears twice, the last value wins.
 *
 * @example
 * ```ts
 * import { createCidrMap } from "@inet/cidr";
 *
 * const sites = createCidrMap([["10.0.0.0/8", "office"], ["10.1.0.0/16", "lab"]]);
 * sites.get("10.1.2.3"); // => "lab"
 * ```
 */
export function createCidrMap<Value>(
  entries: Iterable<readonly [Cidr | string, Value]>,
): CidrMap<Value> {
  const pairs = [...requireIterable(entries, "entries")];
  const cidrs = pairs.map((pair) => (Array.isArray(pair) ? pair[0] : undefined) as Cidr);
  const tables = recordsOf(cidrs, "entries").map(
    (records) => new PrefixTable(records.sorted(), records.width),
  );
  const values = tables.map((table): Value[] => Array(table.size));
  for (const [cidr, value] of pairs) {
    const { address, prefix } = requireEntry(cidr);
    const family = loadWords(address, 0, address.length);
    values[family][tables[family].positionOf(key, prefix)] = value;
  }
  return {
    get(address) {
      const family = load(requireAddress(address, FIRST));
      const position = tables[family].find(key);
      return position < 0 ? undefined : values[family][position];
    },
  };
}
