// The layers that can precede an IPv6 packet. Each reader moves the cursor past its header and returns
// what follows, or undefined if that is an ordinary payload of the enclosing IP packet.
import type { Cursor } from "./cursor.js";
import {
  byCookedTypes,
  byEtherType,
  byPort,
  byPppProtocol,
  byProtocol,
  type End,
  type Next,
  noIPv6,
  unread,
} from "./numbers.js";

export type LayerName =
  | "loopback"
  | "Linux cooked"
  | "Linux cooked v2"
  | "NFLOG"
  | "Ethernet"
  | "VLAN"
  | "LLC"
  | "PPPoE"
  | "PPP"
  | "Cisco HDLC"
  | "radiotap"
  | "802.11"
  | "MPLS"
  | "IP"
  | "IPv4"
  | "IPv6"
  | "AH"
  | "PIM"
  | "UDP"
  | "GRE"
  | "VXLAN"
  | "Geneve"
  | "GTP-U";

/** `AF_INET6` on Linux, Windows, NetBSD and OpenBSD, FreeBSD, and macOS. */
const IPV6_FAMILIES: number[] = [10, 23, 24, 28, 30];

/** Ethernet pads its payload to this size, and a checksum of 4 bytes may follow. */
const MIN_PAYLOAD = 46;

/** In Ethernet, a number up to 1500 is a length. */
const byTypeOrLength = (type: number): Next => (type <= 1500 ? "LLC" : byEtherType(type));

/** Any small number passes as an Ethernet length, so ending at LLC does not count as recognized. */
const PLAIN_LLC: End = { holds: "LLC" };

const enum Nflog {
  PacketHeader = 1,
  Payload = 9,
  LinkHeader = 21,
}

/** The family and the hook of packets that are logged as they leave a device. */
const [NETDEV, EGRESS] = [5, 1];

const isSnap = (c: Cursor): boolean => c.uint16(0) === 0xaaaa && c.byte(2) === 3;

