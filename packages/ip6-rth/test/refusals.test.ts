import { buildRouting, hmacTlv, parseRouting, readHmacTlv } from "@inet/ip6-rth";
import { parseIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { bytes, expectInetError, failure, hex } from "../../../test/support/bytes";

const [A, B, D] = ["fd00::1", "fd00::2", "fd01::4"].map(parseIP);

test.each([
  [{ type: 0, addresses: Array(128).fill(A) }, "TOO_LONG"],
  [{ type: 0, addresses: [bytes("01020304")] }, "BAD_ADDRESS"],
  [{ type: 0, addresses: [A], segmentsLeft: 2 }, "BAD_ARGUMENT"],
  [{ type: 0, addresses: [A], tag: 1 }, "BAD_ARGUMENT"],
  [{ type: 0, addresses: [A], data: A }, "BAD_ARGUMENT"],
  [{ type: 2, addresses: [A, B] }, "BAD_ARGUMENT"],
  [{ type: 3, addresses: [D, B], destination: A, cmprI: 2 }, "BAD_ARGUMENT"],
  [{ type: 3, addresses: Array(256).fill(B), destination: A }, "BAD_ARGUMENT"],
  [{ type: 4, addresses: [] }, "BAD_ARGUMENT"],
  [{ type: 4, addresses: [A, B], path: [A, B] }, "BAD_ARGUMENT"],
  [{ type: 4, addresses: [A], tlvs: [{ type: 4, data: A }] }, "BAD_ARGUMENT"],
  [{ type: 4, addresses: [A], tlvs: Array(200).fill({ type: 1, data: A }) }, "TOO_LONG"],
  [{ type: 5, data: A }, "BAD_ARGUMENT"],
  [null, "BAD_ARGUMENT"],
])("bad input %# is refused", (input, code) => expectInetError(() => buildRouting(input), code));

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
    ([field, owner]) => [build({ type: 0, [field]: 1 }), `only type ${owner} has ${field}`],
  ),
  [build({ type: 256 }), "BAD_ARGUMENT: type must be"],
  [build({ type: 0, nextHeader: 256 }), "BAD_ARGUMENT: nextHeader must be"],
  [build({ type: 0, addresses: {} }), "addresses must be an array"],
  [build({ type: 0, addresses: Array(3000) }), "TOO_LONG: too many addresses"],
  [build({ type: 0, addresses: Array(128).fill(A) }), "TOO_LONG: the header would take 2056 bytes"],
  [build({ type: 0, addresses: [A, "::1"] }), "address 1 must be a Uint8Array of 16 bytes"],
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
  [parse(`0002000300000000 ${hex(A)}`), "3 segments are left, but the header has 1"],
  [parse("0000030000000000"), "CmprI 0, CmprE 0 and Pad 0 do not fit 8 bytes"],
  [
    parse("000103018800 0000 0000000000000001"),
    "compressed addresses need the packet's destination",
  ],
  [
    parse("000103018800 0000 0000000000000001", { destination: "::1" }),
    "destination must be a Uint8Array",
  ],
  [parse(`0002040001000000 ${hex(A)}`), "last entry 1 needs 40 bytes, but the header has 24"],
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
