import type { Bytes } from "@inet/bytes";
import { describe, type InAddr, is32Bit, requireNumber, toBytes } from "./address.js";

/** How many bits of this address number the host. Classes D and E split like C. */
function hostBits(address: number): number {
  return address < 0x80000000 ? 24 : address < 0xc0000000 ? 16 : 8;
}

/**
 * Extracts the network number of an address, by the old classes. That is the first byte in class A,
 * the first two in class B, and otherwise the first three.
 *
 * @param addr - A 32-bit number, or a view whose first four bytes are the address.
 * @returns The network number. There is no failure value: an invalid `addr` throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { inet_addr, inet_netof } from "@inet/v4-legacy";
 *
 * inet_netof(inet_addr("172.16.1.2")); // => 0xac10
 * ```
 */
export function inet_netof(addr: InAddr): number {
  const address = requireNumber(addr);
  return address >>> hostBits(address);
}

/**
 * Extracts the host number of an address, by the old classes. That is the part that `inet_netof`
 * leaves out.
 *
 * @param addr - A 32-bit number, or a view whose first four bytes are the address.
 * @returns The host number. There is no failure value: an invalid `addr` throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { inet_addr, inet_lnaof } from "@inet/v4-legacy";
 *
 * inet_lnaof(inet_addr("172.16.1.2")); // => 0x0102
 * ```
 */
export function inet_lnaof(addr: InAddr): number {
  const address = requireNumber(addr);
  return address & ((1 << hostBits(address)) - 1);
}

/**
 * Joins a network number and a host number into an address. It undoes `inet_netof` and `inet_lnaof`.
 *
 * @param net - The network number. It fills one byte if it is below 128, two if it is below 65,536,
 * and three if it is below 2^24. A larger number is a whole address, which is ORed with `lna`.
 * @param lna - The host number. Bits that do not fit next to `net` are dropped.
 * @returns Four new bytes. There is no failure value: it throws a `RangeError` unless both arguments
 * are 32-bit integers, signed or unsigned.
 *
 * @example
 * ```ts
 * import { inet_makeaddr, inet_ntoa } from "@inet/v4-legacy";
 *
 * inet_ntoa(inet_makeaddr(0xac10, 0x0102)); // => "172.16.1.2"
 * ```
 */
export function inet_makeaddr(net: number, lna: number): Bytes {
  if (!is32Bit(net) || !is32Bit(lna)) {
    throw new RangeError(`expected a 32-bit integer, got ${describe(is32Bit(net) ? lna : net)}`);
  }
  const size = net >>> 0;
  if (size < 0x80) return toBytes((net << 24) | (lna & 0xffffff));
  if (size < 0x10000) return toBytes((net << 16) | (lna & 0xffff));
  if (size < 0x1000000) return toBytes((net << 8) | (lna & 0xff));
  return toBytes(net | lna);
}

/**
 * Tests whether an address is multicast: in 224.0.0.0/4, the old class D.
 *
 * @param addr - A 32-bit number, or a view whose first four bytes are the address. Anything else
 * throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { IN_MULTICAST, inet_addr } from "@inet/v4-legacy";
 *
 * IN_MULTICAST(inet_addr("224.0.0.251")); // => true
 * ```
 */
export function IN_MULTICAST(addr: InAddr): boolean {
  return requireNumber(addr) >>> 28 === 0xe;
}
