// What each number in a header says about the bytes that follow it.
// biome-ignore-all lint/complexity/useSimpleNumberKeys: the registries give these numbers in hex
import type { LayerName } from "./readers.js";

/**
 * Where a search for IPv6 ended. `holds` and `unread` are as in `Frame`. `isRecognized` means that it
 * ended at a known protocol, which arbitrary bytes are unlikely to do.
 */
export type End = { holds: string; unread?: "link" | "layer" | "cut"; isRecognized?: boolean };

/** The next layer to read, or the end of the search. */
export type Next = LayerName | End;

/** Ends the search at something that is known not to contain IPv6. */
export const noIPv6 = (holds: string): End => ({ holds, isRecognized: true });

/** Ends the search at something unsupported, which may contain IPv6. */
export const unread = (holds: string): End => ({ holds, unread: "layer" });

/** The link types are those of tcpdump.org's registry. */
export const enum Link {
  BsdLoopback = 0,
  Ethernet = 1,
  Ppp = 9,
  Raw = 101,
  Wifi = 105,
  LinuxCooked = 113,
  Radiotap = 127,
  LinuxCooked2 = 276,
}

type Table<Value> = Map<number, Value>;

/** In V8, looking up a sparse integer key is several times faster in a Map than in an object. */
function table<Value>(values: Record<number, Value>): Table<Value> {
  return new Map(Object.entries(values).map(([number, value]) => [Number(number), value]));
}

const LINKS: Table<LayerName> = /* @__PURE__ */ table<LayerName>({
  0: "loopback",
  1: "Ethernet",
  9: "PPP",
  // Some BSDs write 12 or 14 for raw IP.
  12: "IP",
  14: "IP",
  50: "PPP",
  51: "PPPoE",
  101: "IP",
  104: "Cisco HDLC",
  105: "802.11",
  108: "loopback",
  112: "Cisco HDLC",
  113: "Linux cooked",
  127: "radiotap",
  219: "MPLS",
  228: "IP",
  229: "IPv6",
  239: "NFLOG",
  276: "Linux cooked v2",
});

const UNREAD_LINKS: Table<string> = /* @__PURE__ */ table<string>({
  6: "Token Ring",
  8: "SLIP",
  10: "FDDI",
  107: "Frame Relay",
  117: "pflog",
  119: "IEEE 802.11 with Prism",
  192: "PPI",
  195: "IEEE 802.15.4",
  197: "ERF",
  201: "Bluetooth HCI",
  220: "USB",
  230: "IEEE 802.15.4",
  253: "netlink",
  258: "PKTAP",
});

/** The ARPHRD types of Linux devices whose own header follows a cooked one, whatever its protocol says. */
const DEVICES: Table<Next> = /* @__PURE__ */ table<Next>({
  770: { holds: "Frame Relay", unread: "layer" },
  801: "802.11",
  802: { holds: "IEEE 802.11 with Prism", unread: "layer" },
  803: "radiotap",
  824: { holds: "netlink", unread: "layer" },
});

const ETHER_TYPES: Table<LayerName> = /* @__PURE__ */ table<LayerName>({
  0x0800: "IP",
  0x6558: "Ethernet",
  0x8100: "VLAN",
  0x86dd: "IPv6",
  0x880b: "PPP",
  0x8847: "MPLS",
  0x8848: "MPLS",
  0x8864: "PPPoE",
  0x88a8: "VLAN",
  0x9100: "VLAN",
});

/** These are known to carry no IPv6. Any other EtherType may. */
const TYPES_WITHOUT_IPV6: Table<string> = /* @__PURE__ */ table<string>({
  0x0806: "ARP",
  0x0842: "Wake-on-LAN",
  0x2000: "CDP",
  0x8035: "RARP or SLARP",
  0x809b: "AppleTalk",
  0x80f3: "AppleTalk",
  0x8137: "IPX",
  0x8808: "flow control",
  0x8809: "LACP or OAM",
  0x8863: "PPPoE discovery",
  0x888e: "EAPOL",
  0x88a2: "ATA over Ethernet",
  0x88cc: "LLDP",
  0x88f7: "PTP",
  0x8902: "CFM",
  0x9000: "a loop test",
});

