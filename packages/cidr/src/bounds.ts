import { type Bytes, InetError, isUint, requireUint } from "@inet/bytes";
import { compareIP } from "@inet/presentation";
import { type Cidr, maskByte } from "./cidr.js";
import { requireAddress, requireCidr } from "./require.js";

/**
 * Returns a copy of the address in which all bits after the first `prefix` are cleared. It keeps
 * its family: to mask `::ffff:a.b.c.d` as IPv4, call `unmapIPv4` first. Throws `BAD_ADDRESS` or
 * `BAD_ARGUMENT`.
 */
export function maskIP(address: Uint8Array, prefix: number): Bytes {
  const masked = new Uint8Array(requireAddress(address));
  requireUint(prefix, 8 * masked.length, "prefix");
  for (let i = 0; i < masked.length; i++) masked[i] &= maskByte(prefix, i);
  return masked;
}

/** Returns the lowest address of a prefix, in a new array. Throws `BAD_CIDR`. */
export function cidrFirst(cidr: Cidr | string): Bytes {
  const { address, prefix } = requireCidr(cidr);
  return maskIP(address, prefix);
}

/** Returns the highest address of a prefix, in a new array. Throws `BAD_CIDR`. */
export function cidrLast(cidr: Cidr | string): Bytes {
  const { address, prefix } = requireCidr(cidr);
  const last = new Uint8Array(address);
  for (let i = prefix >> 3; i < last.length; i++) last[i] |= ~maskByte(prefix, i);
  return last;
}

/** Returns how many addresses a prefix holds, the first and last included. Throws `BAD_CIDR`. */
export function cidrSize(cidr: Cidr | string): bigint {
  const { address, prefix } = requireCidr(cidr);
  return 1n << BigInt(8 * address.length - prefix);
}

/** Adds one to an address, in place. */
function increment(address: Uint8Array): void {
  let index = address.length - 1;
  while (address[index] === 0xff) address[index--] = 0;
  address[index]++;
}

function* pieces(first: Uint8Array, last: Uint8Array, prefix: number): IterableIterator<Cidr> {
  for (let address = first; ; increment(address)) {
    const piece = { address, prefix };
    address = cidrLast(piece);
    yield piece;
    if (compareIP(address, last) === 0) return;
  }
}

/**
 * Yields the prefixes of length `prefix` that make up `cidr`, lazily and in order. Throws `BAD_CIDR`
 * at once, or `BAD_ARGUMENT` for a length that is shorter than that of `cidr` or longer than an address.
 *
 * @example
 * ```ts
 * import { formatCidr, splitCidr } from "@inet/cidr";
 *
 * [...splitCidr("10.0.0.0/23", 24)].map(formatCidr); // => ["10.0.0.0/24", "10.0.1.0/24"]
 * ```
 */
export function splitCidr(cidr: Cidr | string, prefix: number): IterableIterator<Cidr> {
  const whole = requireCidr(cidr);
  const bits = 8 * whole.address.length;
  if (!isUint(prefix, bits) || prefix < whole.prefix) {
    throw new InetError(
      "BAD_ARGUMENT",
      `prefix must be a whole number from ${whole.prefix} to ${bits}`,
    );
  }
  return pieces(cidrFirst(whole), cidrLast(whole), prefix);
}

function* addressesBetween(current: Uint8Array, last: Uint8Array): IterableIterator<Uint8Array> {
  for (; compareIP(current, last) < 0; increment(current)) yield current.slice();
  yield last;
}

/** Yields each address of a prefix, lazily and in order, in a new array. Throws `BAD_CIDR` at once. */
export function cidrAddresses(cidr: Cidr | string): IterableIterator<Bytes> {
  return addressesBetween(cidrFirst(cidr), cidrLast(cidr));
}
