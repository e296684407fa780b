// The client behind a chain of proxies: the nearest hop that is not one of ours.
import type { CidrSet } from "@inet/cidr";
import { formatIP, parseEndpoint } from "@inet/presentation";

/**
 * Returns the client's address in its canonical form, without the port that some proxies add.
 * Anyone can write the header, so a hop that is not a valid address returns `null`, never its text.
 */
export function clientAddress(peer: string, forwardedFor: string, proxies: CidrSet): string | null {
  const hops = forwardedFor
    .split(",")
    .map((hop) => hop.trim())
    .filter(Boolean);
  let client = parseEndpoint(peer);
  while (client && hops.length > 0 && proxies.has(client.address)) {
    client = parseEndpoint(hops.pop() as string);
  }
  return client && formatIP(client.address);
}
