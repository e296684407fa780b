// Frames of each link and tunnel, with and without their optional fields, from their standards' diagrams.
import { bytes } from "./bytes";
import { fragmentHeader, makePacket } from "./packets";

const join = (head, body) => Buffer.concat([bytes(head), body]);
const hex16 = (number) => number.toString(16).padStart(4, "0");

export const ethernet = (type, body) => join(`020000000001 020000000002 ${type}`, body);

export function ipv4(protocol, body, { options = "", place = 0, isOffloaded = false } = {}) {
  const size = 20 + options.length / 2;
  const length = hex16(isOffloaded ? 0 : size + body.length);
  const rest = `0001 ${hex16(place)} ${hex16(0x4000 + protocol)} 0000 c0000201 c0000202 ${options}`;
  return join(`4${(size / 4).toString(16)}00 ${length} ${rest}`, body);
}

export const udp = (port, body, source = 50000) =>
  join(`${hex16(source)} ${hex16(port)} ${hex16(8 + body.length)} 0000`, body);

const ipv6 = (...parts) =>
  makePacket(parts, { source: "fd00::aa", destination: "fd00::bb", hopLimit: 9 });
const onEthernet = (packet) => ({
  link: 1,
  data: ethernet(packet[0] >> 4 === 4 ? "0800" : "86dd", packet),
});
const link = (type, head) => (packet) => ({ link: type, data: join(head, packet) });
const gre = (head) => (packet) => onEthernet(ipv4(47, join(head, packet)));
const inUdp = (port, head) => (packet) => onEthernet(ipv4(17, udp(port, join(head, packet))));

const gtp = (flags, optional) => (packet) =>
  inUdp(
    2152,
    `${flags}ff ${hex16(bytes(optional).length + packet.length)} 00000001 ${optional}`,
  )(packet);

/** The packet is the last attribute, after those in `head`. */
export const nflog = (head, isLittle) => (packet) => {
  const attribute = Buffer.from(bytes(`${hex16(4 + packet.length)} 0009`));
  if (isLittle) attribute.swap16();
  const padding = Buffer.alloc(-packet.length & 3);
  return { link: 239, data: Buffer.concat([bytes(head), attribute, packet, padding]) };
};

const MAC = "020000000001";
const INNER_ETHERNET = `${MAC} ${MAC} 86dd`;
const SNAP = "aaaa03 000000 86dd";
const wifi = (control, rest = "") => `${control} 0000 ${MAC} ${MAC} ${MAC} 0000 ${rest} ${SNAP}`;
const RADIOTAP = `0000 0800 00000000 ${wifi("0801")}`;
const SRH = bytes(`0002040000000000 fd00${"00".repeat(13)}bb`);

