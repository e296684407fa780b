import { readUint32 } from "@inet/bytes";
import { arpaName, machineInterfaces } from "@inet/netdb";
import { unmapIPv4 } from "@inet/presentation";
import { toPeer } from "./peer.js";

/** The address that is looked up: IPv4 for a mapped or compatible one (RFC 3493, section 6.2). */
export function lookupForm(address: Uint8Array): Uint8Array {
  const isCompatible =
    address.length === 16 &&
    address.every((byte, i) => i >= 12 || byte === 0) &&
    readUint32(address, 12) > 1;
  return isCompatible ? address.slice(12) : unmapIPv4(address);
}

/**
 * Returns the `in-addr.arpa` or `ip6.arpa` name that `getnameinfo` queries, without a trailing dot.
 * `::ffff:a.b.c.d` and `::a.b.c.d` get the name of their IPv4 address. Throws `BAD_ADDRESS`.
 */
export function reverseName(address: Uint8Array | string): string {
  return arpaName(lookupForm(toPeer({ address }, machineInterfaces).address));
}
