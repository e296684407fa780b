import * as cmsg from "@inet/cmsg";
import { expect, test } from "vitest";
import { bytes, disguises, failure, guarded, hex } from "../../../test/support/bytes";
import { PLATFORMS, randomMessages } from "../../../test/support/headers";
import { seeded } from "../../../test/support/random";

const { buildControl, CMSG_DATA, CMSG_FIRSTHDR, CMSG_LEN, CMSG_NXTHDR, CMSG_SPACE, parseControl } =
  cmsg;
const MESSAGES = [
  { level: 41, type: 52, data: bytes("09") },
  { level: -2, type: 0x01020304, data: bytes("") },
];
const NARROW = "0d000000 29000000 34000000 09000000 0c000000 feffffff 04030201";
const BSD =
  "11000000 29000000 34000000 00000000 0900000000000000 10000000 feffffff 04030201 00000000";
const LINUX =
  "1100000000000000 29000000 34000000 0900000000000000 1000000000000000 feffffff 04030201";

test.each([
  [undefined, LINUX],
  ["linux", LINUX],
  ["linux32", NARROW],
  ["darwin", NARROW],
  ["sunos", NARROW],
  ["freebsd", BSD],
  ["netbsd", BSD],
  ["openbsd", BSD],
])("the layout of %s", (platform, text) => {
  expect(buildControl(MESSAGES, { platform })).toEqual(bytes(text));
  expect(parseControl(bytes(text), { platform })).toMatchObject(MESSAGES);
});

test.each(PLATFORMS)("on %s, the macros and parseControl find what was built", (platform) => {
  const random = seeded(5);
  for (let i = 0; i < 60; i++) {
    const messages = randomMessages(random);
    const { view } = guarded(buildControl(messages, { platform }));
    const walked = [];
    for (let one = CMSG_NXTHDR(view, null, platform); one; one = CMSG_NXTHDR(view, one, platform)) {
      walked.push({ data: CMSG_DATA(one, platform), offset: one.byteOffset - view.byteOffset });
    }
    expect(parseControl(view, { platform })).toEqual(
      messages.map((one, n) => ({ ...one, offset: walked[n].offset })),
    );
    expect(walked.map(({ data }) => data)).toEqual(messages.map(({ data }) => data));
  }
});

test("a buffer that is cut at any length is refused, unless only padding is missing", () => {
  const whole = bytes(LINUX);
  for (let length = 1; length < whole.length; length++) {
    const cut = whole.subarray(0, length);
    if (length >= 17 && length <= 24) expect(parseControl(cut)).toHaveLength(1);
    else expect(failure(() => parseControl(cut))).toMatch(`TRUNCATED at ${length}:`);
  }
});

test("unused space is not a message, and any kind of Uint8Array will do", () => {
  for (const room of [3, 40]) {
    for (const control of disguises(bytes(LINUX + "00".repeat(room))))
      expect(parseControl(control)).toHaveLength(2);
  }
});

test("C's way of filling a buffer works", () => {
  const control = new Uint8Array(CMSG_SPACE(1) + CMSG_SPACE(0));
  const first = CMSG_FIRSTHDR(control);
  expect(CMSG_DATA(first)).toHaveLength(24);
  expect(CMSG_NXTHDR(control, first)).toBe(null);
  cmsg.writeCmsghdr(first, 0, { ...MESSAGES[0], length: CMSG_LEN(1) });
  CMSG_DATA(first).set([9]);
  cmsg.writeCmsghdr(CMSG_NXTHDR(control, first), 0, { ...MESSAGES[1], length: CMSG_LEN(0) });
  expect(hex(control)).toBe(hex(bytes(LINUX)));
});

test("the macros return null for an invalid message", () => {
  const control = bytes(LINUX);
  const results = [
    CMSG_FIRSTHDR(control.subarray(0, 15)),
    CMSG_FIRSTHDR("text"),
    CMSG_NXTHDR(control, control.slice()),
    CMSG_NXTHDR(control.subarray(8), control),
    CMSG_NXTHDR(control, undefined),
    CMSG_NXTHDR(null, control),
    CMSG_DATA(control.subarray(0, 16)),
    CMSG_DATA(control.subarray(0, 3)),
    CMSG_DATA(bytes(`0f${"00".repeat(20)}`)),
  ];
  expect(results).toEqual(Array(9).fill(null));
});

