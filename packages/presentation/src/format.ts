import { fits, InetError, toHex } from "@inet/bytes";
import { requireIsIPv4 } from "./address.js";
import { printIPv4, printIPv6 } from "./print.js";

function requireRoom(src: Uint8Array, offset: number, length: number): void {
  if (!fits(src, offset, length)) {
    const message = `expected a Uint8Array with ${length} bytes at the offset`;
    throw new InetError("TRUNCATED", message, offset);
  }
}

/**
 * The canonical text of a 4- or 16-byte address: dotted decimal, or RFC 5952 with a dotted tail
 * for `::ffff:0:0/96` only. Throws `BAD_ADDRESS` for anything else.
 */
export function formatIP(address: Uint8Array): string {
  return requireIsIPv4(address) ? printIPv4(address, 0) : printIPv6(address, 0);
}

/** `formatIP` of the 4 bytes at `offset`. Throws `TRUNCATED` if they are not there. */
export function formatIPv4At(src: Uint8Array, offset: number): string {
  requireRoom(src, offset, 4);
  return printIPv4(src, offset);
}

/** `formatIP` of the 16 bytes at `offset`. Throws `TRUNCATED` if they are not there. */
export function formatIPv6At(src: Uint8Array, offset: number): string {
  requireRoom(src, offset, 16);
  return printIPv6(src, offset);
}

/** Eight groups of four digits. Throws `BAD_ADDRESS` unless `address` is 16 bytes. */
export function expandIPv6(address: Uint8Array): string {
  if (requireIsIPv4(address)) throw new InetError("BAD_ADDRESS", "an IPv6 address is 16 bytes");
  return toHex(address).replace(/.{4}(?!$)/g, "$&:");
}
