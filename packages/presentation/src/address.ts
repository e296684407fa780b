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

/** `a.b.c.d` as a new `::ffff:a.b.c.d`. IPv6 comes back as it is. Throws `BAD_ADDRESS`. */
export function mapIPv4(address: Uint8Array): Bytes {
  if (!requireIsIPv4(address)) return address;
  const mapped = new Uint8Array(16).fill(0xff, 10);
  mapped.set(address, 12);
  return mapped;
}

/** `::ffff:a.b.c.d` as a new `a.b.c.d`. Others come back as they are. Throws `BAD_ADDRESS`. */
export function unmapIPv4(address: Uint8Array): Bytes {
  if (requireIsIPv4(address) || !embedsIPv4(address, 0xff)) return address;
  return Uint8Array.of(address[12], address[13], address[14], address[15]);
}

/** -1, 0 or 1, for `sort`: IPv4 first, then by value. Mapped is IPv6. Throws `BAD_ADDRESS`. */
export function compareIP(a: Uint8Array, b: Uint8Array): number {
  if (requireIsIPv4(a) !== requireIsIPv4(b)) return a.length < b.length ? -1 : 1;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}
