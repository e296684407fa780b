/** The date of the IANA special-purpose address registries that `classifyIP` follows. */
export const IANA_REGISTRY_DATE = "2025-06-30";

/**
 * What an address is for. `private` includes the unique local addresses of IPv6, and `protocol`
 * means a block that is reserved for one protocol.
 */
export type AddressKind =
  | "unspecified"
  | "loopback"
  | "private"
  | "shared"
  | "link-local"
  | "multicast"
  | "broadcast"
  | "documentation"
  | "benchmarking"
  | "this-network"
  | "reserved"
  | "protocol"
  | "discard"
  | "nat64"
  | "6to4"
  | "teredo"
  | "ipv4-compatible"
  | "unicast";

/** A row of IANA's registries. A column is `null` where IANA leaves it empty or says N/A. */
export type RegistryRow = Readonly<{
  block: string;
  name: string;
  /** The first RFC that the row cites. */
  rfc: number;
  source: boolean | null;
  destination: boolean | null;
  forwardable: boolean | null;
  globallyReachable: boolean | null;
  reservedByProtocol: boolean | null;
}>;

/**
 * `columns` has a letter for each true column, a dash for a false one and `?` for no value:
 * Source, Destination, Forwardable, Globally reachable, Reserved by protocol.
 */
export type Block = [block: string, kind: AddressKind, columns: string, rfc: number, name: string];

/** `::ffff:0:0/96` is left out: a mapped address is classified as its IPv4 address. */
export const REGISTRY: Block[] = [
  ["0.0.0.0/32", "unspecified", "S---R", 1122, "This host on this network"],
  ["::/128", "unspecified", "S---R", 4291, "Unspecified Address"],
  ["0.0.0.0/8", "this-network", "S---R", 791, "This network"],
  ["127.0.0.0/8", "loopback", "----R", 1122, "Loopback"],
  ["::1/128", "loopback", "----R", 4291, "Loopback Address"],
  ["10.0.0.0/8", "private", "SDF--", 1918, "Private-Use"],
  ["172.16.0.0/12", "private", "SDF--", 1918, "Private-Use"],
  ["192.168.0.0/16", "private", "SDF--", 1918, "Private-Use"],
  ["fc00::/7", "private", "SDF--", 4193, "Unique-Local"],
  ["100.64.0.0/10", "shared", "SDF--", 6598, "Shared Address Space"],
  ["169.254.0.0/16", "link-local", "SD--R", 3927, "Link Local"],
  ["fe80::/10", "link-local", "SD--R", 4291, "Link-Local Unicast"],
  ["255.255.255.255/32", "broadcast", "-D--R", 8190, "Limited Broadcast"],
  ["192.0.2.0/24", "documentation", "-----", 5737, "Documentation (TEST-NET-1)"],
  ["198.51.100.0/24", "documentation", "-----", 5737, "Documentation (TEST-NET-2)"],
  ["203.0.113.0/24", "documentation", "-----", 5737, "Documentation (TEST-NET-3)"],
  ["2001:db8::/32", "documentation", "-----", 3849, "Documentation"],
  ["3fff::/20", "documentation", "-----", 9637, "Documentation"],
  ["198.18.0.0/15", "benchmarking", "SDF--", 2544, "Benchmarking"],
  ["2001:2::/48", "benchmarking", "SDF--", 5180, "Benchmarking"],
  ["100::/64", "discard", "SDF--", 6666, "Discard-Only Address Block"],
  ["64:ff9b::/96", "nat64", "SDFG-", 6052, "IPv4-IPv6 Translat."],
  ["64:ff9b:1::/48", "nat64", "SDF--", 8215, "IPv4-IPv6 Translat."],
  ["2002::/16", "6to4", "SDF?-", 3056, "6to4"],
  ["2001::/32", "teredo", "SDF?-", 4380, "TEREDO"],
  ["240.0.0.0/4", "reserved", "----R", 1112, "Reserved"],
  ["192.0.0.0/24", "reserved", "-----", 6890, "IETF Protocol Assignments"],
  ["2001::/23", "reserved", "-----", 2928, "IETF Protocol Assignments"],
  ["192.88.99.0/24", "reserved", "?????", 7526, "Deprecated (6to4 Relay Anycast)"],
  ["2001:10::/28", "reserved", "?????", 4843, "Deprecated (previously ORCHID)"],
  ["192.0.0.0/29", "protocol", "SDF--", 7335, "IPv4 Service Continuity Prefix"],
  ["192.0.0.8/32", "protocol", "S----", 7600, "IPv4 dummy address"],
  ["100:0:0:1::/64", "protocol", "S----", 9780, "Dummy IPv6 Prefix"],
  ["192.0.0.9/32", "protocol", "SDFG-", 7723, "Port Control Protocol Anycast"],
  ["2001:1::1/128", "protocol", "SDFG-", 7723, "Port Control Protocol Anycast"],
  ["192.0.0.10/32", "protocol", "SDFG-", 8155, "Traversal Using Relays around NAT Anycast"],
  ["2001:1::2/128", "protocol", "SDFG-", 8155, "Traversal Using Relays around NAT Anycast"],
  ["2001:1::3/128", "protocol", "SDFG-", 9665, "DNS-SD Service Registration Protocol Anycast"],
  ["192.0.0.170/32", "protocol", "----R", 8880, "NAT64/DNS64 Discovery"],
  ["192.0.0.171/32", "protocol", "----R", 8880, "NAT64/DNS64 Discovery"],
  ["192.31.196.0/24", "protocol", "SDFG-", 7535, "AS112-v4"],
  ["2001:4:112::/48", "protocol", "SDFG-", 7535, "AS112-v6"],
  ["192.175.48.0/24", "protocol", "SDFG-", 7534, "Direct Delegation AS112 Service"],
  ["2620:4f:8000::/48", "protocol", "SDFG-", 7534, "Direct Delegation AS112 Service"],
  ["192.52.193.0/24", "protocol", "SDFG-", 7450, "AMT"],
  ["2001:3::/32", "protocol", "SDFG-", 7450, "AMT"],
  ["192.88.99.2/32", "protocol", "SDF--", 6751, "6a44-relay anycast address"],
  ["2001:20::/28", "protocol", "SDFG-", 7343, "ORCHIDv2"],
  ["2001:30::/28", "protocol", "SDFG-", 9374, "Drone Remote ID Protocol Entity Tags (DETs) Prefix"],
  ["5f00::/16", "protocol", "SDF--", 9602, "Segment Routing (SRv6) SIDs"],
];

/** Blocks that are not global, and that these registries do not list. */
export const UNLISTED: [block: string, kind: AddressKind][] = [
  ["224.0.0.0/4", "multicast"],
  ["ff00::/8", "multicast"],
  ["::/96", "ipv4-compatible"],
  // Global unicast is assigned from 2000::/3 alone (RFC 4291).
  ["::/3", "reserved"],
  ["4000::/2", "reserved"],
  ["8000::/1", "reserved"],
  // The 6bone, which RFC 3701 retired.
  ["3ffe::/16", "reserved"],
];
