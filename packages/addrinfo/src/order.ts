// The order of a host's addresses: RFC 6724, section 6, with its default policy table. Rules 3, 4
// and 7 need information that Node does not expose: deprecated and home addresses, and tunnels.
import { commonBits } from "@inet/bytes";
import type { Network, Route } from "@inet/netdb";
import { mapIPv4, parseIP, unmapIPv4 } from "@inet/presentation";
import type { Address, Found } from "./found.js";

type Policy = [start: string, prefix: number, precedence: number, label: number];

/** Longest prefix first. */
const POLICIES: Policy[] = [
  ["::1", 128, 50, 0],
  ["::ffff:0:0", 96, 35, 4],
  ["::", 96, 1, 3],
  ["2001::", 32, 5, 5],
  ["2002::", 16, 30, 2],
  ["3ffe::", 16, 1, 12],
  ["fec0::", 10, 1, 11],
  ["fc00::", 7, 3, 13],
  ["::", 0, 40, 1],
];

const enum Scope {
  Link = 2,
  Site = 5,
  Global = 14,
}

let starts: Uint8Array[] | undefined;

function policyOf(address: Uint8Array): Policy {
  starts ??= POLICIES.map(([start]) => parseIP(start) as Uint8Array);
  const wide = mapIPv4(address);
  return POLICIES[starts.findIndex((start, i) => commonBits(start, wide) >= POLICIES[i][1])];
}

export function isLoopback(given: Uint8Array): boolean {
  const address = unmapIPv4(given);
  return address.length === 4 ? address[0] === 127 : policyOf(address) === POLICIES[0];
}

function scopeOf(address: Uint8Array): number {
  const [first, second] = [address[0], address[1]];
  if (isLoopback(address)) return Scope.Link;
  if (address.length === 4) return first === 169 && second === 254 ? Scope.Link : Scope.Global;
  if (first === 0xff) return second & 15;
  if (first !== 0xfe || second < 0x80) return Scope.Global;
  return second < 0xc0 ? Scope.Link : Scope.Site;
}

/** Each rule's score for one destination, in rule order. Higher is better. */
function merits(destination: Uint8Array, route: Route | null): number[] {
  const [, , precedence, label] = policyOf(destination);
  const scope = scopeOf(destination);
  if (!route) return [0, 0, 0, precedence, -scope, 0];
  const { source, prefix } = route;
  const shared = Math.min(prefix, commonBits(source, destination));
  // As in glibc, IPv4 addresses outside the source's subnet keep their order, so that a DNS server's
  // round robin still works.
  const nearness = destination.length === 4 && shared < prefix ? 0 : shared;
  return [
    1,
    Number(scopeOf(source) === scope),
    Number(policyOf(source)[3] === label),
    precedence,
    -scope,
    nearness,
  ];
}

function compare(a: number[], b: number[]): number {
  return b.reduce((verdict, merit, rule) => verdict || merit - a[rule], 0);
}

/** The addresses in groups of equal rank, best first unless they are sorted already. */
export async function inOrder(
  addresses: Address[],
  network: Network,
  isSorted = false,
): Promise<Address[][]> {
  if (addresses.length < 2) return [addresses];
  const destinations = addresses.map(({ address }) => unmapIPv4(address));
  const routes = await Promise.all(
    destinations.map((address, i) => network.routeTo(address, addresses[i].scopeId)),
  );
  const rated = addresses.map((address, i) => ({
    address,
    merits: merits(destinations[i], routes[i]),
  }));
  if (!isSorted) rated.sort((a, b) => compare(a.merits, b.merits));
  const ranks: Address[][] = [];
  for (const [i, { address, merits: own }] of rated.entries()) {
    if (i === 0 || compare(rated[i - 1].merits, own) !== 0) ranks.push([]);
    ranks[ranks.length - 1].push(address);
  }
  return ranks;
}

/** Makes a function that rotates each group of equal rank by one more place, each time it is given the same answer. */
export function roundRobin(): (found: Found) => Found {
  const turns = new WeakMap<object, number>();
  return (found) => {
    const { ranks, origin } = found;
    if (!ranks || !origin) return found;
    const turn = turns.get(origin) ?? 0;
    turns.set(origin, turn + 1);
    const addresses = ranks.flatMap((rank) => rank.map((_, i) => rank[(i + turn) % rank.length]));
    return { addresses, canonical: found.canonical };
  };
}
