import { toAddress } from "@inet/presentation";
import { FIRST, maskByte, SECOND, shareBits, unmappedStart } from "./bits.js";
import { type Cidr, toCidr } from "./cidr.js";

/** The scratch arrays for a first argument, unless reading the second one could run a getter. */
function scratchBefore(second: Cidr | string): Uint8Array[] | undefined {
  return typeof second === "string" ? FIRST : undefined;
}

/** Whether `outer` contains the whole prefix `address`/`prefix`. */
function covers(outer: Cidr, address: Uint8Array, prefix: number): boolean {
  const outerStart = unmappedStart(outer.address, outer.prefix);
  const start = unmappedStart(address, prefix);
  const bits = outer.prefix - 8 * outerStart;
  return bits <= prefix - 8 * start && shareBits(outer.address, outerStart, address, start, bits);
}

/**
 * Says whether the address lies in the prefix. An IPv4-mapped address or prefix, such as
 * `::ffff:10.0.0.1`, counts as IPv4, and a zone is ignored. Otherwise it returns `false` for
 * different families. Throws `BAD_CIDR` or `BAD_ADDRESS`; use `diagnoseCidr` or `diagnoseIP` for
 * the reason.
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
  const block = toCidr(cidr, FIRST);
  const bytes = toAddress(address, SECOND);
  return covers(block, bytes, 8 * bytes.length);
}

/**
 * Says whether some address lies in both prefixes, by the rules of `cidrContains`. Throws
 * `BAD_CIDR`.
 */
export function cidrOverlaps(a: Cidr | string, b: Cidr | string): boolean {
  const first = toCidr(a, scratchBefore(b));
  const second = toCidr(b, SECOND);
  const atA = unmappedStart(first.address, first.prefix);
  const atB = unmappedStart(second.address, second.prefix);
  const bits = Math.min(first.prefix - 8 * atA, second.prefix - 8 * atB);
  return shareBits(first.address, atA, second.address, atB, bits);
}

/**
 * Says whether every address of `inner` lies in `outer`, by the rules of `cidrContains`. Throws
 * `BAD_CIDR`.
 */
export function cidrCovers(outer: Cidr | string, inner: Cidr | string): boolean {
  const large = toCidr(outer, scratchBefore(inner));
  const { address, prefix } = toCidr(inner, SECOND);
  return covers(large, address, prefix);
}

/**
 * Compares two prefixes for `sort`, and returns -1, 0 or 1. They are ordered by their first address,
 * as in `compareIP`, and then the shorter prefix comes first. Host bits are ignored. Throws `BAD_CIDR`.
 *
 * @example
 * ```ts
 * import { compareCidr } from "@inet/cidr";
 *
 * ["10.0.0.0/16", "10.0.0.0/8", "9.0.0.0/8"].sort(compareCidr); // => ["9.0.0.0/8", "10.0.0.0/8", "10.0.0.0/16"]
 * ```
 */
export function compareCidr(a: Cidr | string, b: Cidr | string): number {
  const first = toCidr(a, scratchBefore(b));
  const second = toCidr(b, SECOND);
  let order = first.address.length - second.address.length;
  for (let i = 0; order === 0 && i < first.address.length; i++) {
    order =
      (first.address[i] & maskByte(first.prefix, i)) -
      (second.address[i] & maskByte(second.prefix, i));
  }
  return Math.sign(order || first.prefix - second.prefix);
}
