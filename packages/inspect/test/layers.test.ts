import { expect, test } from "vitest";
import { bytes } from "../../../test/support/bytes";
import { pcap, pcapng } from "../../../test/support/captures";
import { ethernet, ipv4, LAYERED, nflog, udp } from "../../../test/support/layers";
import {
  FRAGMENT,
  fragmentHeader,
  HOP_BY_HOP,
  makePacket,
  UDP,
} from "../../../test/support/packets";
import { readAll } from "./read";

const packet = makePacket([
  [HOP_BY_HOP, bytes("0000050200000100")],
  [UDP, udp(50001, bytes("cafef00d"))],
]);
const frameOf = async (frame, settings) => (await readAll(pcap([frame], settings))).frames[0];
const onEthernet = (type, body) => ({ link: 1, data: ethernet(type, body) });
const inIPv4 = (...args) => onEthernet("0800", ipv4(...args));
const cases = Object.entries(LAYERED).map(([name, [wrap, via]]) => [name, wrap(packet), via]);

test.each(cases)("%s", async (_, frame, via) => {
  const found = await frameOf(frame);
  expect(found.starts.at(-1)).toBe(frame.data.length - packet.length);
  expect(found.starts).toHaveLength(via?.startsWith("IPv6") ? 2 : 1);
  expect(found.via.at(-1)?.join(" ")).toBe(via);
  expect(found.errors.filter(Boolean)).toEqual([]);
  expect(found.unread).toBeUndefined();
});

test.each(cases)(
  "%s, truncated at any length, is never skipped silently",
  async (_, { link, data }) => {
    const start = data.length - packet.length;
    for (let snap = 1; snap < data.length; snap++) {
      const { starts, errors, unread } = await frameOf({ link, data }, { snap });
      const isFound = starts.at(-1) === start;
      if (snap >= start + 6) expect(isFound, `${snap}`).toBe(true);
      // Only a payload may be truncated without an error.
      expect(Boolean(errors.at(-1) || (!isFound && unread)), `${snap}`).toBe(snap < start + 48);
      if (errors.at(-1)) expect(errors.at(-1).message).toContain("cut by the snap length");
    }
    // The same truncations, but not recorded as such in the capture.
    const cuts = Array.from(data, (_, length) => ({ link, data: data.subarray(0, length) }));
    const { frames } = await readAll(pcapng(cuts));
    for (const { errors } of frames.slice(start + 1).filter(({ starts }) => starts.includes(start)))
      expect(errors.at(-1).code).toBe("TRUNCATED");
    expect(frames).toHaveLength(data.length);
  },
);

test("NFLOG may have only the start of a packet, or none of it", async () => {
  const start = await frameOf(LAYERED.NFLOG[0](packet.subarray(0, 52)));
  expect(start.starts.length).toBe(1);
  expect(start.errors).toEqual([undefined]);
  expect(await frameOf({ link: 239, data: bytes("0a000005 0800 0100 86dd0100") })).toMatchObject({
    holds: "NFLOG without the packet",
    unread: "layer",
  });
});

test("NFLOG at an egress hook has the link-layer header before the packet", async () => {
  const header = "6a0000000001 020000000002 86dd";
  const wrap = nflog(`05000005 0800 0100 86dd0100 1200 1500 ${header} 0000`, true);
  const frame = wrap(Buffer.concat([bytes(header), packet]));
  expect(await frameOf(frame)).toMatchObject({
    starts: [frame.data.indexOf(packet)],
    errors: [undefined],
  });
});

test("netlink in Linux cooked is not mistaken for LLC", async () => {
  const data = bytes(`0000 0338 0000 ${"00".repeat(8)} 0004 aaaa0300`);
  expect(await frameOf({ link: 113, data })).toMatchObject({ holds: "netlink", unread: "layer" });
});

const icmpError = makePacket([[58, Buffer.concat([bytes("0104000000000000"), packet])]]);
const wifi = (head) => ({
  link: 105,
  data: Buffer.concat([bytes(head.replace("A", "00".repeat(20))), packet]),
});

