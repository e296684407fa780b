import { unmapIPv4 } from "@inet/presentation";
import { type Cidr, maskByte, toAddress, toUnmapped } from "./cidr.js";

function sharePrefix(a: Uint8Array, b: Uint8Array, prefix: number): boolean {
  return a.length === b.length && a.every((byte, i) => ((byte ^ b[i]) & maskByte(prefix, i)) === 0);
}

/**
 * Whether the address lies in the prefix. A mapped address or prefix counts as IPv4, a zone is
 * ignored, and other mixed families give `false`. Throws `BAD_CIDR` or `BAD_ADDRESS`.
 */
export function cidrContains(cidr: Cidr | string, address: Uint8Array | string): boolean {
  const block = toUnmapped(cidr);
  return sharePrefix(block.address, unmapIPv4(toAddress(address)), block.prefix);
}

/** Whether some address lies in both prefixes, as `cidrContains` sees it. Throws `BAD_CIDR`. */
export function cidrOverlaps(a: Cidr | string, b: Cidr | string): boolean {
  const [first, second] = [a, b].map(toUnmapped);
  return sharePrefix(first.address, second.address, Math.min(first.prefix, second.prefix));
}

/** Whether every address of `inner` lies in `outer`, as `cidrContains` sees it. Throws `BAD_CIDR`. */
export function cidrCovers(outer: Cidr | string, inner: Cidr | string): boolean {
  const [large, small] = [outer, inner].map(toUnmapped);
  return large.prefix <= small.prefix && sharePrefix(large.address, small.address, large.prefix);
}
