// The address tests and constants of RFC 3493, sections 3.8, 3.9 and 6.4.
import { type Bytes, fits } from "@inet/bytes";
import { embedsIPv4 } from "./address.js";
import { describeValue } from "./argument.js";

/** The wildcard address `::`. Every caller shares this array, so call `slice()` before changing it. */
export const in6addr_any: Bytes = /* @__PURE__ */ new Uint8Array(16);

/** The loopback address `::1`. Every caller shares this array, so call `slice()` before changing it. */
export const in6addr_loopback: Bytes = /* @__PURE__ */ Uint8Array.from({ length: 16 }, (_, i) =>
  Number(i === 15),
);

/** The macros have no failure value, and `false` would be mistaken for an answer. */
function requireIPv6(address: Uint8Array): Uint8Array {
  if (fits(address, 0, 16)) return address;
  throw new RangeError(`expected the 16 bytes of an IPv6 address, got ${describeValue(address)}`);
}

function firstGroup(address: Uint8Array): number {
  return (requireIPv6(address)[0] << 8) | address[1];
}

function isZeroUpTo(address: Uint8Array, end: number): boolean {
  requireIPv6(address);
  for (let i = 0; i < end; i++) if (address[i] !== 0) return false;
  return true;
}

/**
 * Tests whether an address is `::`, the unspecified address.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_UNSPECIFIED(address: Uint8Array): boolean {
  return isZeroUpTo(address, 16);
}

/**
 * Tests whether an address is `::1`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_LOOPBACK(address: Uint8Array): boolean {
  return isZeroUpTo(address, 15) && address[15] === 1;
}

/**
 * Tests whether an address is multicast: in `ff00::/8`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_MULTICAST(address: Uint8Array): boolean {
  return firstGroup(address) >> 8 === 0xff;
}

/**
 * Tests whether an address is link-local unicast: in `fe80::/10`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_LINKLOCAL(address: Uint8Array): boolean {
  return (firstGroup(address) & 0xffc0) === 0xfe80;
}

/**
 * Tests whether an address is in `fec0::/10`, the deprecated site-local block.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_SITELOCAL(address: Uint8Array): boolean {
  return (firstGroup(address) & 0xffc0) === 0xfec0;
}

/**
 * Tests whether an address is IPv4-mapped: `::ffff:a.b.c.d`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_V4MAPPED(address: Uint8Array): boolean {
  return embedsIPv4(requireIPv6(address), 0xff);
}

/**
 * Tests whether an address is IPv4-compatible: `::a.b.c.d`, but not `::` or `::1`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_V4COMPAT(address: Uint8Array): boolean {
  return isZeroUpTo(address, 12) && (!isZeroUpTo(address, 15) || address[15] > 1);
}

/**
 * Tests whether an address is multicast with interface-local scope, as in `ff01::1`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_MC_NODELOCAL(address: Uint8Array): boolean {
  return (firstGroup(address) & 0xff0f) === 0xff01;
}

/**
 * Tests whether an address is multicast with link-local scope, as in `ff02::1`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_MC_LINKLOCAL(address: Uint8Array): boolean {
  return (firstGroup(address) & 0xff0f) === 0xff02;
}

/**
 * Tests whether an address is multicast with site-local scope, as in `ff05::1`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_MC_SITELOCAL(address: Uint8Array): boolean {
  return (firstGroup(address) & 0xff0f) === 0xff05;
}

/**
 * Tests whether an address is multicast with organization-local scope, as in `ff08::1`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_MC_ORGLOCAL(address: Uint8Array): boolean {
  return (firstGroup(address) & 0xff0f) === 0xff08;
}

/**
 * Tests whether an address is multicast with global scope, as in `ff0e::1`.
 *
 * @param address - A view whose first 16 bytes are the address. Anything else throws a `RangeError`.
 */
export function IN6_IS_ADDR_MC_GLOBAL(address: Uint8Array): boolean {
  return (firstGroup(address) & 0xff0f) === 0xff0e;
}

/**
 * Tests whether two views start with the same 16 bytes. Throws a `RangeError` if either is shorter.
 *
 * @example
 * ```ts
 * import { IN6_ARE_ADDR_EQUAL, in6addr_loopback, requireIP } from "@inet/presentation";
 *
 * IN6_ARE_ADDR_EQUAL(requireIP("::1"), in6addr_loopback); // => true
 * ```
 */
export function IN6_ARE_ADDR_EQUAL(a: Uint8Array, b: Uint8Array): boolean {
  requireIPv6(a);
  requireIPv6(b);
  for (let i = 0; i < 16; i++) if (a[i] !== b[i]) return false;
  return true;
}