const withLength = (length) => () => parseControl(bytes(`${length} 29000000 34000000`));
const withMessage = (fields) => () =>
  buildControl([MESSAGES[0], fields && { ...MESSAGES[0], ...fields }]);

test.each([
  ["a short cmsg_len", withLength("0f00000000000000"), "BAD_LENGTH at 0: cmsg_len cannot be 15"],
  ["a cmsg_len of 0", withLength("0000000000000000"), "BAD_LENGTH at 0: cmsg_len cannot be 0"],
  [
    "a cmsg_len above 32 bits",
    withLength("1000000001000000"),
    "BAD_LENGTH at 0: cmsg_len cannot be 4294967312",
  ],
  [
    "a truncated message",
    () => parseControl(bytes(LINUX).subarray(0, 30)),
    "TRUNCATED at 30: the message at 24 needs 16 bytes, but has 6",
  ],
  ["a plain array as the buffer", () => parseControl([]), "BAD_ARGUMENT: control must be"],
  [
    "messages that are not an array",
    () => buildControl({}),
    "BAD_ARGUMENT: messages must be an array",
  ],
  ...Object.entries({
    "a null message": null,
    "a level above 31 bits": { level: 2 ** 31 },
    "a bigint level": { level: 1n },
    "a fractional type": { type: 0.5 },
    "data in a plain array": { data: [1] },
  }).map(([name, fields]) => [name, withMessage(fields), "BAD_ARGUMENT: message 1 needs"]),
  ...[-1, 0.5, 2 ** 31].map((length) => [
    `the length ${length}`,
    () => CMSG_SPACE(length),
    "RangeError: length must be",
  ]),
  ...["macos", "win32", null].flatMap((platform) => [
    [
      `CMSG_LEN on ${platform}`,
      () => CMSG_LEN(4, platform),
      "BAD_PLATFORM: platform must be one of",
    ],
    [
      `cmsgTypesFor(${platform})`,
      () => cmsg.cmsgTypesFor(platform),
      "BAD_PLATFORM: platform must be one of",
    ],
  ]),
])("the error for %s names its cause", (_, action, cause) =>
  expect(failure(action)).toMatch(cause),
);

// From each system's netinet/in6.h or in.h.
test.each([
  ["linux", [50, 52, 54, 55, 57, 59, 67, 5]],
  ["linux32", [50, 52, 54, 55, 57, 59, 67, 5]],
  ["darwin", [46, 47, 49, 57, 51, 50, 36, 24]],
  ["freebsd", [46, 47, 49, 35, 51, 50, 61, 24]],
  ["netbsd", [46, 47, 49, 35, 51, 50, 61, 24]],
  ["openbsd", [46, 47, 49, 35, 51, 50, 61, 24]],
  ["sunos", [11, 12, 14, 17, 16, 15, 38, undefined]],
])("the message types of %s", (platform, numbers) => {
  const names = "PKTINFO HOPLIMIT HOPOPTS RTHDRDSTOPTS RTHDR DSTOPTS TCLASS 2292RTHDR".split(" ");
  expect(names.map((name) => cmsg.cmsgTypesFor(platform)[`IPV6_${name}`])).toEqual(numbers);
});

test.each([
  ["linux", 3, 4],
  ["darwin", 22, 23],
  ["freebsd", 22, 23],
  ["netbsd", 22, 23],
  ["openbsd", undefined, undefined],
  ["sunos", undefined, undefined],
])("the RFC 2292 option types of %s are %s and %s", (platform, hopByHop, destination) => {
  const types = cmsg.cmsgTypesFor(platform);
  expect(types.IPV6_2292HOPOPTS).toBe(hopByHop);
  expect(types.IPV6_2292DSTOPTS).toBe(destination);
});