const UNREAD_TYPES: Table<string> = /* @__PURE__ */ table<string>({
  0x22eb: "ERSPAN",
  0x22f3: "TRILL",
  0x88be: "ERSPAN",
  0x88e5: "MACsec",
  0x88e7: "PBB",
  0x8926: "VN-Tag",
  0x894f: "NSH",
});

const PPP_PROTOCOLS: Table<LayerName> = /* @__PURE__ */ table<LayerName>({
  0x0021: "IP",
  0x0057: "IPv6",
  0x0281: "MPLS",
  0x0283: "MPLS",
});

const IP_PROTOCOLS: Table<Next> = /* @__PURE__ */ table<Next>({
  4: "IP",
  17: "UDP",
  41: "IPv6",
  47: "GRE",
  50: { holds: "ESP", unread: "layer" },
  51: "AH",
  97: { holds: "EtherIP", unread: "layer" },
  103: "PIM",
  108: { holds: "IPComp", unread: "layer" },
  115: { holds: "L2TP", unread: "layer" },
  137: "MPLS",
  143: "Ethernet",
});

/** Tunnel ports: the layer to read, or the name of an unsupported one. Linux uses 8472 for VXLAN. */
const PORTS: Table<LayerName | [string]> = /* @__PURE__ */ table<LayerName | [string]>({
  1701: ["L2TP"],
  2152: "GTP-U",
  2268: ["AMT"],
  3544: ["Teredo"],
  4341: ["LISP"],
  4500: ["IPsec in UDP"],
  4754: ["GRE in UDP"],
  4789: "VXLAN",
  4790: ["VXLAN-GPE"],
  5072: ["AYIYA"],
  5247: ["CAPWAP"],
  6081: "Geneve",
  6635: ["MPLS in UDP"],
  8472: "VXLAN",
  37008: ["TZSP"],
});

const hex = (number: number): string => `0x${number.toString(16).padStart(4, "0")}`;

/** Ends the search at an unsupported protocol number, with its name if that is known. */
function unsupported(number: string, name?: string): End {
  return name ? { ...unread(`${number} (${name})`), isRecognized: true } : unread(number);
}

export function byLinkType(type: number): Next {
  return (
    LINKS.get(type) ?? {
      ...unsupported(`link type ${type}`, UNREAD_LINKS.get(type)),
      unread: "link",
    }
  );
}

export function byEtherType(type: number): Next {
  const layer = ETHER_TYPES.get(type);
  if (layer) return layer;
  const name = TYPES_WITHOUT_IPV6.get(type);
  return name ? noIPv6(name) : unsupported(`EtherType ${hex(type)}`, UNREAD_TYPES.get(type));
}

/** What follows a Linux cooked header. The protocol is 4 if the frame had a length field. */
export function byCookedTypes(device: number, protocol: number): Next {
  return DEVICES.get(device) ?? (protocol === 4 ? "LLC" : byEtherType(protocol));
}

export function byPppProtocol(protocol: number): Next {
  return (
    PPP_PROTOCOLS.get(protocol) ??
    (protocol >= 0x4000 ? noIPv6("PPP control") : unread(`PPP protocol ${hex(protocol)}`))
  );
}

/** Returns the layer of an IP protocol, or undefined if it is not a tunnel. */
export function byProtocol(protocol: number): Next | undefined {
  return IP_PROTOCOLS.get(protocol);
}

/** Returns the layer of a UDP port, or undefined if it is not a tunnel port. */
export function byPort(port: number): Next | undefined {
  const found = PORTS.get(port);
  return typeof found === "object" ? unsupported(`UDP port ${port}`, found[0]) : found;
}
