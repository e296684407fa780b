// The functions of @inet/cidr that the `prefixes` suite leaves out.
import * as chainsafe from "@chainsafe/netmask";
import {
  cidrAddresses,
  cidrContains,
  cidrCovers,
  cidrFirst,
  cidrHosts,
  cidrLast,
  cidrMask,
  cidrOverlaps,
  cidrSize,
  cidrWildcard,
  compareCidr,
  createCidrMap,
  embeddedIPv4,
  formatCidr,
  isGlobalIP,
  maskIP,
  mergeCidrs,
  normalizeCidr,
  parseCidr,
  parseNetwork,
  requireCidr,
  splitCidr,
  subtractCidrs,
} from "@inet/cidr";
import { formatIP, requireIP } from "@inet/presentation";
import * as tools from "cidr-tools";
import ip from "ip";
import { Address4, Address6 } from "ip-address";
import IPCIDR from "ip-cidr";
import ipaddr from "ipaddr.js";
import LongestPrefixMatch from "longest-prefix-match";
import { Netmask } from "netmask";
import { addressTexts, familyOf, flatten, prefixTexts, random } from "../support/inputs.js";
import { over, type Pass } from "../support/measure.js";
import { consume, overFew, row } from "../support/row.js";

type Family = 4 | 6;

const text = (address: Uint8Array): number => consume(formatIP(address));

function parsing(family: Family, cidrs: string[]): void {
  const peers = {
    "cidr-tools": over(cidrs, (cidr) => tools.parseCidr(cidr)),
    "@chainsafe/netmask": over(cidrs, (cidr) => chainsafe.parseCidr(cidr)),
    "ipaddr.js": overFew(cidrs, (cidr) => ipaddr.parseCIDR(cidr)),
  };
  for (const parse of [parseCidr, parseNetwork, requireCidr])
    row(`${parse.name}, IPv${family}`, over(cidrs, parse), peers);
  const nets = cidrs.map((cidr) => new chainsafe.IpNet(cidr));
  const tuples = cidrs.map((cidr) => ipaddr.parseCIDR(cidr));
  row(
    `formatCidr, IPv${family}`,
    over(cidrs.map(requireCidr), (cidr) => consume(formatCidr(cidr))),
    {
      "@chainsafe/netmask": over(nets, (net) => consume(net.toString())),
      "ipaddr.js": over(tuples, (tuple) => consume(tuple.toString())),
    },
  );
  const withHostBits = cidrs.map((cidr) =>
    flatten(cidr.replace(/^[^/]+/, formatIP(cidrLast(cidr)))),
  );
  for (const [form, texts] of Object.entries({
    "already canonical": cidrs,
    "with host bits": withHostBits,
  })) {
    row(
      `normalizeCidr, ${form}, IPv${family}`,
      over(texts, (cidr) => consume(normalizeCidr(cidr) as string)),
      {
        "cidr-tools": over(texts, (cidr) => consume(tools.normalizeCidr(cidr))),
      },
    );
  }
}

function matching(family: Family, cidrs: string[]): void {
  // Every second address lies in its prefix.
  const other = (i: number): string => cidrs[i % 2 ? i : random(cidrs.length)];
  const texts = cidrs.map((cidr, i) => ({ cidr, address: flatten(formatIP(cidrLast(other(i)))) }));
  const parsed = texts.map(({ cidr, address }) => ({
    cidr: requireCidr(cidr),
    address: requireIP(address),
  }));
  const objects = texts.map(({ cidr, address }) => ({
    cidr: ipaddr.parseCIDR(cidr),
    address: ipaddr.parse(address),
  }));
  row(
    `cidrContains, both parsed, IPv${family}`,
    over(parsed, ({ cidr, address }) => cidrContains(cidr, address)),
    {
      "ipaddr.js (checks nothing)": over(objects, ({ cidr, address }) => address.match(cidr)),
    },
    0.8,
  );
  row(
    `cidrContains, both text, IPv${family}`,
    over(texts, ({ cidr, address }) => cidrContains(cidr, address)),
    {
      "cidr-tools": over(texts, ({ cidr, address }) => tools.containsCidr(cidr, address)),
      "@chainsafe/netmask": over(texts, ({ cidr, address }) =>
        chainsafe.cidrContains(cidr, address),
      ),
      netmask: overFew(texts, ({ cidr, address }) => new Netmask(cidr).contains(address)),
    },
  );
  const pairs = cidrs.map((a, i) => ({ a, b: other(i) }));
  row(
    `cidrCovers, IPv${family}`,
    over(pairs, ({ a, b }) => cidrCovers(a, b)),
    {
      "cidr-tools": over(pairs, ({ a, b }) => tools.containsCidr(a, b)),
    },
  );
  row(
    `cidrOverlaps, IPv${family}`,
    over(pairs, ({ a, b }) => cidrOverlaps(a, b)),
    {
      "cidr-tools": over(pairs, ({ a, b }) => tools.overlapCidr(a, b)),
    },
  );
  row(
    `compareCidr, IPv${family}`,
    over(pairs, ({ a, b }) => compareCidr(a, b)),
    {
      "cidr-tools": over(pairs, ({ a, b }) => tools.parseCidr(a).start < tools.parseCidr(b).start),
    },
  );
}

