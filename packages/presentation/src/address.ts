import { type Bytes, InetError, isBytes } from "@inet/bytes";

/** Whether `address` is IPv4. Throws `BAD_ADDRESS` unless it is an address. */
export function requireIsIPv4(address: Uint8Array): boolean {
  const length = isBytes(address) && address.length;
  if (length !== 4 && length !== 16) {
    throw new InetError("BAD_ADDRESS", "expected 4 or 16 bytes");
  }
  return length === 4;
}

/** Whether the address is 80 zero bits, then 16 bits of `marker` bytes, then IPv4. */
export function embedsIPv4(src: Uint8Array, marker: 0 | 0xff): boolean {
  for (let i = 0; i < 12; i++) if (src[i] !== (i < 10 ? 0 : marker)) return false;
  return true;
}

/**
 * Returns an IPv4 address in its IPv4-mapped form, `::ffff:a.b.c.d`, as 16 new bytes. An IPv6
 * address is returned as it is. Throws `BAD_ADDRESS`.
 */
export function mapIPv4(address: Uint8Array): Bytes {
  if (!requireIsIPv4(address)) return address;
  const mapped = new Uint8Array(16).fill(0xff, 10);
  mapped.set(address, 12);
  return mapped;
}

/**
 * Returns the IPv4 address inside `::ffff:a.b.c.d`, as 4 new bytes. A server that listens on IPv6
 * sees its IPv4 clients in that form. Any other address is returned as it is. Throws `BAD_ADDRESS`.
 *
 * @example
 * ```ts
 * import { formatIP, requireIP, unmapIPv4 } from "@inet/presentation";
 *
 * formatIP(unmapIPv4(requireIP("::ffff:192.0.2.1"))); // => "192.0.2.1"
 * ```
 */
export function unmapIPv4(address: Uint8Array): Bytes {
  if (requireIsIPv4(address) || !embedsIPv4(address, 0xff)) return address;
  return Uint8Array.of(address[12], address[13], address[14], address[15]);
}

/**
 * Compares two addresses for `sort`, and returns -1, 0 or 1. IPv4 comes first, and each family is
 * in order of value. An IPv4-mapped address sorts with IPv6. Throws `BAD_ADDRESS`.
 */
export function compareIP(a: Uint8Array, b: Uint8Array): number {
  if (requireIsIPv4(a) !== requireIsIPv4(b)) return a.length < b.length ? -1 : 1;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}
