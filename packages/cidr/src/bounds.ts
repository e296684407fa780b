import { type Bytes, requireUint } from "@inet/bytes";
import { compareIP } from "@inet/presentation";
import { type Cidr, maskByte, toAddress, toCidr } from "./cidr.js";

/**
 * A copy of the address with all bits after the first `prefix` cleared. It keeps its family: call
 * `unmapIPv4` first to mask a mapped address as IPv4. Throws `BAD_ADDRESS` or `BAD_ARGUMENT`.
 */
export function maskIP(address: Uint8Array, prefix: number): Bytes {
  const masked = new Uint8Array(toAddress(address));
  requireUint(prefix, 8 * masked.length, "prefix");
  for (let i = 0; i < masked.length; i++) masked[i] &= maskByte(prefix, i);
  return masked;
}

/** The lowest address of a prefix, in a new array. Throws `BAD_CIDR`. */
export function cidrFirst(cidr: Cidr | string): Bytes {
  const { address, prefix } = toCidr(cidr);
  return maskIP(address, prefix);
}

/** The highest address of a prefix, in a new array. Throws `BAD_CIDR`. */
export function cidrLast(cidr: Cidr | string): Bytes {
  const { address, prefix } = toCidr(cidr);
  return new Uint8Array(address).map((byte, i) => byte | ~maskByte(prefix, i));
}

/** How many addresses a prefix holds, the first and last included. Throws `BAD_CIDR`. */
export function cidrSize(cidr: Cidr | string): bigint {
  const { address, prefix } = toCidr(cidr);
  return 1n << BigInt(8 * address.length - prefix);
}

function* count(current: Uint8Array, last: Uint8Array): IterableIterator<Uint8Array> {
  while (compareIP(current, last) < 0) {
    yield current.slice();
    let index = current.length - 1;
    while (current[index] === 0xff) current[index--] = 0;
    current[index]++;
  }
  yield last;
}

/** Each address of a prefix, lazily, in order, each in a new array. Throws `BAD_CIDR` at once. */
export function cidrAddresses(cidr: Cidr | string): IterableIterator<Bytes> {
  return count(cidrFirst(cidr), cidrLast(cidr));
}
