// The client behind a chain of proxies: the nearest hop that is not one of ours.
import type { CidrSet } from "@inet/cidr";
import { ipFamily } from "@inet/presentation";

function isTrusted(hop: string, proxies: CidrSet): boolean {
  // Anyone can write the header, and `has` throws for what is no address.
  const [address] = hop.split("%");
  return ipFamily(address) !== 0 && proxies.has(address);
}

export function clientAddress(peer: string, forwardedFor: string, proxies: CidrSet): string {
  const hops = forwardedFor
    .split(",")
    .map((hop) => hop.trim())
    .filter(Boolean);
  let client = peer;
  while (hops.length > 0 && isTrusted(client, proxies)) client = hops.pop() as string;
  return client;
}
