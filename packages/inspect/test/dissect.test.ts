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

test("a capture and a drawing find the same damage, in the same place", async () => {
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
    expect([drawn.error, drawn]).toEqual([one.error, dissect("packet", one)]);
    codes.add(one.error?.code);
  }
  expect([...codes]).toEqual(
    expect.arrayContaining([undefined, "BAD_LENGTH", "OVERRUN", "TRUNCATED"]),
  );
});

test("a header that is cut is called that, and not what the missing bytes would have made of it", () => {
  expect(dissect("options", bytes("3a0005")).error).toMatchObject({ code: "TRUNCATED", offset: 3 });
});

test("a missing setting is named in words that fit a program, the command and the playground", () => {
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
  [ethernet("0800", tcp), "this is an Ethernet frame that holds IPv4, not IPv6"],
  [ethernet("0800", tcp).fill(0x60, 0, 1), "this is an Ethernet frame that holds IPv4, not IPv6"],
  [
    ethernet("8100 0005 0806", Buffer.alloc(28)),
    "this is an Ethernet frame that holds ARP, not IPv6",
  ],
  [Buffer.concat([bytes("02000000"), tcp]), "this is a loopback frame that holds IPv4, not IPv6"],
  [
    ethernet("0806", Buffer.alloc(28, 9)).fill(0x6c, 0, 1),
    "this is an Ethernet frame that holds ARP, not IPv6",
  ],
  [ethernet("0026 424203", Buffer.alloc(43)), "this is an Ethernet frame that holds LLC, not IPv6"],
  [
    Buffer.alloc(50, 0x12),
    "the bytes start with neither an IPv6 header nor a link's header that leads to one",
  ],
  [tcp, "the IP version is 4, not 6"],
])("what is no IPv6 packet is named: %#", (input, message) => {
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
  expect([fields[1], error]).toMatchObject([{ offset, starts: "IPv6" }, undefined]);
});

test.each([
  [sound, "packet", true],
  [sound.subarray(0, 50), "packet", false],
  [bytes("3a00050200000100"), "options", false],
  [bytes(`3b02040000000000${"11".repeat(16)}`), "routing", false],
  [bytes("18000000000000002900000036000000 3a00050200000100"), "cmsg", false],
])("guess %#", (input, kind, isSure) => expect(guessKind(input)).toEqual({ kind, isSure }));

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
  [() => dissect("header", sound), "BAD_ARGUMENT"],
  [() => dissect("packet", "6000"), "BAD_ARGUMENT"],
  [() => dissect("options", { bytes: sound }), "BAD_ARGUMENT"],
  [() => dissect("routing", sound, { destination: "::1" }), "BAD_ARGUMENT"],
  [() => dissect("cmsg", sound, "macos"), "BAD_PLATFORM"],
  [() => guessKind("60"), "BAD_ARGUMENT"],
  [() => describeChain(sound), "BAD_ARGUMENT"],
  [() => explainIP("::1"), "BAD_ADDRESS"],
  [() => explainIP({ address: bytes("0a000000"), prefix: 33 }), "BAD_CIDR"],
  [() => parseHexDump(sound), "BAD_ARGUMENT"],
  [() => parseHexDump("3a0"), "BAD_HEX"],
  [() => parseHexDump("00".repeat(2 ** 19 + 1)), "TOO_LONG"],
])("refusal %# has its code", (call, code) => expectInetError(call, code));