/** For each, how an IPv6 packet is put into a frame, and the layers that it is then tunnelled in. */
export const LAYERED = {
  PPP: [link(9, "0057")],
  "PPP with address and control": [link(9, "ff03 0057")],
  "PPP with a short protocol": [link(9, "57")],
  "PPP in HDLC": [link(50, "ff03 0057")],
  "Cisco HDLC": [link(104, "0f00 86dd")],
  "Cisco HDLC under PPP's link type": [link(50, "8f00 86dd")],
  "802.11": [link(105, wifi("0801"))],
  "802.11 with QoS": [link(105, wifi("8802", "0000"))],
  "802.11 with four addresses, QoS and HT": [link(105, wifi("8883", `${MAC} 0000 00000000`))],
  radiotap: [link(127, `0000 0800 00000000 ${wifi("0801")}`)],
  "radiotap with two words of bits, a timer and padding": [
    link(
      127,
      `0000 1900 03000080 00000000 00000000 ${"00".repeat(8)} 20 ${wifi("8801", "0000 0000")}`,
    ),
  ],
  "LLC/SNAP": [
    (packet) => ({ link: 1, data: ethernet(`${hex16(8 + packet.length)} ${SNAP}`, packet) }),
  ],
  "LLC/SNAP in Linux cooked": [link(113, `0000 0001 0006 ${MAC}0000 0004 ${SNAP}`)],
  "radiotap in Linux cooked": [link(113, `0000 0323 0000 ${MAC}0000 0004 ${RADIOTAP}`)],
  "radiotap in Linux cooked v2": [
    link(276, `0004 0000 00000002 0323 00 00 ${MAC}0000 ${RADIOTAP}`),
  ],
  NFLOG: [nflog("0a000005 0800 0100 86dd0100 0700 0a00 613a0000", true)],
  "NFLOG without an EtherType": [nflog("0a000005 0800 0100 00000300", true)],
  "NFLOG of a bridge": [nflog("07000005 0800 0100 86dd0200", true)],
  "6in4 in NFLOG": [
    (packet) => nflog("02000005 0800 0100 08000100", true)(ipv4(41, packet)),
    "IPv4",
  ],
  MPLS: [link(1, `${MAC} ${MAC} 8847 00002140`)],
  "three MPLS labels in PPP": [link(9, "ff03 0281 00064040 00065040 00066140")],
  "6in4": [(packet) => onEthernet(ipv4(41, packet)), "IPv4"],
  "6in4 with options, on a raw link": [
    (packet) => ({ link: 101, data: ipv4(41, packet, { options: "01010100" }) }),
    "IPv4",
  ],
  "6in4 under offload": [(packet) => onEthernet(ipv4(41, packet, { isOffloaded: true })), "IPv4"],
  "6in4 in 4in4, on loopback": [
    (packet) => link(0, "02000000")(ipv4(4, ipv4(41, packet))),
    "IPv4 IPv4",
  ],
  "6in4 behind AH": [
    (packet) => onEthernet(ipv4(51, join(`2904 0000 ${"01".repeat(20)}`, packet))),
    "IPv4 AH",
  ],
  "6in6": [(packet) => onEthernet(ipv6([41, packet])), "IPv6"],
  "6in4in6 behind a Fragment header": [
    (packet) => onEthernet(ipv6([44, fragmentHeader(0, false, 7)], [4, ipv4(41, packet)])),
    "IPv6 IPv4",
  ],
  "Ethernet behind an SRH": [
    (packet) => onEthernet(ipv6([43, SRH], [143, join(INNER_ETHERNET, packet)])),
    "IPv6 Ethernet",
  ],
  GRE: [gre("0000 86dd"), "IPv4 GRE"],
  "GRE with checksum, key and sequence": [gre("b000 86dd 00000000 00000007 00000001"), "IPv4 GRE"],
  "GRE with Ethernet and a VLAN": [
    gre(`2000 6558 00000007 ${MAC} ${MAC} 8100 0005 86dd`),
    "IPv4 GRE Ethernet VLAN",
  ],
  "PPTP's GRE": [gre("3081 880b 0000 0001 00000001 00000001 ff03 0057"), "IPv4 GRE PPP"],
  "GRE in IPv6": [(packet) => onEthernet(ipv6([47, join("0000 86dd", packet)])), "IPv6 GRE"],
  VXLAN: [inUdp(4789, `08000000 00000100 ${INNER_ETHERNET}`), "IPv4 UDP VXLAN Ethernet"],
  "VXLAN in IPv6": [
    (packet) =>
      onEthernet(ipv6([17, udp(4789, join(`08000000 00000100 ${INNER_ETHERNET}`, packet))])),
    "IPv6 UDP VXLAN Ethernet",
  ],
  Geneve: [inUdp(6081, "0000 86dd 00000100"), "IPv4 UDP Geneve"],
  "Geneve with an option and Ethernet": [
    inUdp(6081, `0200 6558 00000100 ffff0101 00000000 ${INNER_ETHERNET}`),
    "IPv4 UDP Geneve Ethernet",
  ],
  "GTP-U": [gtp("30", ""), "IPv4 UDP GTP-U"],
  "GTP-U with a sequence number": [gtp("32", "0001 00 00"), "IPv4 UDP GTP-U"],
  "GTP-U with two extension headers": [gtp("34", "0000 00 85 011001c0 01000100"), "IPv4 UDP GTP-U"],
};
