import { buildRouting, parseRouting } from "@inet/ip6-rth";
import { parseIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { bytes, expectInetError, hex } from "../../../test/support/bytes";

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
