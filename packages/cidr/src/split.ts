import { type Bytes, InetError, isUint } from "@inet/bytes";
import { describeValue } from "@inet/presentation";
import { cidrFirst, withHostBits } from "./bounds.js";
import { type Cidr, toCidr } from "./cidr.js";

/**
 * Moves `address` on to the next prefix of length `prefix`, in place. Returns `false` if that would
 * change one of its first `fixed` bits.
 */
function advance(address: Uint8Array, prefix: number, fixed: number): boolean {
  for (let bit = prefix - 1; bit >= fixed; bit--) {
    const mask = 0x80 >> (bit & 7);
    address[bit >> 3] ^= mask;
    if (address[bit >> 3] & mask) return true;
  }
  return false;
}

function* pieces(next: Uint8Array, prefix: number, fixed: number): IterableIterator<Cidr> {
  do yield { address: withHostBits(next, prefix, 0), prefix };
  while (advance(next, prefix, fixed));
}

/**
 * Splits a prefix into subnets of equal size, and yields them lazily and in order. Throws
 * `BAD_CIDR` or `BAD_ARGUMENT` when it is called, not during iteration.
 *
 * @param cidr - The prefix to split. Its host bits are ignored.
 * @param prefix - The prefix length of the subnets, not their number. It ranges from the length of
 *   `cidr` to 32 for IPv4, or to 128 for IPv6.
 *
 * @example
 * ```ts
 * import { formatCidr, splitCidr } from "@inet/cidr";
 *
 * [...splitCidr("10.0.0.0/23", 24)].map(formatCidr); // => ["10.0.0.0/24", "10.0.1.0/24"]
 * ```
 */
export function splitCidr(cidr: Cidr | string, prefix: number): IterableIterator<Cidr> {
  const whole = toCidr(cidr);
  const bits = 8 * whole.address.length;
  if (!isUint(prefix, bits) || prefix < whole.prefix) {
    throw new InetError(
      "BAD_ARGUMENT",
      `prefix must be a whole number from ${whole.prefix} to ${bits}, got ${describeValue(prefix)}`,
    );
  }
  return pieces(cidrFirst(whole), prefix, whole.prefix);
}

function* addresses(next: Uint8Array, fixed: number): IterableIterator<Bytes> {
  const bits = 8 * next.length;
  do yield withHostBits(next, bits, 0);
  while (advance(next, bits, fixed));
}

/** Yields each address of a prefix, lazily and in order, in a new array. Throws `BAD_CIDR` at once. */
export function cidrAddresses(cidr: Cidr | string): IterableIterator<Bytes> {
  const whole = toCidr(cidr);
  return addresses(cidrFirst(whole), whole.prefix);
}
