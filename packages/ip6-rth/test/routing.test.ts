import { buildRouting, parseRouting } from "@inet/ip6-rth";
import { parseIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { bytes, expectInetError, hex } from "../../../test/support/bytes";
import { randomRouting } from "../../../test/support/headers";
import { seeded } from "../../../test/support/random";

const [A, B, C, D] = ["fd00::1", "fd00::2", "fd00::301", "fd01::4"].map(parseIP);

test("an SRH of four addresses has last entry 3, and the fourth is no TLV", () => {
  const header = buildRouting({ type: 4, path: [A, B, C, D] });
  expect(hex(header)).toBe(`0008040303000000${[D, C, B, A].map(hex).join("")}`);
  expect(parseRouting(header)).toMatchObject({
    addresses: [D, C, B, A],
    path: [A, B, C, D],
    tlvs: [],
  });
});

test("TLVs are padded, and an HMAC starts at 8n", () => {
  const tlvs = [
    { type: 124, data: bytes("aaaaaaaaaa") },
    { type: 5, data: bytes("bb") },
  ];
  const header = buildRouting({ type: 4, addresses: [A], flags: 0x80, tag: 0x1234, tlvs });
  expect(hex(header)).toBe(`0004040000801234${hex(A)}7c05aaaaaaaaaa000501bb0403000000`);
});

test("a damaged TLV hides neither the addresses nor earlier TLVs", () => {
  expect(parseRouting(bytes(`3b03040000000000${hex(A)}7c01aa7c09000000`))).toMatchObject({
    addresses: [A],
    tlvs: [{ type: 124, offset: 24 }],
    tlvError: { code: "OVERRUN", offset: 27 },
  });
});

test("RPL compresses against the destination", () => {
  const header = buildRouting({ type: 3, addresses: [B, C], destination: A });
  expect(hex(header)).toBe("00010302fe5000000203010000000000");
  expect(parseRouting(header, { destination: A }).addresses).toEqual([B, C]);
  expectInetError(() => parseRouting(header), "NEEDS_DESTINATION");
});

test("RPL's last address can still be completed at the hop before it", () => {
  const header = buildRouting({ type: 3, addresses: [D, B], destination: A });
  expect(parseRouting(header, { destination: D }).addresses[1]).toEqual(B);
});

test("an unknown type survives a round trip", () => {
  const header = bytes("3b01fd07000102030405060708090a0b");
  expect(parseRouting(header)).toMatchObject({
    type: 253,
    addresses: [],
    data: header.subarray(4),
  });
  expect(buildRouting(parseRouting(header))).toEqual(header);
});

test("what is built parses back, and builds again", () => {
  const random = seeded(8754);
  for (let i = 0; i < 500; i++) {
    const { destination, ...input } = randomRouting(random);
    const header = buildRouting({ ...input, destination });
    const parsed = parseRouting(header, { destination });
    expect(parsed).toMatchObject({ ...input, length: header.length });
    expect(buildRouting({ ...parsed, destination })).toEqual(header);
  }
});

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
