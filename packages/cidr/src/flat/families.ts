import { type Cidr, forEachCidr } from "../cidr.js";
import { key, loadWords } from "./key.js";
import { Records } from "./records.js";

/** The records of IPv4 and of IPv6. A bad entry throws, with `name` and its position. */
export function recordsOf(cidrs: Iterable<Cidr | string>, name: string): Records[] {
  const families = [new Records(1), new Records(4)];
  forEachCidr(cidrs, name, (cidr) => addTo(families, cidr));
  return families;
}

export function addTo(families: Records[], { address, prefix }: Cidr): void {
  families[loadWords(address, 0, address.length)].add(key, prefix);
}
