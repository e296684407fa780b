import { fromHex } from "@inet/bytes";
import { type Cidr, cidrFirst, parseCidr } from "@inet/cidr";
import { compareIP, formatIP, parseIP, parseIPv4, unmapIPv4 } from "@inet/presentation";
import { type Refusal, refusal } from "./grammar.js";

/** BSD's ifconfig writes a mask in hex. */
function parseMask(text: string): Uint8Array | null {
  return /^0xf[\da-f]{7}$/i.test(text) ? fromHex(text.slice(2)) : parseIP(text);
}

/** Returns the prefix length of a netmask such as 255.255.255.0, or undefined if `text` is not one. */
export function netmaskLength(text: string): number | undefined {
  const mask = parseMask(text);
  return mask ? parseCidr(`${formatIP(mask)}/${formatIP(mask)}`)?.prefix : undefined;
}

/** Returns the prefix length of a wildcard mask, which is an inverted netmask: 0.0.0.255 means /24. */
export function wildcardLength(text: string): number | undefined {
  const mask = parseIPv4(text);
  return mask ? netmaskLength(formatIP(mask.map((byte) => ~byte))) : undefined;
}

export function isMask(text: string): boolean {
  return (netmaskLength(text) ?? wildcardLength(text)) !== undefined;
}

/** These two are also addresses, and have opposite meanings as a netmask and as a wildcard mask. */
export function isAmbiguous(text: string): boolean {
  return text === "0.0.0.0" || text === "255.255.255.255";
}

/** Whether this is a mask that could not also be a host address, as 224.0.0.0 could. */
export function isPlainlyMask(text: string): boolean {
  return /^(?:255\.|0\.|0xf|ffff:)/i.test(text) && !isAmbiguous(text) && isMask(text);
}

export function hasHostBits(cidr: Cidr): boolean {
  return compareIP(cidrFirst(cidr), cidr.address) !== 0;
}

/** The shortest prefix length that is accepted when host bits are set. */
export function minPlausibleLength(bits: number, mayBeMapped: boolean): number {
  return bits === 32 ? 8 : mayBeMapped ? 96 : 16;
}

/** A very short prefix with host bits set is almost always an address and a port, or a typo. */
export function isImplausible({ address, prefix }: Cidr): boolean {
  const least = minPlausibleLength(8 * address.length, unmapIPv4(address).length === 4);
  return prefix < least && hasHostBits({ address, prefix });
}

/** Whether the address is a valid network address at this length, with no host bits set. */
export function fitsAsLength(address: Uint8Array, prefix: number): boolean {
  return prefix < 8 * address.length && !hasHostBits({ address, prefix });
}

/** Builds a prefix from an address and a separate netmask or wildcard mask. */
export function withMask(address: Uint8Array, text: string): Cidr[] | Refusal {
  const mask = parseMask(text);
  const [net, wild] = [netmaskLength(text), wildcardLength(text)];
  const prefix = net ?? wild;
  const unclear = (cause: string): Refusal =>
    refusal(`${text} ${cause}; use a prefix length instead`);
  if (mask?.length !== address.length || prefix === undefined)
    return refusal(`${text} is not a valid netmask or wildcard mask for this address`);
  if (isAmbiguous(text)) return unclear(`is /${net} as a netmask but /${wild} as a wildcard mask`);
  // `127.0.0.0 127.255.255.255` is a range. Read as a wildcard mask, it would cover half of all
  // addresses.
  const isSuspicious = prefix < 8 || (compareIP(address, mask) <= 0 && mask[0] !== 0xff);
  const cidr = { address, prefix };
  return isSuspicious && hasHostBits(cidr)
    ? unclear("could be a mask or a second address")
    : [cidr];
}
