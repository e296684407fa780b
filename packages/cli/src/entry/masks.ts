import { type Cidr, cidrFirst, parseCidr } from "@inet/cidr";
import { compareIP, formatIP, parseIP, parseIPv4 } from "@inet/presentation";

/** The prefix length of a mask such as 255.255.255.0, if `text` is one. */
export function netmaskLength(text: string): number | undefined {
  return parseIP(text) ? parseCidr(`${text}/${text}`)?.prefix : undefined;
}

/** The prefix length of a wildcard mask, which is a mask inverted: 0.0.0.255 stands for /24. */
export function wildcardLength(text: string): number | undefined {
  const mask = parseIPv4(text);
  return mask ? netmaskLength(formatIP(mask.map((byte) => ~byte))) : undefined;
}

export function isMask(text: string): boolean {
  return (netmaskLength(text) ?? wildcardLength(text)) !== undefined;
}

/** The prefix that an address and a separate mask of either kind make, or why they make none. */
export function withMask(address: Uint8Array, text: string): Cidr | string {
  const mask = parseIP(text);
  const [net, wild] = [netmaskLength(text), wildcardLength(text)];
  const prefix = net ?? wild;
  if (mask?.length !== address.length || prefix === undefined) {
    return `${text} is neither a mask nor a wildcard mask for this address`;
  }
  if (net !== undefined && wild !== undefined) {
    return `${text} is /${net} as a mask and /${wild} as a wildcard mask; write the prefix length`;
  }
  // `127.0.0.0 127.255.255.255` is a range, and would be half of all addresses with a wildcard mask.
  const couldEndRange = compareIP(address, mask) <= 0 && mask[0] !== 0xff;
  if ((couldEndRange || prefix < 8) && compareIP(cidrFirst({ address, prefix }), address) !== 0) {
    return `${text} could be a mask or a second address; write the prefix length, or give --column`;
  }
  return { address, prefix };
}
