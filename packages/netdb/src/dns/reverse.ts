import { toHex } from "@inet/bytes";

/** The `in-addr.arpa` or `ip6.arpa` name of an address, without a final dot. */
export function arpaName(address: Uint8Array): string {
  if (address.length === 16) return `${[...toHex(address)].reverse().join(".")}.ip6.arpa`;
  return `${address[3]}.${address[2]}.${address[1]}.${address[0]}.in-addr.arpa`;
}
