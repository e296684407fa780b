import { cidrLast, formatCidr, maskIP } from "@inet/cidr";
import { formatIP } from "@inet/presentation";

/** Returns a random network in each of the notations that layouts use. */
export function randomNetwork(random, hasIPv6) {
  const isIPv6 = hasIPv6 && random(3) === 0;
  const bytes = isIPv6
    ? Uint8Array.of(0x20, ...random.bytes(15))
    : Uint8Array.of(1 + random(126), ...random.bytes(3));
  const prefix = isIPv6 ? 16 + random(112) : 9 + random(23);
  const cidr = { address: maskIP(bytes, prefix), prefix };
  const mask = maskIP(
    bytes.map(() => 255),
    prefix,
  );
  const [first, last] = [cidr.address, cidrLast(cidr)].map(formatIP);
  const size = 2 ** (32 - prefix);
  return {
    text: formatCidr(cidr),
    first,
    last,
    prefix,
    size,
    isIPv6,
    mask: formatIP(mask),
    wild: formatIP(mask.map((byte) => ~byte)),
  };
}
