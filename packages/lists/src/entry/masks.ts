import { fromHex } from "@inet/bytes";
import { type Cidr, cidrFirst, parseCidr } from "@inet/cidr";
import { compareIP, formatIP, parseIP, parseIPv4, unmapIPv4 } from "@inet/presentation";
import { type Refusal, refusal } from "./grammar.js";

/** BSD's ifconfig writes a mask in hex. */
function parseMask(text: string): Uint8Array | null {
  return /^0xf[\da-f]{7}$/i.test(text) ? fromHex(text.slice(2)) : parseIP(text);
}

/** The prefix length of a mask such as 255.255.255.0, if `text` is one. */
export function netmaskLength(text: string): number | undefined {
  const mask = parseMask(text);
  return mask ? parseCidr(`${formatIP(mask)}/${formatIP(mask)}`)?.prefix : undefined;
}

/** The prefix length of a wildcard mask, which is a mask inverted: 0.0.0.255 stands for /24. */
export function wildcardLength(text: string): number | undefined {
  const mask = parseIPv4(text);
  return mask ? netmaskLength(formatIP(mask.map((byte) => ~byte))) : undefined;
}

export function isMask(text: string): boolean {
  return (netmaskLength(text) ?? wildcardLength(text)) !== undefined;
}

/** These two are addresses as well, and mean the opposite as a mask and as a wildcard mask. */
export function isAmbiguous(text: string): boolean {
  return text === "0.0.0.0" || text === "255.255.255.255";
}

/** A mask that no host would have for its address, unlike 224.0.0.0. */
export function isPlainlyMask(text: string): boolean {
  return /^(?:255\.|0\.|0xf|ffff:)/i.test(text) && !isAmbiguous(text) && isMask(text);
}

export function hasHostBits(cidr: Cidr): boolean {
  return compareIP(cidrFirst(cidr), cidr.address) !== 0;
}

/** The shortest prefix length that is believed beside host bits. */
export function leastPlausible(bits: number, mayBeMapped: boolean): number {
  return bits === 32 ? 8 : mayBeMapped ? 96 : 16;
}

/** With host bits, so wide a prefix is nearly always an address and a port, or a typo. */
export function isImplausible({ address, prefix }: Cidr): boolean {
  const least = leastPlausible(8 * address.length, unmapIPv4(address).length === 4);
  return prefix < least && hasHostBits({ address, prefix });
}

/** Whether a length would make a network of the address, with no host bits. */
export function fitsAsLength(address: Uint8Array, prefix: number): boolean {
  return prefix < 8 * address.length && !hasHostBits({ address, prefix });
}

/** The prefix that an address and a separate mask of either kind make. */
export function withMask(address: Uint8Array, text: string): Cidr[] | Refusal {
  const mask = parseMask(text);
  const [net, wild] = [netmaskLength(text), wildcardLength(text)];
  const prefix = net ?? wild;
  const unclear = (cause: string): Refusal => refusal(`${text} ${cause}; write the prefix length`);
  if (mask?.length !== address.length || prefix === undefined)
    return refusal(`${text} is neither a mask nor a wildcard mask for this address`);
  if (isAmbiguous(text)) return unclear(`is /${net} as a mask and /${wild} as a wildcard mask`);
  // `127.0.0.0 127.255.255.255` is a range, and would be half of all addresses with a wildcard mask.
  const isDoubtful = prefix < 8 || (compareIP(address, mask) <= 0 && mask[0] !== 0xff);
  const cidr = { address, prefix };
  return isDoubtful && hasHostBits(cidr) ? unclear("could be a mask or a second address") : [cidr];
}