export const LAYERS: Record<Exclude<LayerName, "IPv6">, (c: Cursor) => Next | undefined> = {
  loopback(c) {
    // The family is in the byte order of the capturing machine.
    const family = c.byte(0) | c.byte(3);
    if (IPV6_FAMILIES.includes(family)) return c.skip(4, "IPv6");
    return c.skip(4, family === 2 ? "IP" : unread(`address family ${family}`));
  },
  "Linux cooked": (c) => c.skip(16, byCookedTypes(c.uint16(2), c.uint16(14))),
  "Linux cooked v2": (c) => c.skip(20, byCookedTypes(c.uint16(8), c.uint16(0))),

  // | family | version | group (2) |, then attributes: | length (2) | type (2) | value, padded to 4 bytes |
  NFLOG(c) {
    const family = c.byte(0);
    // They are in the byte order of the capturing machine, and the first has a type under 256.
    const isLittle = c.byte(6) !== 0;
    const field = (at: number): number =>
      isLittle ? c.byte(at) | (c.byte(at + 1) << 8) : c.uint16(at);
    let [etherType, hook, linkHeader] = [0, 0, 0];
    for (c.skip(4, undefined); !c.isEmpty && !c.isCut; c.skip((field(0) + 3) & ~3, undefined)) {
      if (field(0) < 4) return unread("damaged NFLOG");
      if (field(2) === Nflog.PacketHeader) [etherType, hook] = [c.uint16(4), c.byte(6)];
      if (field(2) === Nflog.LinkHeader) linkHeader = field(0) - 4;
      if (field(2) !== Nflog.Payload) continue;
      // The rule that logs a packet may ask for only its start.
      if (field(0) <= c.left) c.cutBy ??= "the snap length";
      c.limit(field(0));
      // Such a packet already has its link-layer header.
      const size = family === NETDEV && hook === EGRESS ? 4 + linkHeader : 4;
      return c.skip(
        size,
        etherType === 0 && [2, 10].includes(family) ? "IP" : byEtherType(etherType),
      );
    }
    return family === 2 ? noIPv6("IPv4") : unread("NFLOG without the packet");
  },

  Ethernet(c) {
    const isIsl = (c.uint16(0) & ~0x200) === 0x100 && c.uint16(2) === 0xc00 && c.byte(4) === 0;
    return c.skip(14, isIsl ? unread("Cisco ISL") : byTypeOrLength(c.uint16(12)));
  },
  VLAN: (c) => c.skip(4, byTypeOrLength(c.uint16(2))),

  // | DSAP | SSAP | control |, and for SNAP | organisation (3) | type (2) |
  LLC(c) {
    if (!isSnap(c)) return c.byte(0) === 6 ? unread("IP in LLC") : PLAIN_LLC;
    const organisation = (c.byte(3) << 16) | c.uint16(4);
    if (organisation === 0 || organisation === 0xf8) return c.skip(8, byEtherType(c.uint16(6)));
    return organisation === 0x80c2 ? unread("bridged SNAP") : PLAIN_LLC;
  },

  PPPoE: (c) => c.skip(6, "PPP"),
  // | address | control |, which may be left out, then a protocol of 2 bytes or of one odd byte.
  PPP(c) {
    if (c.at === 0 && (c.byte(0) & 0x7f) === 0x0f) return "Cisco HDLC";
    if (c.byte(0) === 0xff) c.skip(2, undefined);
    return c.byte(0) & 1
      ? c.skip(1, byPppProtocol(c.byte(0)))
      : c.skip(2, byPppProtocol(c.uint16(0)));
  },
  "Cisco HDLC": (c) => c.skip(4, byEtherType(c.uint16(2))),

  // | version | pad | length (2) | words of presence bits | timer (8, aligned) | flags | ...; little-endian
  radiotap(c) {
    let fields = 8;
    while (c.byte(fields - 1) & 0x80) fields += 4;
    if (c.byte(4) & 1) fields += (fields & 4) + 8;
    c.isPadded = Boolean(c.byte(4) & 2 && c.byte(fields) & 0x20);
    return c.skip(c.byte(2) | (c.byte(3) << 8), "802.11");
  },

  // | subtype, type | flags | duration (2) | 3 addresses | sequence (2) | [address] | [QoS (2)] | [HT (4)] |
  "802.11"(c) {
    const [kind, flags] = [c.byte(0), c.byte(1)];
    if ((kind & 0x4f) !== 0x08) return noIPv6("802.11 without data");
    if (flags & 0x40) return unread("encrypted 802.11");
    if (c.byte(22) & 15) return noIPv6("a later 802.11 fragment");
    if (flags & 4) c.cutBy ??= "fragmentation";
    let size = (flags & 3) === 3 ? 30 : 24;
    if (kind & 0x80 && c.byte(size) & 0x80) return unread("aggregated 802.11");
    if (kind & 0x80) size += flags & 0x80 ? 6 : 2;
    c.skip(c.isPadded ? (size + 3) & ~3 : size, undefined);
    if (c.isEmpty) return noIPv6("802.11 without data");
    return isSnap(c) ? "LLC" : unread("802.11 without SNAP");
  },

  // The last label does not say what follows. A pseudowire's bytes may look like IP, but the length will not match.
  MPLS(c) {
    while (!(c.byte(2) & 1) && !c.isCut) c.skip(4, undefined);
    c.skip(4, undefined);
    const version = c.byte(0) >> 4;
    const length = version === 6 ? 40 + c.uint16(4) : version === 4 ? c.uint16(2) : 0;
    const fits =
      length > 0 && Math.max(length, MIN_PAYLOAD) + 4 >= c.left && (length <= c.left || c.cutBy);
    return fits ? "IP" : unread("MPLS without IP");
  },

  IP(c) {
    if (c.isEmpty) return noIPv6("nothing");
    const version = c.byte(0) >> 4;
    if (version === 6) return "IPv6";
    return version === 4 ? "IPv4" : unread(`IP version ${version}`);
  },

  // | version, words | TOS | length (2) | id (2) | flags, offset (2) | TTL | protocol | ...
  IPv4(c) {
    const [size, length, place] = [4 * (c.byte(0) & 15), c.uint16(2), c.uint16(6)];
    const next = place & 0x1fff ? undefined : byProtocol(c.byte(9));
    if (!next) return undefined;
    if (size < 20 || (length > 0 && length < size)) return unread("damaged IPv4");
    if (place & 0x2000) c.cutBy ??= "fragmentation";
    // Under segmentation offload, the length is 0.
    if (length > 0) c.limit(length);
    return c.skip(size, next);
  },
  AH: (c) => c.skip(8 + 4 * c.byte(1), byProtocol(c.byte(0))),
  PIM: (c) => (c.byte(0) === 0x21 ? unread("PIM Register") : undefined),

  UDP(c) {
    if (c.left < 8 && !c.cutBy) return undefined;
    const source = c.uint16(0);
    const destination = c.uint16(2);
    // A client of a well-known service may have any port.
    const next = byPort(destination) ?? (destination < 1024 ? undefined : byPort(source));
    if (!next) return undefined;
    if (source > 0 && source < 1024)
      return unread(`UDP to port ${destination} from a well-known port`);
    if (c.uint16(4) >= 8) c.limit(c.uint16(4));
    return c.skip(8, next);
  },

  // | checksum, routing, key and sequence bits | acknowledgment bit, version | type (2) | 4 bytes for each bit |
  GRE(c) {
    const [flags, type] = [c.uint16(0), c.uint16(2)];
    if (flags & 0x4000) return unread("GRE with routing");
    const bits = [0x8000, 0x2000, 0x1000, flags & 1 ? 0x80 : 0].filter((bit) => flags & bit);
    c.skip(4 + 4 * bits.length, undefined);
    return type === 0 || c.isEmpty ? undefined : byEtherType(type);
  },

  VXLAN: (c) => (c.byte(0) & 8 ? c.skip(8, "Ethernet") : unread("VXLAN without a network id")),

  // | version, words of options | flags | type (2) | network id (4) | options |
  Geneve: (c) =>
    c.byte(0) >> 6 ? undefined : c.skip(8 + 4 * (c.byte(0) & 63), byEtherType(c.uint16(2))),

  // | version, flags | type | length (2) | tunnel (4) | [sequence (2) | number | next] | [words | ... | next] ...
  "GTP-U"(c) {
    const flags = c.byte(0);
    if (flags >> 4 !== 3 || c.byte(1) !== 255) return undefined;
    let size = flags & 7 ? 12 : 8;
    while (flags & 4 && c.byte(size - 1) !== 0) {
      if (c.byte(size) === 0) return unread("damaged GTP-U");
      size += 4 * c.byte(size);
    }
    return c.skip(size, "IP");
  },
};
