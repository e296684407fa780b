import type { Bytes } from "@inet/bytes";
import { FIRST, SECOND, toAddress } from "./argument.js";

/** Whether the address is 80 zero bits, then 16 bits of `marker` bytes, then IPv4. */
export function embedsIPv4(src: Uint8Array, marker: 0 | 0xff): boolean {
  for (let i = 0; i < 12; i++) if (src[i] !== (i < 10 ? 0 : marker)) return false;
  return true;
}

/**
 * Returns an IPv4 address in its IPv4-mapped form, `::ffff:a.b.c.d`, as 16 new bytes. An IPv6
 * address is returned unchanged, as bytes. A zone is ignored. Throws `BAD_ADDRESS`.
 */
export function mapIPv4(address: Uint8Array | string): Bytes {
  const bytes = toAddress(address, FIRST);
  if (bytes.length === 16) return bytes === address ? bytes : new Uint8Array(bytes);
  const mapped = new Uint8Array(16);
  mapped[10] = mapped[11] = 0xff;
  for (let i = 0; i < 4; i++) mapped[12 + i] = bytes[i];
  return mapped;
}

/**
 * Returns the IPv4 address inside `::ffff:a.b.c.d`, as 4 new bytes. A server that listens on IPv6
 * sees its IPv4 clients in that form. Any other address is returned unchanged, as bytes. A zone is
 * ignored. Throws `BAD_ADDRESS`.
 *
 * @example
 * ```ts
 * import { formatIP, unmapIPv4 } from "@inet/presentation";
 *
 * formatIP(unmapIPv4("::ffff:192.0.2.1")); // => "192.0.2.1"
 * ```
 */
export function unmapIPv4(address: Uint8Array | string): Bytes {
  const bytes = toAddress(address);
  if (bytes.length === 4 || !embedsIPv4(bytes, 0xff)) return bytes;
  const inner = new Uint8Array(4);
  for (let i = 0; i < 4; i++) inner[i] = bytes[12 + i];
  return inner;
}

/**
 * Compares two addresses for `sort`, and returns -1, 0 or 1. IPv4 comes first, and each family is
 * in numeric order. An IPv4-mapped address sorts with IPv6, and a zone is ignored. Throws
 * `BAD_ADDRESS`.
 *
 * @example
 * ```ts
 * import { compareIP } from "@inet/presentation";
 *
 * ["::1", "10.0.0.1", "9.0.0.1"].sort(compareIP); // => ["9.0.0.1", "10.0.0.1", "::1"]
 * ```
 */
export function compareIP(a: Uint8Array | string, b: Uint8Array | string): number {
  const first = toAddress(a, FIRST);
  const second = toAddress(b, SECOND);
  let order = first.length - second.length;
  for (let i = 0; order === 0 && i < first.length; i++) order = first[i] - second[i];
  return Math.sign(order);
}
