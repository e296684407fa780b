import { commonBits, InetError } from "@inet/bytes";
import { compareIP, unmapIPv4 } from "@inet/presentation";
import { cidrLast, increment } from "./bounds.js";
import { type Cidr, toAddress, toUnmapped } from "./cidr.js";

/** How many bits remain without the zeros at the end, or with `flip` 0xff, without the ones. */
function significantBits(address: Uint8Array, flip: 0 | 0xff): number {
  const index = address.findLastIndex((byte) => byte !== flip);
  const byte = address[index] ^ flip;
  return index < 0 ? 0 : 8 * index + Math.clz32(byte & -byte) - 23;
}

/**
 * Returns the fewest prefixes that hold `first` to `last`, both included. IPv4-mapped ends count as
 * IPv4. Throws `BAD_ADDRESS`, or `BAD_RANGE` for ends of two families or in the wrong order.
 */
export function rangeToCidrs(first: Uint8Array | string, last: Uint8Array | string): Cidr[] {
  const [low, high] = [first, last].map(toAddress).map(unmapIPv4);
  if (low.length !== high.length || compareIP(low, high) > 0) {
    throw new InetError("BAD_RANGE", "a range runs upwards, within one family");
  }
  const cidrs: Cidr[] = [];
  for (let address: Uint8Array = new Uint8Array(low); ; ) {
    // The largest prefix that starts here and does not pass `high`. It may hold `high` only as its end.
    const fitting = Math.min(commonBits(address, high) + 1, significantBits(high, 0xff));
    const cidr = { address, prefix: Math.max(significantBits(address, 0), fitting) };
    // `::ffff:0:0/96` holds no IPv6 address; read back, it would mean all of IPv4.
    if (toUnmapped(cidr) === cidr) cidrs.push(cidr);
    address = cidrLast(cidr);
    if (compareIP(address, high) === 0) return cidrs;
    increment(address);
  }
}
