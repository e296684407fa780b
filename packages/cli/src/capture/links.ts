// Where the IPv6 header starts in a frame. The link types are those of tcpdump.org's registry.

export const enum Link {
  BsdLoopback = 0,
  Ethernet = 1,
  /** What some BSDs write for raw IP. */
  OldRaw = 12,
  OpenBsdRaw = 14,
  Raw = 101,
  OpenBsdLoopback = 108,
  LinuxCooked = 113,
  IPv4 = 228,
  IPv6 = 229,
  LinuxCooked2 = 276,
}

/** What `findIPv6` gives in place of an offset. */
export const enum NoIPv6 {
  OtherProtocol = -1,
  UnknownLink = -2,
  Cut = -3,
}

const enum EtherType {
  IPv6 = 0x86dd,
  Vlan = 0x8100,
  OuterVlan = 0x88a8,
  OldOuterVlan = 0x9100,
  PppoeSession = 0x8864,
}

const PPPOE_SIZE = 6;
const PPP_IPV6 = 0x57;

/** `AF_INET6` on Linux, Windows, NetBSD and OpenBSD, FreeBSD, and macOS. */
const FAMILIES: number[] = [10, 23, 24, 28, 30];

const NAMES: Record<number, string | undefined> = {
  6: "Token Ring",
  8: "SLIP",
  9: "PPP",
  10: "FDDI",
  50: "PPP in HDLC",
  51: "PPPoE",
  104: "Cisco HDLC",
  105: "IEEE 802.11",
  107: "Frame Relay",
  117: "pflog",
  119: "IEEE 802.11 with Prism",
  127: "IEEE 802.11 with radiotap",
  192: "PPI",
  195: "IEEE 802.15.4",
  197: "ERF",
  201: "Bluetooth HCI",
  220: "USB",
  230: "IEEE 802.15.4",
  239: "NFLOG",
  253: "netlink",
  258: "PKTAP",
};

export function linkName(link: number): string {
  return `link type ${link}${NAMES[link] ? ` (${NAMES[link]})` : ""}`;
}

/** PPP may shorten its protocol to one byte, which is then odd. */
function afterPpp(frame: Uint8Array, at: number): number {
  const end = at + (frame[at] & 1 ? 1 : 2);
  if (end > frame.length) return NoIPv6.Cut;
  return frame[end - 1] === PPP_IPV6 && (end === at + 1 || frame[at] === 0)
    ? end
    : NoIPv6.OtherProtocol;
}

/** Follows the EtherType at `typeAt`, whose payload starts at `at`, through any VLAN tags. */
function afterEtherType(frame: Uint8Array, typeAt: number, at: number): number {
  for (; at <= frame.length; typeAt = at + 2, at += 4) {
    const type = (frame[typeAt] << 8) | frame[typeAt + 1];
    if (type === EtherType.IPv6) return at;
    if (type === EtherType.PppoeSession) return afterPpp(frame, at + PPPOE_SIZE);
    if (type !== EtherType.Vlan && type !== EtherType.OuterVlan && type !== EtherType.OldOuterVlan)
      return NoIPv6.OtherProtocol;
  }
  return NoIPv6.Cut;
}

/** The offset of a frame's IPv6 header, or a `NoIPv6`. */
export function findIPv6(link: number, frame: Uint8Array): number {
  switch (link) {
    case Link.Ethernet:
      return afterEtherType(frame, 12, 14);
    case Link.LinuxCooked:
      return afterEtherType(frame, 14, 16);
    case Link.LinuxCooked2:
      return afterEtherType(frame, 0, 20);
    case Link.BsdLoopback:
    case Link.OpenBsdLoopback:
      // The family is in the byte order of the machine that captured.
      if (frame.length < 4) return NoIPv6.Cut;
      return FAMILIES.includes(frame[0] | frame[3]) ? 4 : NoIPv6.OtherProtocol;
    case Link.Raw:
    case Link.OldRaw:
    case Link.OpenBsdRaw:
    case Link.IPv4:
      return frame[0] >> 4 === 6 ? 0 : NoIPv6.OtherProtocol;
    case Link.IPv6:
      return 0;
    default:
      return NoIPv6.UnknownLink;
  }
}