test.each([
  ["a later IPv4 fragment", inIPv4(41, packet, { place: 5 }), 0, "IPv4"],
  [
    "a later IPv6 fragment",
    {
      link: 229,
      data: makePacket([
        [FRAGMENT, fragmentHeader(8, false, 1)],
        [41, packet],
      ]),
    },
    1,
    "IPv6",
  ],
  ["a packet that an ICMP error quotes", { link: 229, data: icmpError }, 1, "IPv6"],
  [
    "a DNS reply to VXLAN's port",
    inIPv4(17, udp(4789, Buffer.alloc(80, 8), 53)),
    0,
    "UDP to port 4789 from a well-known port",
    "layer",
  ],
  ["a DNS query from VXLAN's port", inIPv4(17, udp(53, Buffer.alloc(80, 8), 4789)), 0, "IPv4"],
  [
    "a PIM Register",
    inIPv4(103, Buffer.concat([bytes("2100000000000000"), packet])),
    0,
    "PIM Register",
    "layer",
  ],
  [
    "a tunnel with no length",
    { link: 229, data: makePacket([[41, packet]], { length: 0 }) },
    1,
    "a tunnel whose payload length is 0",
    "layer",
  ],
  [
    "a short pseudowire",
    onEthernet("8847 00010140 600000000001", Buffer.alloc(76)),
    0,
    "MPLS without IP",
    "layer",
  ],
  ["a GTP echo", inIPv4(17, udp(2152, bytes("3201000400000000 00010000"))), 0, "IPv4"],
  ["ARP", onEthernet("0806", Buffer.alloc(28)), 0, "ARP"],
  ["a beacon", wifi("8000 A 0000"), 0, "802.11 without data"],
  ["MACsec", onEthernet("88e5", packet), 0, "EtherType 0x88e5 (MACsec)", "layer"],
  [
    "an unknown EtherType in GRE",
    inIPv4(47, bytes("0000 1234 00")),
    0,
    "EtherType 0x1234",
    "layer",
  ],
  ["Teredo", inIPv4(17, udp(3544, packet)), 0, "UDP port 3544 (Teredo)", "layer"],
  ["ESP", inIPv4(50, packet), 0, "ESP", "layer"],
  ["encrypted 802.11", wifi("0841 A 0000"), 0, "encrypted 802.11", "layer"],
  ["an A-MSDU", wifi("8801 A 0000 8000"), 0, "aggregated 802.11", "layer"],
  [
    "a pseudowire whose MAC starts with a 6",
    onEthernet("8847 00010140 600000000001", Buffer.alloc(200)),
    0,
    "MPLS without IP",
    "layer",
  ],
  [
    "too many layers",
    onEthernet(`${"8100 0001".repeat(40)} 86dd`, packet),
    0,
    "more than 32 layers",
    "layer",
  ],
  ["Frame Relay", { link: 107, data: packet }, 0, "link type 107 (Frame Relay)", "link"],
  ["a cut link header", { link: 1, data: Buffer.alloc(9) }, 0, "a cut Ethernet header", "cut"],
])("the search ends at %s", async (_, frame, count, holds, unread) => {
  expect(await frameOf(frame)).toMatchObject({ starts: { length: count }, holds, unread });
});

test("a packet in a first fragment is truncated, not malformed", async () => {
  const { starts, errors } = await frameOf(inIPv4(41, packet.subarray(0, 56), { place: 0x2000 }));
  expect(starts).toEqual([34]);
  expect(errors).toEqual([undefined]);
});

test("an inner packet ends where its enclosing packet ends", async () => {
  const frame = onEthernet(
    "0800",
    Buffer.concat([ipv4(41, packet.subarray(0, -2)), bytes("cafe")]),
  );
  expect((await frameOf(frame)).errors[0].message).toBe(
    "the payload is shorter than the packet says",
  );
});
