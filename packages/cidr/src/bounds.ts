// What a subnet calculator shows. These functions keep an address's family, even if it is IPv4-mapped.
import { type Bytes, InetError, isUint } from "@inet/bytes";
import { describeValue, toAddress } from "@inet/presentation";
import { blankLike, FIRST, maskByte } from "./bits.js";
import { type Cidr, toCidr } from "./cidr.js";

/** A copy of the address in which each bit after the first `prefix` is `fill`. */
export function withHostBits(address: Uint8Array, prefix: number, fill: 0 | 1): Bytes {
  const copy = blankLike(address);
  const whole = prefix >> 3;
  for (let i = 0; i < whole; i++) copy[i] = address[i];
  if (prefix & 7) copy[whole] = address[whole] & maskByte(prefix, whole);
  if (fill) for (let i = whole; i < copy.length; i++) copy[i] |= ~maskByte(prefix, i);
  return copy;
}

/**
 * Returns a copy of the address in which all bits after the first `prefix` are cleared. It keeps
 * its family: to mask `::ffff:a.b.c.d` as IPv4, call `unmapIPv4` first. Throws `BAD_ADDRESS` or
 * `BAD_ARGUMENT`.
 *
 * @param prefix - A prefix length, such as 24. For a dotted mask, use `cidrFirst("address/mask")`.
 */
export function maskIP(address: Uint8Array | string, prefix: number): Bytes {
  const bytes = toAddress(address, FIRST);
  const bits = 8 * bytes.length;
  if (isUint(prefix, bits)) return withHostBits(bytes, prefix, 0);
  const message = `prefix must be a whole number from 0 to ${bits}, got ${describeValue(prefix)}`;
  throw new InetError("BAD_ARGUMENT", message);
}

/** Returns the lowest address of a prefix, its network address, in a new array. Throws `BAD_CIDR`. */
export function cidrFirst(cidr: Cidr | string): Bytes {
  const { address, prefix } = toCidr(cidr, FIRST);
  return withHostBits(address, prefix, 0);
}

/**
 * Returns the highest address of a prefix, in a new array. For IPv4, that is the broadcast address.
 * Throws `BAD_CIDR`.
 */
export function cidrLast(cidr: Cidr | string): Bytes {
  const { address, prefix } = toCidr(cidr, FIRST);
  return withHostBits(address, prefix, 1);
}

/**
 * Returns how many addresses a prefix contains, including the first and last. Throws `BAD_CIDR`.
 */
export function cidrSize(cidr: Cidr | string): bigint {
  const { address, prefix } = toCidr(cidr, FIRST);
  return 1n << BigInt(8 * address.length - prefix);
}

function maskOf(cidr: Cidr | string, invert: 0 | 0xff): Bytes {
  const { address, prefix } = toCidr(cidr, FIRST);
  const mask = blankLike(address);
  for (let i = 0; i < mask.length; i++) mask[i] = maskByte(prefix, i) ^ invert;
  return mask;
}

/** Returns the netmask of a prefix in a new array: 255.255.255.0 for a /24. Throws `BAD_CIDR`. */
export function cidrMask(cidr: Cidr | string): Bytes {
  return maskOf(cidr, 0);
}

/**
 * Returns the wildcard mask, or host mask, of a prefix in a new array: 0.0.0.255 for a /24. Throws
 * `BAD_CIDR`.
 */
export function cidrWildcard(cidr: Cidr | string): Bytes {
  return maskOf(cidr, 0xff);
}

/**
 * Returns the first and last usable host of a prefix, and how many there are, like Python's
 * `hosts()`. IPv4 leaves out the network and broadcast addresses. IPv6 leaves out only the first,
 * which is the subnet-router anycast address. A /31, /32, /127 or /128 uses all of its addresses.
 * Throws `BAD_CIDR`.
 *
 * @example
 * ```ts
 * import { cidrHosts } from "@inet/cidr";
 *
 * const { first, last, count } = cidrHosts("192.0.2.0/24");
 * first; // => Uint8Array.of(192, 0, 2, 1)
 * last; // => Uint8Array.of(192, 0, 2, 254)
 * count; // => 254n
 * ```
 */
export function cidrHosts(cidr: Cidr | string): { first: Bytes; last: Bytes; count: bigint } {
  const block = toCidr(cidr, FIRST);
  const hosts = { first: cidrFirst(block), last: cidrLast(block), count: cidrSize(block) };
  if (hosts.count > 2n) {
    hosts.first[block.address.length - 1]++;
    hosts.count--;
    if (block.address.length === 4) {
      hosts.last[3]--;
      hosts.count--;
    }
  }
  return hosts;
}
