import type { Bytes } from "@inet/bytes";
import { toAddress } from "@inet/presentation";
import { FIRST, unmappedStart, wordAt } from "../bits.js";

/** The first 32 bits of `64:ff9b::/96` and `2001::/32`, and the first 16 of `2002::/16`. */
const enum Start {
  Nat64 = 0x0064ff9b,
  Teredo = 0x20010000,
  SixToFour = 0x2002,
}

/** The offset of the IPv4 address in a mapped, NAT64 or 6to4 address, and 0 for any other address. */
export function embeddedStart(address: Uint8Array): number {
  if (address.length === 4) return 0;
  const start = wordAt(address, 0);
  if (start >> 16 === Start.SixToFour) return 2;
  const isNat64 = start === Start.Nat64 && !(wordAt(address, 4) | wordAt(address, 8));
  return isNat64 ? 12 : unmappedStart(address, 128);
}

/**
 * Returns the IPv4 address inside an IPv4-mapped, NAT64 (`64:ff9b::/96`) or 6to4 address, as 4 new
 * bytes. For a Teredo address, it returns the client's. It returns `null` for any other address,
 * including an IPv4 one. Throws `BAD_ADDRESS`.
 *
 * @example
 * ```ts
 * import { embeddedIPv4 } from "@inet/cidr";
 *
 * embeddedIPv4("64:ff9b::c000:201"); // => Uint8Array.of(192, 0, 2, 1)
 * embeddedIPv4("2001:db8::1"); // => null
 * ```
 */
export function embeddedIPv4(address: Uint8Array | string): Bytes | null {
  const bytes = toAddress(address, FIRST);
  const isTeredo = bytes.length === 16 && wordAt(bytes, 0) === Start.Teredo;
  const start = isTeredo ? 12 : embeddedStart(bytes);
  if (start === 0) return null;
  const inner = new Uint8Array(4);
  // Teredo inverts the bits, to hide the address from NATs that rewrite payloads (RFC 4380).
  for (let i = 0; i < 4; i++) inner[i] = isTeredo ? ~bytes[start + i] : bytes[start + i];
  return inner;
}
