import { buildRouting, hmacTlv, parseRouting, readHmacTlv } from "@inet/ip6-rth";
import { expect, test } from "vitest";
import { bytes, failure, hex } from "../../../test/support/bytes";
import { randomRouting } from "../../../test/support/headers";
import { seeded } from "../../../test/support/random";

const ADDRESS = "fd000000000000000000000000000001";
const destination = bytes(ADDRESS);
const addresses = [destination];

test("building what was parsed gives the same bytes, for every type", () => {
  const random = seeded(9);
  for (let i = 0; i < 500; i++) {
    const input =
      i % 9 ? randomRouting(random) : { type: random.pick([1, 5, 255]), data: random.bytes(12) };
    const header = buildRouting(input);
    expect(hex(buildRouting(parseRouting(header, input)))).toBe(hex(header));
  }
});

test.each([
  ["RPL with more padding than it needs", "3b020301 0ff00000 02 000000000000000000000000000000"],
  ["an SRH with padding before a TLV", `3b030400 00000000 ${ADDRESS} 040100 7c01aa 0400`],
])("%s is built again as it was", (_, text) => {
  expect(buildRouting(parseRouting(bytes(text), { destination }))).toEqual(bytes(text));
});

test("only a compressed header keeps a copy of the destination", () => {
  const parse = (input) =>
    parseRouting(buildRouting({ type: 3, addresses, ...input }), { destination });
  expect(parse({})).not.toHaveProperty("destination");
  expect(parse({ destination }).destination).toEqual(destination);
  expect(parse({ destination }).destination).not.toBe(destination);
});

test.each([3, 8, 16, 23])("a pad of %d does not fit, and gives way to the least", (pad) => {
  expect(hex(buildRouting({ type: 3, addresses, destination, pad }))).toBe(
    "00010301ff7000000100000000000000",
  );
});

test.each([
  [false, 8, "0000"],
  [true, 32, "8000"],
])(
  "an HMAC TLV with the D flag %s and %d bytes starts at a multiple of 8",
  (skipDestination, length, flags) => {
    const fields = { keyId: 0xf1020304, hmac: new Uint8Array(length).fill(7), skipDestination };
    const header = buildRouting({
      type: 4,
      addresses,
      tlvs: [{ type: 124, data: bytes("") }, hmacTlv(fields)],
    });
    expect(header.subarray(24)).toEqual(
      bytes(`7c00 040400000000 05${hex([6 + length])} ${flags} f1020304 ${hex(fields.hmac)}`),
    );
    expect(readHmacTlv(parseRouting(header).tlvs[1])).toEqual(fields);
  },
);

const build = (input) => () => buildRouting({ addresses, ...input });
const withTlv = (tlv) => build({ type: 4, tlvs: [tlv] });
const parse = (text, settings) => () => parseRouting(bytes(text), settings);

test.each([
  ...Object.entries({ destination: 3, cmprI: 3, cmprE: 3, path: 4, flags: 4, tag: 4, tlvs: 4 }).map(
    ([field, owner]) => [build({ type: 0, [field]: 1 }), `only type ${owner} has ${field}`],
  ),
  [build({ type: 256 }), "BAD_ARGUMENT: type must be"],
  [build({ type: 0, nextHeader: 256 }), "BAD_ARGUMENT: nextHeader must be"],
  [build({ type: 0, addresses: {} }), "addresses must be an array"],
  [build({ type: 0, addresses: Array(3000) }), "TOO_LONG: too many addresses"],
  [
    build({ type: 0, addresses: Array(128).fill(destination) }),
    "TOO_LONG: the header would take 2056 bytes",
  ],
  [
    build({ type: 0, addresses: [destination, "::1"] }),
    "address 1 must be a Uint8Array of 16 bytes",
  ],
  [build({ type: 0, data: bytes("00000000") }), "type 0 takes addresses, not data"],
  [build({ type: 0, segmentsLeft: 2 }), "segmentsLeft must be a whole number from 0 to 1"],
  [build({ type: 2, addresses: [] }), "type 2 takes exactly one address"],
  [build({ type: 3, addresses: [] }), "type 3 needs an address"],
  [build({ type: 3, destination: "::1" }), "destination must be a Uint8Array"],
  [build({ type: 3, cmprI: 16 }), "for this destination, cmprI must be"],
  [build({ type: 3, cmprE: 1 }), "for this destination, cmprE must be"],
  [build({ type: 4, path: [new Uint8Array(16)] }), "addresses and path disagree"],
  [build({ type: 4, flags: 256 }), "flags must be"],
  [build({ type: 4, tag: -1 }), "tag must be"],
  [build({ type: 4, tlvs: {} }), "BAD_ARGUMENT: tlvs must be an array"],
  [build({ type: 9 }), "type 9 takes no addresses"],
  [withTlv(null), "the type of TLV 0 must be"],
  [withTlv({ type: 0, data: bytes("") }), "TLV 0 must not be padding"],
  [withTlv({ type: 9, data: new Uint8Array(256) }), "TLV 0 must not be padding"],
  [withTlv({ type: 9, data: bytes(""), offset: -1 }), "the offset of TLV 0 must be"],
  [
    parse(`0001000000000000 ${"00".repeat(8)}`),
    "the length byte of a type 0 header must be even, not 1",
  ],
  [parse("0000020000000000"), "the length byte of a type 2 header must be 2, not 0"],
  [parse(`0002000300000000 ${ADDRESS}`), "3 segments are left, but the header has 1"],
  [parse("0000030000000000"), "CmprI 0, CmprE 0 and Pad 0 do not fit 8 bytes"],
  [
    parse("000103018800 0000 0000000000000001"),
    "compressed addresses need the packet's destination",
  ],
  [
    parse("000103018800 0000 0000000000000001", { destination: "::1" }),
    "destination must be a Uint8Array",
  ],
  [parse(`0002040001000000 ${ADDRESS}`), "last entry 1 needs 40 bytes, but the header has 24"],
  ...[undefined, ...[0, 9, 40].map((length) => ({ keyId: 1, hmac: new Uint8Array(length) }))].map(
    (value) => [() => hmacTlv(value), "BAD_ARGUMENT: an hmac is"],
  ),
  [() => hmacTlv({ keyId: -1, hmac: new Uint8Array(8) }), "BAD_ARGUMENT: keyId must be"],
  ...[
    undefined,
    { type: 5 },
    { type: 5, data: new Uint8Array(6) },
    { type: 6, data: new Uint8Array(14) },
  ].map((tlv) => [() => readHmacTlv(tlv), "BAD_OPTION: an HMAC TLV has type 5"]),
])("refusal %# names its cause", (action, cause) => expect(failure(action)).toMatch(cause));
