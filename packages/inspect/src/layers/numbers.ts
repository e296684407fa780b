// What each number in a header says about the bytes that follow it.
import type { LayerName } from "./table.js";

/** Where a search for IPv6 ends, in the words of a `Frame`. */
export type End = { holds: string; unread?: "link" | "layer" | "cut" };

/** A layer to read, or an end. */
export type Next = LayerName | End;

export const free = (holds: string): End => ({ holds });
export const hiding = (holds: string): End => ({ holds, unread: "layer" });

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

/** V8 looks a sparse number up several times as fast in a map as in an object. */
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
  276: "Linux cooked v2",
});

const OTHER_LINKS: Table<string> = /* @__PURE__ */ table<string>({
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
  239: "NFLOG",
  253: "netlink",
  258: "PKTAP",
});

const ETHER_TYPES: Table<LayerName> = /* @__PURE__ */ table<LayerName>({
  2048: "IP",
  25944: "Ethernet",
  33024: "VLAN",
  34525: "IPv6",
  34827: "PPP",
  34887: "MPLS",
  34888: "MPLS",
  34916: "PPPoE",
  34984: "VLAN",
  37120: "VLAN",
});

/** These are known to carry no IPv6. Any other EtherType may. */
const FREE_TYPES: Table<string> = /* @__PURE__ */ table<string>({
  2054: "ARP",
  2114: "Wake-on-LAN",
  8192: "CDP",
  32821: "RARP or SLARP",
  32923: "AppleTalk",
  33011: "AppleTalk",
  33079: "IPX",
  34824: "flow control",
  34825: "LACP or OAM",
  34915: "PPPoE discovery",
  34958: "EAPOL",
  34978: "ATA over Ethernet",
  35020: "LLDP",
  35063: "PTP",
  35074: "CFM",
  36864: "a loop test",
});

const OTHER_TYPES: Table<string> = /* @__PURE__ */ table<string>({
  8939: "ERSPAN",
  8947: "TRILL",
  35006: "ERSPAN",
  35045: "MACsec",
  35047: "PBB",
  35110: "VN-Tag",
  35151: "NSH",
});

const PPP_PROTOCOLS: Table<LayerName> = /* @__PURE__ */ table<LayerName>({
  33: "IP",
  87: "IPv6",
  641: "MPLS",
  643: "MPLS",
});
const IP_PROTOCOLS: Table<LayerName> = /* @__PURE__ */ table<LayerName>({
  4: "IP",
  17: "UDP",
  41: "IPv6",
  47: "GRE",
  51: "AH",
  103: "PIM",
  137: "MPLS",
  143: "Ethernet",
});
const OTHER_PROTOCOLS: Table<string> = /* @__PURE__ */ table<string>({
  50: "ESP",
  97: "EtherIP",
  108: "IPComp",
  115: "L2TP",
});

/** Linux's own default for VXLAN is 8472. */
const PORTS: Table<LayerName> = /* @__PURE__ */ table<LayerName>({
  2152: "GTP-U",
  4789: "VXLAN",
  6081: "Geneve",
  8472: "VXLAN",
});
const OTHER_PORTS: Table<string> = /* @__PURE__ */ table<string>({
  1701: "L2TP",
  2268: "AMT",
  3544: "Teredo",
  4341: "LISP",
  4500: "IPsec in UDP",
  4754: "GRE in UDP",
  4790: "VXLAN-GPE",
  5072: "AYIYA",
  5247: "CAPWAP",
  6635: "MPLS in UDP",
  37008: "TZSP",
});

const hex = (number: number): string => `0x${number.toString(16).padStart(4, "0")}`;
const withName = (text: string, name?: string): string => (name ? `${text} (${name})` : text);

export function byLinkType(type: number): Next {
  return (
    LINKS.get(type) ?? {
      holds: withName(`link type ${type}`, OTHER_LINKS.get(type)),
      unread: "link",
    }
  );
}

export function byEtherType(type: number): Next {
  const name = FREE_TYPES.get(type);
  return (
    ETHER_TYPES.get(type) ??
    (name ? free(name) : hiding(withName(`EtherType ${hex(type)}`, OTHER_TYPES.get(type))))
  );
}

export function byPppProtocol(protocol: number): Next {
  return (
    PPP_PROTOCOLS.get(protocol) ??
    (protocol >= 0x4000 ? free("PPP control") : hiding(`PPP protocol ${hex(protocol)}`))
  );
}

/** Nothing if the payload is no tunnel. */
export function byProtocol(protocol: number): Next | undefined {
  const name = OTHER_PROTOCOLS.get(protocol);
  return name ? hiding(name) : IP_PROTOCOLS.get(protocol);
}

/** Nothing if the port is no tunnel's. */
export function byPort(port: number): Next | undefined {
  const name = OTHER_PORTS.get(port);
  return name ? hiding(`UDP port ${port} (${name})`) : PORTS.get(port);
}