/** From a prefix's text to the text of the answer. netmask works out all of its fields at once. */
function calculating(family: Family, cidrs: string[]): void {
  const [Peer, Address] = family === 4 ? [ipaddr.IPv4, Address4] : [ipaddr.IPv6, Address6];
  const netmask = overFew(cidrs, (cidr) => new Netmask(cidr));
  const ours = (call: (cidr: string) => Uint8Array): Pass =>
    over(cidrs, (cidr) => text(call(cidr)));
  const theirs = (call: (cidr: string) => unknown): Pass =>
    overFew(cidrs, (cidr) => consume(`${call(cidr)}`));
  const lengthOf = (cidr: string): number => Number(cidr.slice(cidr.indexOf("/") + 1));
  row(`cidrFirst, IPv${family}`, ours(cidrFirst), {
    netmask,
    "ipaddr.js": theirs((cidr) => Peer.networkAddressFromCIDR(cidr)),
    "ip-cidr": theirs((cidr) => new IPCIDR(cidr).start()),
  });
  row(`cidrLast, IPv${family}`, ours(cidrLast), {
    netmask,
    "ipaddr.js": theirs((cidr) => Peer.broadcastAddressFromCIDR(cidr)),
  });
  row(`cidrMask, IPv${family}`, ours(cidrMask), {
    netmask,
    "ipaddr.js": theirs((cidr) => Peer.subnetMaskFromPrefixLength(lengthOf(cidr))),
  });
  row(`cidrWildcard, IPv${family}`, ours(cidrWildcard), {
    netmask,
    "ip-address": theirs((cidr) => new Address(cidr).wildcardMask().correctForm()),
  });
  const hosts = (cidr: string): number => {
    const { first, last } = cidrHosts(cidr);
    return text(first) + text(last);
  };
  row(`cidrHosts, IPv${family}`, over(cidrs, hosts), {
    netmask,
    ip: family === 4 && overFew(cidrs, (cidr) => ip.cidrSubnet(cidr)),
  });
  row(`cidrSize, IPv${family}`, over(cidrs, cidrSize), {
    netmask,
    "cidr-tools": over(cidrs, (cidr) => {
      const { start, end } = tools.parseCidr(cidr);
      return end - start + 1n;
    }),
  });
}

function onAddresses(family: Family): void {
  const texts = addressTexts(family);
  const addresses = texts.map(requireIP);
  const { address: mask, prefix } = requireCidr(
    family === 4 ? "255.255.240.0/20" : "ffff:ffff:ffff:ff00::/56",
  );
  row(
    `maskIP, IPv${family}`,
    over(addresses, (address) => maskIP(address, prefix)),
    {
      "@chainsafe/netmask": over(addresses, (address) => chainsafe.maskIp(address, mask)),
    },
  );
  const Address = family === 4 ? Address4 : Address6;
  row(`isGlobalIP, IPv${family}`, over(texts, isGlobalIP), {
    ip: overFew(texts, (address) => ip.isPublic(address)),
    "ipaddr.js": overFew(texts, (address) => ipaddr.process(address).range()),
    "ip-address": overFew(texts, (address) => new Address(address).isGlobal()),
  });
  if (family === 6) return;
  const translated = texts.map((address) => flatten(`64:ff9b::${address}`));
  row("embeddedIPv4", over(translated, embeddedIPv4), {
    "ip-address": overFew(translated, (address) => new Address6(address).embeddedIPv4()),
  });
}

function drain<Item>(items: Iterable<Item>, show: (item: Item) => string): number {
  let sum = 0;
  for (const item of items) sum += consume(show(item));
  return sum;
}

/** From text to text, as the peers work. */
function onLists(family: Family, cidrs: string[]): void {
  const holes = cidrs.filter((_, i) => i % 7 === 0);
  const whole = (work: (list: string[]) => unknown): Pass => ({
    ...over([cidrs], work),
    operations: cidrs.length,
  });
  row(
    `mergeCidrs, IPv${family}`,
    whole((list) => drain(mergeCidrs(list), formatCidr)),
    {
      "cidr-tools": whole((list) => drain(tools.mergeCidr(list), String)),
    },
  );
  row(
    `subtractCidrs, IPv${family}`,
    whole((list) => drain(subtractCidrs(list, holes), formatCidr)),
    {
      "cidr-tools": whole((list) => drain(tools.excludeCidr(list, holes), String)),
    },
  );

  const bits = family === 4 ? 32 : 128;
  const blocks = cidrs
    .slice(0, 100)
    .map((cidr) => normalizeCidr(cidr.replace(/\d+$/, `${bits - 8}`)) as string);
  row(
    `cidrAddresses, 256 of IPv${family}`,
    over(blocks, (cidr) => drain(cidrAddresses(cidr), formatIP)),
    {
      "cidr-tools": over(blocks, (cidr) => drain(tools.expandCidr(cidr), String)),
      netmask: overFew(blocks, (cidr) => new Netmask(cidr).forEach(consume)),
    },
  );
  row(
    `splitCidr, 64 of IPv${family}`,
    over(blocks, (cidr) => drain(splitCidr(cidr, bits - 2), formatCidr)),
    {
      netmask: overFew(blocks, (cidr) => {
        const first = new Netmask(cidr.replace(/\d+$/, `${bits - 2}`));
        for (let i = 0; i < 64; i++) consume(first.next(i).toString());
      }),
    },
  );

  const map = createCidrMap(cidrs.map((cidr) => [cidr, {}]));
  const trie = new LongestPrefixMatch();
  for (const cidr of cidrs) trie.addPrefix(cidr, {});
  const probes = addressTexts(family);
  row(
    `A map's get, IPv${family}`,
    over(probes, (address) => map.get(address)),
    {
      "longest-prefix-match": overFew(probes, (address) => trie.getMatch(`${address}/${bits}`)),
    },
  );
}

for (const family of [4, 6] as const) {
  const cidrs = prefixTexts().filter((cidr) => familyOf(cidr) === family);
  for (const suite of [parsing, matching, calculating, onLists]) suite(family, cidrs);
  onAddresses(family);
}
