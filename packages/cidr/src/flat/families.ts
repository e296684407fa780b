import type { Cidr } from "../cidr.js";
import { forEachCidr } from "../require.js";
import { key, loadWords, WIDTHS } from "./key.js";
import { Records } from "./records.js";

/** Returns the records of IPv4 and of IPv6. A bad entry throws, with `name` and its index. */
export function recordsOf(cidrs: Iterable<Cidr | string>, name: string): Records[] {
  const families = WIDTHS.map((width) => new Records(width));
  forEachCidr(cidrs, name, (cidr) => addTo(families, cidr));
  return families;
}

export function addTo(families: Records[], { address, prefix }: Cidr): void {
  families[loadWords(address, 0, address.length)].add(key, prefix);
}
