import { parseIPv4Into, parseIPv6Into } from "@inet/presentation";
import { type Cidr, forEachCidr, toAddress } from "./cidr.js";
import { PrefixList, wordAt } from "./list.js";
import { PrefixTable } from "./table.js";

/** Prefixes, indexed for matching. Both functions throw `BAD_ADDRESS` for what is no address. */
export type CidrSet = {
  /** Whether any prefix holds the address, as `cidrContains` sees it. */
  has(address: Uint8Array | string): boolean;
  /** The longest prefix that holds the address: a new object, without host bits. Or `null`. */
  match(address: Uint8Array | string): Cidr | null;
};

const parsed: Uint8Array = /* @__PURE__ */ new Uint8Array(16);

/** The words of the address that `load` took last. */
export const key: Uint32Array = /* @__PURE__ */ new Uint32Array(4);

function loadBytes(bytes: Uint8Array, length: number): 0 | 1 {
  key[0] = wordAt(bytes, 0);
  if (length === 4) return 0;
  for (let i = 1; i < 4; i++) key[i] = wordAt(bytes, 4 * i);
  if (key[0] !== 0 || key[1] !== 0 || key[2] !== 0xffff) return 1;
  key[0] = key[3];
  return 0;
}

/** Puts an address in `key`, unmapped, and gives 0 for IPv4 or 1 for IPv6. Only a zone allocates. */
export function load(address: Uint8Array | string): 0 | 1 {
  if (typeof address === "string") {
    if (parseIPv4Into(address, parsed, 0)) return loadBytes(parsed, 4);
    if (parseIPv6Into(address, parsed, 0)) return loadBytes(parsed, 16);
  }
  const bytes = toAddress(address);
  return loadBytes(bytes, bytes.length);
}

/** A table for IPv4 and one for IPv6. */
export function buildTables(cidrs: Iterable<Cidr | string>): PrefixTable[] {
  const lists = [new PrefixList(1), new PrefixList(4)];
  forEachCidr(cidrs, "cidrs", (cidr) => lists[cidr.address.length === 4 ? 0 : 1].add(cidr));
  return lists.map((list) => new PrefixTable(list));
}

/**
 * Indexes prefixes, in linear time, for matching in log n. The set keeps no reference to its input.
 * Throws `BAD_CIDR`, whose `offset` is the position of the bad entry.
 */
export function createCidrSet(cidrs: Iterable<Cidr | string>): CidrSet {
  const tables = buildTables(cidrs);
  return {
    has: (address) => tables[load(address)].find(key) >= 0,
    match(address) {
      const table = tables[load(address)];
      const position = table.find(key);
      return position < 0 ? null : table.at(position);
    },
  };
}
