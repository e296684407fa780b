import { parsePacket, walkPacket } from "@inet/ip6-packet";
import { expect, test } from "vitest";
import { bytes, disguises, failure, guarded, hex } from "../../../test/support/bytes";
import {
  AH,
  DESTINATION,
  FRAGMENT,
  fragmentHeader,
  HOP_BY_HOP,
  makePacket,
  NOTHING,
  randomPacket,
  UDP,
} from "../../../test/support/packets";
import { seeded } from "../../../test/support/random";

const PADDED = bytes("0000010400000000");
const chain = ({ headers, protocol }) =>
  [...headers.map((one) => `${one.protocol}@${one.offset}`), protocol].join(" ");

test("the fields of the IPv6 header, as views", () => {
  const whole = makePacket([[UDP, [1, 2, 3]]], { first: 0x6abcdef1, hopLimit: 7 });
  for (const input of disguises([...whole, 0xee])) {
    const { source, destination, payload, ...rest } = parsePacket(input);
    expect(rest).toStrictEqual({
      trafficClass: 0xab,
      flowLabel: 0xcdef1,
      hopLimit: 7,
      headers: [],
      protocol: UDP,
      truncated: false,
    });
    expect(hex(source)).toBe(`${"fd".padEnd(31, 0)}9`);
    expect(hex(destination)).toBe(`${"fd".padEnd(31, 0)}1`);
    expect(hex(payload)).toBe("010203");
    expect(payload.buffer).toBe(input.buffer);
  }
});

test("exactly the extension headers of IANA's list are walked, except ESP", () => {
  const isWalked = (protocol) =>
    parsePacket(
      makePacket([
        [protocol, bytes("0000000000000000")],
        [NOTHING, []],
      ]),
    ).headers.length;
  expect([...Array(256).keys()].filter(isWalked)).toEqual([
    0, 43, 44, 51, 60, 135, 139, 140, 253, 254,
  ]);
});

test("AH counts in 4 bytes, and a Fragment header has no length", () => {
  const parts = [
    [AH, bytes(`0004${"00".repeat(22)}`)],
    [FRAGMENT, bytes("00ff000000000000")],
    [DESTINATION, bytes(`0001${"00".repeat(14)}`)],
    [UDP, [7]],
  ];
  expect(chain(parsePacket(makePacket(parts)))).toBe("51@40 44@64 60@72 17");
});

test.each([
  [0, true, "44@40 60@48 17"],
  [65528, false, "44@40 60"],
])("a fragment at %d", (offset, more, expected) => {
  const packet = parsePacket(
    makePacket([
      [FRAGMENT, fragmentHeader(offset, more, 0xfedcba98)],
      [DESTINATION, PADDED],
      [UDP, []],
    ]),
  );
  expect(chain(packet)).toEqual(expected);
  expect(packet.fragment).toEqual({ id: 0xfedcba98, offset, more });
});

test.each([
  ["0000 c204 00011170", 69_992],
  ["0001 00 1e05 c204000000 c204 00011170", 69_984],
])("a jumbogram with the options %s has their length", (options, length) => {
  const whole = makePacket(
    [
      [HOP_BY_HOP, bytes(options)],
      [UDP, new Uint8Array(70_000)],
    ],
    { length: 0 },
  );
  expect(parsePacket(whole)).toMatchObject({ payload: { length }, truncated: false });
  expect(parsePacket(whole.subarray(0, 100)).truncated).toBe(true);
});

test.each([
  ["TCP", [], 6, 80_040],
  ["TCP after an SRH", [[43, bytes(`0002040000000000${"11".repeat(16)}`)]], 6, 80_040],
  ["UDP after another option", [[HOP_BY_HOP, bytes("00001e0400011170")]], UDP, 80_040],
  ["UDP after a short Jumbo option", [[HOP_BY_HOP, bytes("0000c20300011170")]], UDP, 80_040],
  ["UDP after a truncated Jumbo option", [[HOP_BY_HOP, bytes("000000c204000111")]], UDP, 80_040],
  ["ICMPv6", [], 58, 0],
  ["No Next Header", [], NOTHING, 0],
])(
  "without a Jumbo option, length 0 means the rest for TCP and UDP only: %s",
  (_, headers, protocol, length) => {
    const whole = makePacket([...headers, [protocol, new Uint8Array(80_040)]], { length: 0 });
    expect(parsePacket(whole)).toMatchObject({ protocol, payload: { length }, truncated: false });
  },
);

test.each([135, 139, 140, 253, 254])(
  "protocol %i is the payload where it does not fit as a header",
  (protocol) => {
    const fragment = [FRAGMENT, fragmentHeader(0, true, 1)];
    for (const payload of [
      bytes("3bff0000 00000000"),
      Buffer.from("hi"),
      Buffer.alloc(20),
      Buffer.alloc(0),
    ]) {
      const packet = parsePacket(makePacket([fragment, [protocol, payload]]));
      expect(chain(packet)).toBe(`44@40 ${protocol}`);
      expect(hex(packet.payload)).toEqual(hex(payload));
    }
  },
);

test("walkPacket gives the whole headers beside its error", () => {
  const whole = makePacket([
    [HOP_BY_HOP, PADDED],
    [DESTINATION, PADDED],
    [UDP, []],
  ]);
  const { packet, error } = walkPacket(whole.subarray(0, 51));
  expect(chain(packet)).toBe("0@40 60");
  expect(hex(packet.payload)).toBe("110001");
  expect(error.code).toBe("TRUNCATED");
  expect(error.offset).toBe(51);
  expect(walkPacket(whole.subarray(0, 39))).toEqual({
    error: expect.objectContaining({ offset: 39 }),
  });
});

test("cut at every length, a packet throws inside its headers and is marked after them", () => {
  const random = seeded(15);
  for (let i = 0; i < 12; i++) {
    const whole = randomPacket(random);
    const headersEnd = whole.length - parsePacket(whole).payload.length;
    for (let length = 0; length <= whole.length; length++) {
      const { view } = guarded(whole.subarray(0, length));
      if (length < headersEnd)
        expect(failure(() => parsePacket(view))).toMatch(`TRUNCATED at ${length}:`);
      else
        expect(parsePacket(view)).toMatchObject({
          truncated: length < whole.length,
          payload: { length: length - headersEnd },
        });
    }
  }
});

const withOptions = (text, length) =>
  makePacket(
    [
      [HOP_BY_HOP, bytes(text)],
      [UDP, new Uint8Array(30)],
    ],
    { length },
  );

test.each([
  ["a string", "60", "BAD_ARGUMENT: expected a Uint8Array"],
  ["IPv4", bytes("45"), "BAD_TYPE at 0: the IP version is 4, not 6"],
  [
    "a truncated IPv6 header",
    bytes("6000"),
    "TRUNCATED at 2: the IPv6 header needs 40 bytes, but the packet has 2",
  ],
  [
    "a truncated extension header",
    withOptions("0002000000000000", 9),
    "TRUNCATED at 49: header 0 needs 24 bytes, but the packet has 9 left",
  ],
  [
    "one byte of an extension header",
    withOptions("0002000000000000", 1),
    "TRUNCATED at 41: header 0 needs 8 bytes, but the packet has 1 left",
  ],
  [
    "a payload length of 0",
    makePacket(
      [
        [HOP_BY_HOP, PADDED],
        [58, PADDED],
      ],
      { length: 0 },
    ),
    "TRUNCATED at 40: header 0 needs 8 bytes, but the payload length is 0",
  ],
])("the error for %s names its cause", (_, input, cause) =>
  expect(failure(() => parsePacket(input))).toMatch(cause),
);
