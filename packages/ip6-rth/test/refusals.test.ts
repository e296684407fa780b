import { buildRouting, hmacTlv, parseRouting, readHmacTlv } from "@inet/ip6-rth";
import { parseIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { bytes, expectInetError, failure, hex } from "../../../test/support/bytes";

const [A, B, D] = ["fd00::1", "fd00::2", "fd01::4"].map(parseIP);

test.each([
  ["128 addresses", { type: 0, addresses: Array(128).fill(A) }, "TOO_LONG"],
  ["an IPv4 address", { type: 0, addresses: [bytes("01020304")] }, "BAD_ADDRESS"],
  ["too many segments left", { type: 0, addresses: [A], segmentsLeft: 2 }, "BAD_ARGUMENT"],
  ["a tag in type 0", { type: 0, addresses: [A], tag: 1 }, "BAD_ARGUMENT"],
  ["data in type 0", { type: 0, addresses: [A], data: A }, "BAD_ARGUMENT"],
  ["two addresses in type 2", { type: 2, addresses: [A, B] }, "BAD_ARGUMENT"],
  ["too large a cmprI", { type: 3, addresses: [D, B], destination: A, cmprI: 2 }, "BAD_ARGUMENT"],
  [
    "256 addresses in type 3",
    { type: 3, addresses: Array(256).fill(B), destination: A },
    "BAD_ARGUMENT",
  ],
  ["an empty SRH", { type: 4, addresses: [] }, "BAD_ARGUMENT"],
  [
    "a path that differs from addresses",
    { type: 4, addresses: [A, B], path: [A, B] },
    "BAD_ARGUMENT",
  ],
  ["a padding TLV", { type: 4, addresses: [A], tlvs: [{ type: 4, data: A }] }, "BAD_ARGUMENT"],
  [
    "too many TLVs",
    { type: 4, addresses: [A], tlvs: Array(200).fill({ type: 1, data: A }) },
    "TOO_LONG",
  ],
  ["data of the wrong length", { type: 5, data: A }, "BAD_ARGUMENT"],
  ["null", null, "BAD_ARGUMENT"],
])("buildRouting rejects %s", (_, input, code) => expectInetError(() => buildRouting(input), code));

test.each([
  ["11030001", "BAD_LENGTH", 1],
  ["11040201", "BAD_LENGTH", 1],
  ["11020002", "BAD_SEGMENTS_LEFT", 3],
  ["1102040001", "BAD_LENGTH", 4],
  ["11030300", "BAD_LENGTH", 4],
  ["110303000080", "BAD_LENGTH", 4],
  ["11060000", "TRUNCATED", 40],
])("a header that starts %s throws %s at %i", (start, code, offset) => {
  expectInetError(() => parseRouting(bytes(start.padEnd(80, "0"))), code, offset);
});

const build = (input) => () => buildRouting({ addresses: [A], ...input });
const withTlv = (tlv) => build({ type: 4, tlvs: [tlv] });
const parse = (text, settings) => () => parseRouting(bytes(text), settings);

test.each([
  ...Object.entries({ destination: 3, cmprI: 3, cmprE: 3, path: 4, flags: 4, tag: 4, tlvs: 4 }).map(
    ([field, owner]) => [
      `${field} in type 0`,
      build({ type: 0, [field]: 1 }),
      `only type ${owner} has ${field}`,
    ],
  ),
  ["type 256", build({ type: 256 }), "BAD_ARGUMENT: type must be"],
  ["nextHeader 256", build({ type: 0, nextHeader: 256 }), "BAD_ARGUMENT: nextHeader must be"],
  [
    "addresses that are not an array",
    build({ type: 0, addresses: {} }),
    "addresses must be an array",
  ],
  ["3000 addresses", build({ type: 0, addresses: Array(3000) }), "TOO_LONG: too many addresses"],
  [
    "128 addresses",
    build({ type: 0, addresses: Array(128).fill(A) }),
    "TOO_LONG: the header would take 2056 bytes",
  ],
  [
    "a string as an address",
    build({ type: 0, addresses: [A, "::1"] }),
    "address 1 must be a Uint8Array of 16 bytes",
  ],
  [
    "data in type 0",
    build({ type: 0, data: bytes("00000000") }),
    "type 0 takes addresses, not data",
  ],
  [
    "too large a segmentsLeft",
    build({ type: 0, segmentsLeft: 2 }),
    "segmentsLeft must be a whole number from 0 to 1",
  ],
  ["an empty type 2", build({ type: 2, addresses: [] }), "type 2 takes exactly one address"],
  ["an empty type 3", build({ type: 3, addresses: [] }), "type 3 needs an address"],
  [
    "a string as the destination to build",
    build({ type: 3, destination: "::1" }),
    "destination must be a Uint8Array",
  ],
  ["cmprI 16", build({ type: 3, cmprI: 16 }), "for this destination, cmprI must be"],
  [
    "cmprE without a destination",
    build({ type: 3, cmprE: 1 }),
    "for this destination, cmprE must be",
  ],
  [
    "a path that differs from addresses",
    build({ type: 4, path: [new Uint8Array(16)] }),
    "addresses and path differ",
  ],
  ["flags 256", build({ type: 4, flags: 256 }), "flags must be"],
  ["a negative tag", build({ type: 4, tag: -1 }), "tag must be"],
  [
    "tlvs that are not an array",
    build({ type: 4, tlvs: {} }),
    "BAD_ARGUMENT: tlvs must be an array",
  ],
  ["addresses in type 9", build({ type: 9 }), "type 9 takes data of"],
  ["a null TLV", withTlv(null), "the type of TLV 0 must be"],
  ["a padding TLV", withTlv({ type: 0, data: bytes("") }), "TLV 0 must not be padding"],
  [
    "256 bytes of TLV data",
    withTlv({ type: 9, data: new Uint8Array(256) }),
    "TLV 0 must not be padding",
  ],
  [
    "a negative TLV offset",
    withTlv({ type: 9, data: bytes(""), offset: -1 }),
    "the offset of TLV 0 must be",
  ],
  [
    "an odd length byte",
    parse(`0001000000000000 ${"00".repeat(8)}`),
    "the length byte of a type 0 header must be even, not 1",
  ],
  [
    "a type 2 length of 0",
    parse("0000020000000000"),
    "the length byte of a type 2 header must be 2, not 0",
  ],
  [
    "too many segments left",
    parse(`0002000300000000 ${hex(A)}`),
    "3 segments are left, but the header has 1",
  ],
  [
    "an empty RPL header",
    parse("0000030000000000"),
    "CmprI 0, CmprE 0 and Pad 0 do not fit 8 bytes",
  ],
  [
    "a missing destination",
    parse("000103018800 0000 0000000000000001"),
    "compressed addresses need the packet's destination",
  ],
  [
    "a string as the destination to parse",
    parse("000103018800 0000 0000000000000001", { destination: "::1" }),
    "destination must be a Uint8Array",
  ],
  [
    "too large a last entry",
    parse(`0002040001000000 ${hex(A)}`),
    "last entry 1 needs 40 bytes, but the header has 24",
  ],
  ["a missing hmac", () => hmacTlv(undefined), "BAD_ARGUMENT: hmac must be"],
  ...[0, 9, 40].map((length) => [
    `an hmac of ${length} bytes`,
    () => hmacTlv({ keyId: 1, hmac: new Uint8Array(length) }),
    "BAD_ARGUMENT: hmac must be",
  ]),
  [
    "a negative keyId",
    () => hmacTlv({ keyId: -1, hmac: new Uint8Array(8) }),
    "BAD_ARGUMENT: keyId must be",
  ],
  ...Object.entries({
    "a missing HMAC TLV": undefined,
    "an HMAC TLV without data": { type: 5 },
    "a short HMAC TLV": { type: 5, data: new Uint8Array(6) },
    "another TLV read as HMAC": { type: 6, data: new Uint8Array(14) },
  }).map(([name, tlv]) => [name, () => readHmacTlv(tlv), "BAD_OPTION: an HMAC TLV has type 5"]),
])("the error for %s names its cause", (_, action, cause) =>
  expect(failure(action)).toMatch(cause),
);
