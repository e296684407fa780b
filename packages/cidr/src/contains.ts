import { unmapIPv4 } from "@inet/presentation";
import { type Cidr, maskByte, toAddress, toCidr, unmapCidr } from "./cidr.js";

function sharePrefix(a: Uint8Array, b: Uint8Array, prefix: number): boolean {
  return a.length === b.length && a.every((byte, i) => ((byte ^ b[i]) & maskByte(prefix, i)) === 0);
}

/**
 * Says whether the address lies in the prefix. An IPv4-mapped address or prefix, such as
 * `::ffff:10.0.0.1`, counts as IPv4, and a zone is ignored. Other mixed families give `false`.
 * Throws `BAD_CIDR` or `BAD_ADDRESS`, whose reason `diagnoseCidr` or `diagnoseIP` gives.
 *
 * @example
 * ```ts
 * import { cidrContains } from "@inet/cidr";
 *
 * cidrContains("10.0.0.0/8", "10.1.2.3"); // => true
 * cidrContains("10.0.0.0/8", "ten"); // throws BAD_ADDRESS
 * ```
 */
export function cidrContains(cidr: Cidr | string, address: Uint8Array | string): boolean {
  const block = unmapCidr(toCidr(cidr));
  return sharePrefix(block.address, unmapIPv4(toAddress(address)), block.prefix);
}

/**
 * Says whether some address lies in both prefixes, by the rules of `cidrContains`. Throws
 * `BAD_CIDR`.
 */
export function cidrOverlaps(a: Cidr | string, b: Cidr | string): boolean {
  const [first, second] = [a, b].map(toCidr).map(unmapCidr);
  return sharePrefix(first.address, second.address, Math.min(first.prefix, second.prefix));
}

/**
 * Says whether every address of `inner` lies in `outer`, by the rules of `cidrContains`. Throws
 * `BAD_CIDR`.
 */
export function cidrCovers(outer: Cidr | string, inner: Cidr | string): boolean {
  const [large, small] = [outer, inner].map(toCidr).map(unmapCidr);
  return large.prefix <= small.prefix && sharePrefix(large.address, small.address, large.prefix);
}
