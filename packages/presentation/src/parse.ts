import { type Bytes, fits } from "@inet/bytes";
import { scanIPv4, scanIPv6, store, takeIPv4 } from "./scan.js";

/** 4 or 6 for text that `parseIP` accepts, and 0 for anything else. Allocates nothing. */
export function ipFamily(text: unknown): 0 | 4 | 6 {
  if (typeof text !== "string") return 0;
  return scanIPv4(text, 0, 0) ? 4 : scanIPv6(text) ? 6 : 0;
}

/** Four new bytes from strict dotted decimal (four parts, no leading zeros), or `null`. */
export function parseIPv4(text: string): Bytes | null {
  return typeof text === "string" && scanIPv4(text, 0, 0) ? takeIPv4() : null;
}

/** Sixteen new bytes from IPv6 text without zone or brackets, or `null`. */
export function parseIPv6(text: string): Bytes | null {
  return typeof text === "string" && scanIPv6(text) ? store(new Uint8Array(16), 0, 16) : null;
}

/**
 * The 4 or 16 bytes of an address, in a new array, or `null`; `diagnoseIP` tells why. The grammar
 * is `inet_pton`'s: for a zone or a port, use `parseEndpoint`.
 */
export function parseIP(text: string): Bytes | null {
  if (typeof text !== "string") return null;
  if (scanIPv4(text, 0, 0)) return takeIPv4();
  return scanIPv6(text) ? store(new Uint8Array(16), 0, 16) : null;
}

/** `parseIPv4` into `dst` at `offset`. False, with nothing written, for bad text or no room. */
export function parseIPv4Into(text: string, dst: Uint8Array, offset: number): boolean {
  if (typeof text !== "string" || !fits(dst, offset, 4) || !scanIPv4(text, 0, 0)) return false;
  store(dst, offset, 4);
  return true;
}

/** `parseIPv6` into `dst` at `offset`. False, with nothing written, for bad text or no room. */
export function parseIPv6Into(text: string, dst: Uint8Array, offset: number): boolean {
  if (typeof text !== "string" || !fits(dst, offset, 16) || !scanIPv6(text)) return false;
  store(dst, offset, 16);
  return true;
}
