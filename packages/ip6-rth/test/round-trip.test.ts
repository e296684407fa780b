import { buildRouting, hmacTlv, parseRouting, readHmacTlv } from "@inet/ip6-rth";
import { expect, test } from "vitest";
import { bytes, hex } from "../../../test/support/bytes";
import { randomRouting } from "../../../test/support/headers";
import { seeded } from "../../../test/support/random";

const ADDRESS = "fd000000000000000000000000000001";
const destination = bytes(ADDRESS);
const addresses = [destination];

test("a header of every type parses to what it was built from, and builds again", () => {
  const random = seeded(9);
  for (let i = 0; i < 500; i++) {
    const input =
      i % 9 ? randomRouting(random) : { type: random.pick([1, 5, 255]), data: random.bytes(12) };
    const header = buildRouting(input);
    const { destination, ...fields } = input;
    const parsed = parseRouting(header, { destination });
    expect(parsed).toMatchObject({ ...fields, length: header.length });
    expect(hex(buildRouting(parsed))).toBe(hex(header));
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
