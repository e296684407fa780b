import * as inet from "@inet/bytes";
import { expect, test } from "vitest";
import { bytes, failure, guarded, hex } from "../../../test/support/bytes";
import { seeded } from "../../../test/support/random";

const V6 = "20010db8000000000000000000000001";

test("copyBytes agrees with copyWithin and set", () => {
  const random = seeded(2);
  for (let i = 0; i < 300; i++) {
    const [length, to, from, shift] = [random(9), random(8), random(4), random(4)];
    const ours = random.bytes(20);
    const expected = ours.slice().copyWithin(to, shift + from, shift + from + length);
    const split = random(to + 1);
    inet.copyBytes(
      ours.subarray(split),
      to - split,
      ours.subarray(shift, shift + from + length + random(2)),
      from,
      length,
    );
    expect(ours).toEqual(expected);
  }
});

test.each([0, 1, 2, 3, 4])("reverseAddresses turns %d addresses around", (count) => {
  const addresses = Array.from({ length: count }, (_, i) => hex(seeded(i + 1).bytes(16)));
  const view = bytes(`aabb${addresses.join("")}cc`);
  inet.reverseAddresses(view, 2, count);
  expect(hex(view)).toBe(`aabb${addresses.reverse().join("")}cc`);
});

test.each([
  [undefined, 24, "1400000000000000 feffffff 04030201"],
  ["linux32", 16, "10000000 feffffff 04030201"],
  ["darwin", 16, "10000000 feffffff 04030201"],
  ["sunos", 16, "10000000 feffffff 04030201"],
  ["freebsd", 24, "14000000 feffffff 04030201 00000000"],
  ["netbsd", 24, "14000000 feffffff 04030201 00000000"],
  ["openbsd", 24, "14000000 feffffff 04030201 00000000"],
])("the cmsghdr of %s", (platform, space, text) => {
  const head = { length: inet.cmsgLength(4, platform), level: -2, type: 0x01020304 };
  const { view, intact } = guarded(bytes(`eeeeee${text}`).fill(0xee));
  const out = {};
  expect(inet.writeCmsghdr(view, 4, head, platform)).toBe(false);
  expect(inet.readCmsghdr(view, 4, out, platform)).toBe(false);
  expect(inet.writeCmsghdr(view, 3, head, platform)).toBe(true);
  expect(inet.readCmsghdr(view, 3, out, platform)).toBe(true);
  expect(view).toEqual(bytes(`eeeeee${text}`));
  expect(out).toEqual(head);
  expect(intact()).toBe(true);
  expect(inet.cmsgSpace(4, platform)).toEqual(space);
});

test("only 64-bit Linux has a cmsg_len of 8 bytes", () => {
  const out = {};
  inet.readCmsghdr(bytes("01000000 02000000 0000000000000000"), 0, out);
  expect(out.length).toBe(2 ** 33 + 1);
});

test.each([
  [undefined, "0200", "0a00", ""],
  ["linux32", "0200", "0a00", ""],
  ["darwin", "1002", "1c1e", ""],
  ["freebsd", "1002", "1c1c", ""],
  ["netbsd", "1002", "1c18", ""],
  ["openbsd", "1002", "1c18", ""],
  ["sunos", "0200", "1a00", "00000000"],
  ["win32", "0200", "1700", ""],
])("the socket addresses of %s", (platform, start4, start6, end) => {
  const cases = [
    [{ address: bytes("c0000201"), port: 443 }, `${start4} 01bb c0000201 0000000000000000`],
    [
      { address: bytes(V6), port: 443, scopeId: 0xf1020304 },
      `${start6} 01bb 00000000 ${V6} 040302f1 ${end}`,
    ],
  ];
  for (const [fields, text] of cases) {
    expect(inet.writeSockaddr(fields.address, 443, 0xf1020304, platform)).toEqual(bytes(text));
    expect(inet.decodeSockaddr(bytes(text), platform && { platform })).toEqual(fields);
  }
});

test("a header's length counts in 8 bytes, after the first 8", () => {
  expect(inet.headerLength(bytes(`0002${"00".repeat(22)}`))).toBe(24);
});

test("a zone is a name or a number of 1 to 64 characters", () => {
  const zones = ["eth0", "7", "br-1.2_x~", "a".repeat(64)];
  expect([...zones, "", "a b", " a", "a\n", "a".repeat(65), 7].filter(inet.isZone)).toEqual(zones);
});

test.each([
  [
    "a number out of range",
    () => inet.requireUint(8, 7, "a flag"),
    "BAD_ARGUMENT: a flag must be a whole number from 0 to 7",
  ],
  [
    "a header in a plain array",
    () => inet.headerLength([0, 0]),
    "BAD_ARGUMENT: expected a Uint8Array",
  ],
  [
    "a truncated header",
    () => inet.headerLength(bytes("000100")),
    "TRUNCATED at 3: the header needs 16 bytes, but has 3",
  ],
  ["a string passed to toHex", () => inet.toHex("00"), "BAD_ARGUMENT: toHex takes a Uint8Array"],
  [
    "a read out of bounds",
    () => inet.readUint16(bytes("00"), 0),
    "RangeError: expected a Uint8Array with 2 bytes",
  ],
  [
    "an unknown cmsghdr platform",
    () => inet.cmsgSpace(4, "macos"),
    "BAD_PLATFORM: platform must be one of",
  ],
  [
    "an inherited property as a platform",
    () => inet.decodeSockaddr(bytes("00"), { platform: "toString" }),
    "BAD_PLATFORM: a platform is one of linux, linux32",
  ],
  [
    "an array as a platform",
    () => inet.decodeSockaddr(bytes("00"), { platform: ["linux"] }),
    "BAD_PLATFORM",
  ],
  ["a string as a sockaddr", () => inet.decodeSockaddr("00"), "BAD_ARGUMENT: a sockaddr must be"],
  [
    "a truncated sockaddr",
    () => inet.decodeSockaddr(bytes(`0a00${V6}`)),
    "TRUNCATED at 18: the socket address needs 28 bytes, but has 18",
  ],
  [
    "an unknown family",
    () => inet.decodeSockaddr(bytes(`0201${V6}`)),
    "BAD_FAMILY at 0: family 258 is neither",
  ],
  [
    "Linux's family on macOS",
    () => inet.decodeSockaddr(bytes(`100a${V6}`), { platform: "darwin" }),
    "BAD_FAMILY at 1: family 10",
  ],
])("the error for %s names its cause", (_, action, cause) =>
  expect(failure(action)).toMatch(cause),
);

test("requireUint hands its value on", () => expect(inet.requireUint(7, 7, "a flag")).toBe(7));
