import {
  describeChain,
  dissect,
  explainIP,
  guessKind,
  parseHexDump,
  readCapture,
} from "@inet/inspect";
import { expect, test } from "vitest";
import { bytes, expectInetError } from "../../../test/support/bytes";
import { rawPcap } from "../../../test/support/captures";
import { ethernet, ipv4, LAYERED } from "../../../test/support/layers";
import { HOP_BY_HOP, makePacket, randomPacket, UDP } from "../../../test/support/packets";
import { seeded } from "../../../test/support/random";

const withOptions = (text) =>
  makePacket([
    [HOP_BY_HOP, bytes(text)],
    [UDP, new Uint8Array(8)],
  ]);
const sound = withOptions("0000050200000100");

test("readCapture and dissect find the same error at the same offset", async () => {
  const random = seeded(24);
  const packets = Array.from({ length: 1500 }, () => {
    const packet = randomPacket(random);
    packet[40 + random(30)] = random.pick([0, 4, 5, 0xc2, 0xc9, random(256)]);
    return packet;
  });
  const codes = new Set();
  for await (const {
    bytes: frame,
    parsed: [one],
  } of readCapture(rawPcap([withOptions("0000050400000000"), ...packets]))) {
    const drawn = dissect("packet", frame);
    expect(drawn.error).toEqual(one.error);
    expect(drawn).toEqual(dissect("packet", one));
    codes.add(one.error?.code);
  }
  expect([...codes]).toEqual(
    expect.arrayContaining([undefined, "BAD_LENGTH", "OVERRUN", "TRUNCATED"]),
  );
});

test("a truncated header is reported as truncated, not as an error caused by the missing bytes", () => {
  expect(dissect("options", bytes("3a0005")).error).toMatchObject({ code: "TRUNCATED", offset: 3 });
});

test("the message for a missing setting suits a program, the command and the playground", () => {
  const { fields } = dissect("routing", bytes("00010302fe5000000203010000000000"));
  expect(fields.find(({ name }) => name === "address 0").meaning).toBe(
    "the first 15 bytes need the packet's destination",
  );
  expect(dissect("cmsg", bytes("10000000 29000000 2f000000 09000000")).error.message).toMatch(
    /is linux the right platform\?$/,
  );
});

const tcp = ipv4(6, Buffer.alloc(40));

test.each([
  [
    "IPv4 in Ethernet",
    ethernet("0800", tcp),
    "this is an Ethernet frame that holds IPv4, not IPv6",
  ],
  [
    "IPv4 with a MAC address that starts with 6",
    ethernet("0800", tcp).fill(0x60, 0, 1),
    "this is an Ethernet frame that holds IPv4, not IPv6",
  ],
  [
    "ARP in a VLAN",
    ethernet("8100 0005 0806", Buffer.alloc(28)),
    "this is an Ethernet frame that holds ARP, not IPv6",
  ],
  [
    "IPv4 on loopback",
    Buffer.concat([bytes("02000000"), tcp]),
    "this is a loopback frame that holds IPv4, not IPv6",
  ],
  [
    "ARP with a MAC address that starts with 6",
    ethernet("0806", Buffer.alloc(28, 9)).fill(0x6c, 0, 1),
    "this is an Ethernet frame that holds ARP, not IPv6",
  ],
  [
    "LLC",
    ethernet("0026 424203", Buffer.alloc(43)),
    "this is an Ethernet frame that holds LLC, not IPv6",
  ],
  [
    "arbitrary data",
    Buffer.alloc(50, 0x12),
    "the bytes start with neither an IPv6 header nor a link's header that leads to one",
  ],
  [
    "MACsec",
    ethernet("88e5", Buffer.alloc(28)),
    "this is an Ethernet frame that holds EtherType 0x88e5 (MACsec), not IPv6",
  ],
  [
    "a truncated IPv4 header",
    ethernet("0800", tcp).subarray(0, 20),
    "this is an Ethernet frame that holds a cut IPv4 header, not IPv6",
  ],
  ["bare IPv4", tcp, "the IP version is 4, not 6"],
])("%s is reported as not IPv6", (_, input, message) => {
  expect(dissect("packet", input)).toEqual({
    fields: [],
    error: { code: "BAD_TYPE", message, offset: 0 },
  });
});

test.each([
  ["PPP", LAYERED.PPP[0](sound).data, 2],
  ["Cisco HDLC", LAYERED["Cisco HDLC"][0](sound).data, 4],
  ["radiotap", LAYERED.radiotap[0](sound).data, 40],
  ["a tunnel", LAYERED.VXLAN[0](sound).data, 64],
  [
    "a MAC address that starts with a 6, and a checksum",
    Buffer.concat([ethernet("86dd", sound).fill(0x60, 0, 1), bytes("01020304")]),
    14,
  ],
])("a packet is found behind %s", (_, input, offset) => {
  const { fields, error } = dissect("packet", input);
  expect(fields[1]).toMatchObject({ offset, starts: "IPv6" });
  expect(error).toBeUndefined();
});

test.each([
  ["a complete packet", sound, "packet", true],
  ["a truncated packet", sound.subarray(0, 50), "packet", false],
  ["an options header", bytes("3a00050200000100"), "options", false],
  ["a Routing header", bytes(`3b02040000000000${"11".repeat(16)}`), "routing", false],
  ["a control message", bytes("18000000000000002900000036000000 3a00050200000100"), "cmsg", false],
])("guessKind identifies %s", (_, input, kind, isSure) =>
  expect(guessKind(input)).toEqual({ kind, isSure }),
);

test("a prefix's rows end with those of its address", () => {
  const rows = explainIP({ address: bytes("0a010203"), prefix: 8 });
  expect(rows.slice(1, 3)).toEqual([
    { label: "network", value: "10.0.0.0/8" },
    { label: "mask", value: "255.0.0.0" },
  ]);
  expect(rows.filter(({ nested }) => nested).map(({ label }) => label)).toEqual([
    "family",
    "mapped",
    "class",
    "hex",
    "number",
    "classful",
  ]);
});

test.each([
  ["dissect with an unknown kind", () => dissect("header", sound), "BAD_ARGUMENT"],
  ["dissect with a string", () => dissect("packet", "6000"), "BAD_ARGUMENT"],
  [
    "dissect with an object as a header",
    () => dissect("options", { bytes: sound }),
    "BAD_ARGUMENT",
  ],
  [
    "dissect with a string destination",
    () => dissect("routing", sound, { destination: "::1" }),
    "BAD_ARGUMENT",
  ],
  ["dissect with an unknown platform", () => dissect("cmsg", sound, "macos"), "BAD_PLATFORM"],
  ["guessKind with a string", () => guessKind("60"), "BAD_ARGUMENT"],
  ["describeChain with bytes", () => describeChain(sound), "BAD_ARGUMENT"],
  ["explainIP with a string", () => explainIP("::1"), "BAD_ADDRESS"],
  [
    "explainIP with an IPv4 /33",
    () => explainIP({ address: bytes("0a000000"), prefix: 33 }),
    "BAD_CIDR",
  ],
  ["parseHexDump with bytes", () => parseHexDump(sound), "BAD_ARGUMENT"],
  ["parseHexDump with an odd number of digits", () => parseHexDump("3a0"), "BAD_HEX"],
  ["parseHexDump with more than 1 MiB", () => parseHexDump("00".repeat(2 ** 19 + 1)), "TOO_LONG"],
])("%s throws the right code", (_, call, code) => expectInetError(call, code));
