import { type Bytes, fits } from "@inet/bytes";
import { scanIPv4, scanIPv6, store, storeIPv4 } from "./core/scan.js";

/**
 * Returns 4 or 6 for text that `parseIP` accepts, and 0 for anything else. It allocates nothing.
 *
 * @example
 * ```ts
 * import { ipFamily } from "@inet/presentation";
 *
 * ipFamily("::1"); // => 6
 * ipFamily("example.com"); // => 0
 * ```
 */
export function ipFamily(text: unknown): 0 | 4 | 6 {
  if (typeof text !== "string") return 0;
  return scanIPv4(text, 0, text.length, 0) ? 4 : scanIPv6(text, text.length) ? 6 : 0;
}

/** Parses four decimal numbers without leading zeros into 4 new bytes, or returns `null`. */
export function parseIPv4(text: string): Bytes | null {
  return typeof text === "string" && scanIPv4(text, 0, text.length, 0)
    ? storeIPv4(new Uint8Array(4))
    : null;
}

/** Parses IPv6 text without a zone or brackets into 16 new bytes, or returns `null`. */
export function parseIPv6(text: string): Bytes | null {
  return typeof text === "string" && scanIPv6(text, text.length)
    ? store(new Uint8Array(16), 0, 16)
    : null;
}

/**
 * Parses an IPv4 or IPv6 address into 4 or 16 new bytes. It returns `null` for any other text, and
 * `diagnoseIP` says why. For an address with a zone or a port, use `parseEndpoint`.
 *
 * @example
 * ```ts
 * import { parseIP } from "@inet/presentation";
 *
 * parseIP("192.0.2.1"); // => Uint8Array.of(192, 0, 2, 1)
 * parseIP("2001:db8::1")?.length; // => 16
 * parseIP("192.168.010.1"); // => null
 * ```
 */
export function parseIP(text: string): Bytes | null {
  if (typeof text !== "string") return null;
  if (scanIPv4(text, 0, text.length, 0)) return storeIPv4(new Uint8Array(4));
  return scanIPv6(text, text.length) ? store(new Uint8Array(16), 0, 16) : null;
}

/**
 * Like `parseIPv4`, but writes into the caller's array and allocates nothing.
 *
 * @param offset - Where in `dst` the 4 bytes go.
 * @returns `false`, with nothing written, for invalid text or too little room.
 */
export function parseIPv4Into(text: string, dst: Uint8Array, offset: number): boolean {
  if (typeof text !== "string" || !fits(dst, offset, 4) || !scanIPv4(text, 0, text.length, 0))
    return false;
  store(dst, offset, 4);
  return true;
}

/**
 * Like `parseIPv6`, but writes into the caller's array and allocates nothing.
 *
 * @param offset - Where in `dst` the 16 bytes go.
 * @returns `false`, with nothing written, for invalid text or too little room.
 */
export function parseIPv6Into(text: string, dst: Uint8Array, offset: number): boolean {
  if (typeof text !== "string" || !fits(dst, offset, 16) || !scanIPv6(text, text.length))
    return false;
  store(dst, offset, 16);
  return true;
}
