import { fits, InetError } from "@inet/bytes";
import { describeValue, FIRST, isAddress, toAddress } from "./argument.js";
import { printExpanded, printIPv4, printIPv6 } from "./core/print.js";
import { writeIPv4, writeIPv6 } from "./core/write.js";

function requireRoom(src: Uint8Array, offset: number, length: number): void {
  if (!fits(src, offset, length)) {
    const message = `expected a Uint8Array with ${length} bytes at the offset`;
    throw new InetError("TRUNCATED", message, offset);
  }
}

/**
 * Returns the canonical text of a 4- or 16-byte address. IPv6 follows RFC 5952: lower case, with
 * the longest run of zeros as `::`. Only an IPv4-mapped address ends in dotted decimal, as in
 * `::ffff:192.0.2.1`. Throws `BAD_ADDRESS` for anything else.
 *
 * @example
 * ```ts
 * import { formatIP, requireIP } from "@inet/presentation";
 *
 * formatIP(Uint8Array.of(192, 0, 2, 1)); // => "192.0.2.1"
 * formatIP(requireIP("2001:DB8:0:0:0:0:0:1")); // => "2001:db8::1"
 * ```
 */
export function formatIP(address: Uint8Array): string {
  if (isAddress(address))
    return address.length === 4 ? printIPv4(address, 0) : printIPv6(address, 0);
  throw new InetError(
    "BAD_ADDRESS",
    `expected a Uint8Array from parseIP, got ${describeValue(address)}`,
  );
}

/** Like `formatIP`, for the 4 bytes at `offset`. Throws `TRUNCATED` if they are not there. */
export function formatIPv4At(src: Uint8Array, offset: number): string {
  requireRoom(src, offset, 4);
  return printIPv4(src, offset);
}

/** Like `formatIP`, for the 16 bytes at `offset`. Throws `TRUNCATED` if they are not there. */
export function formatIPv6At(src: Uint8Array, offset: number): string {
  requireRoom(src, offset, 16);
  return printIPv6(src, offset);
}

/**
 * Like `formatIPv4At`, but writes the text as ASCII with no NUL, and allocates nothing. Throws
 * `TRUNCATED` if either array is too short.
 *
 * @param offset - Where in `src` the 4 bytes of the address start.
 * @param at - Where in `dst` the text starts. There must be room for the longest text, 15 bytes, and
 * that room must not overlap the address.
 * @returns The index in `dst` just after the text.
 */
export function formatIPv4Into(
  src: Uint8Array,
  offset: number,
  dst: Uint8Array,
  at: number,
): number {
  requireRoom(src, offset, 4);
  requireRoom(dst, at, 15);
  return writeIPv4(src, offset, dst, at);
}

/**
 * Like `formatIPv6At`, but writes the text as ASCII with no NUL, and allocates nothing. Throws
 * `TRUNCATED` if either array is too short.
 *
 * @param offset - Where in `src` the 16 bytes of the address start.
 * @param at - Where in `dst` the text starts. There must be room for the longest text, 39 bytes, and
 * that room must not overlap the address.
 * @returns The index in `dst` just after the text.
 */
export function formatIPv6Into(
  src: Uint8Array,
  offset: number,
  dst: Uint8Array,
  at: number,
): number {
  requireRoom(src, offset, 16);
  requireRoom(dst, at, 39);
  return writeIPv6(src, offset, dst, at);
}

/**
 * Returns an IPv6 address in full, as eight groups of four digits. A zone is ignored. Throws
 * `BAD_ADDRESS` for anything else, including an IPv4 address.
 *
 * @example
 * ```ts
 * import { expandIPv6 } from "@inet/presentation";
 *
 * expandIPv6("2001:db8::1"); // => "2001:0db8:0000:0000:0000:0000:0000:0001"
 * ```
 */
export function expandIPv6(address: Uint8Array | string): string {
  const bytes = toAddress(address, FIRST);
  if (bytes.length === 16) return printExpanded(bytes);
  const message = `expected an IPv6 address, got ${describeValue(address)}; convert IPv4 with mapIPv4`;
  throw new InetError("BAD_ADDRESS", message);
}
