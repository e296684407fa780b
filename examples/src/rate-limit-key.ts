// One key for each customer: an IPv4 address, or the prefix that an IPv6 customer is given.
import { formatCidr, maskIP } from "@inet/cidr";
import { formatIP, parseEndpoint, unmapIPv4 } from "@inet/presentation";

export function rateLimitKey(peer: string, prefix = 56): string {
  const endpoint = parseEndpoint(peer);
  if (!endpoint) return peer;
  const address = unmapIPv4(endpoint.address);
  return address.length === 4
    ? formatIP(address)
    : formatCidr({ address: maskIP(address, prefix), prefix });
}
