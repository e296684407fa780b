import { type Bytes, isUint } from "@inet/bytes";
import { type InAddr, MAX_UINT32, requireNumber, toBytes } from "./address.js";

/** How many bits of this address number the host. Classes D and E split like C. */
function hostBits(address: number): number {
  return address < 0x80000000 ? 24 : address < 0xc0000000 ? 16 : 8;
}

/**
 * Returns the network number of an address under the old classes A, B and C: `0x0a` for 10.1.2.3.
 * Throws a `RangeError` for a bad address.
 */
export function inet_netof(addr: InAddr): number {
  const address = requireNumber(addr);
  return address >>> hostBits(address);
}

/**
 * Returns the host number of an address under the old classes A, B and C: `0x010203` for 10.1.2.3.
 * Throws a `RangeError` for a bad address.
 */
export function inet_lnaof(addr: InAddr): number {
  const address = requireNumber(addr);
  return address & ((1 << hostBits(address)) - 1);
}

/**
 * Joins a network and a host number into four new bytes. The size of `net` picks the split, and
 * bits of `lna` beyond it are dropped. Throws a `RangeError` unless both are unsigned 32-bit.
 */
export function inet_makeaddr(net: number, lna: number): Bytes {
  if (!isUint(net, MAX_UINT32) || !isUint(lna, MAX_UINT32)) {
    throw new RangeError("net and lna are unsigned 32-bit numbers");
  }
  if (net < 0x80) return toBytes((net << 24) | (lna & 0xffffff));
  if (net < 0x10000) return toBytes((net << 16) | (lna & 0xffff));
  if (net < 0x1000000) return toBytes((net << 8) | (lna & 0xff));
  return toBytes(net | lna);
}
