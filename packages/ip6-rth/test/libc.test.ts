import * as rth from "@inet/ip6-rth";
import { expect, test } from "vitest";
import { bytes, hex } from "../../../test/support/bytes";

const [I1, I2, I3] = ["11", "22", "33"].map((byte) => byte.repeat(16));

test("the example of RFC 3542, Appendix B, with the sizes of section 7", () => {
  expect(rth.inet6_rth_space(rth.IPV6_RTHDR_TYPE_0, 3)).toBe(56);
  const bp = new Uint8Array(57).fill(0xee);
  expect(rth.inet6_rth_init(bp, 57, 0, 3)).toBe(bp);
  expect(hex(bp)).toBe(`0006000000000000${"00".repeat(48)}ee`);
  expect([I1, I2, I3, I1].map((one) => rth.inet6_rth_add(bp, bytes(one)))).toEqual([0, 0, 0, -1]);
  expect(hex(bp)).toBe(`0006000300000000${I1}${I2}${I3}ee`);

  bp[3] = 0;
  expect(rth.inet6_rth_segments(bp)).toBe(3);
  const read = [-1, 0, 1, 2, 3, 0.5].map((i) => hex(rth.inet6_rth_getaddr(bp, i)));
  expect(read).toEqual([null, I1, I2, I3, null, null]);
  expect(rth.inet6_rth_reverse(bp, bp)).toBe(0);
  expect(hex(bp)).toBe(`0006000300000000${I3}${I2}${I1}ee`);
});

test("sizes", () => {
  const space = (type) => [-1, 0, 1, 1.5, 127, 128].map((n) => rth.inet6_rth_space(type, n));
  expect(space(0)).toEqual([0, 8, 24, 0, 2040, 0]);
  expect(space(2)).toEqual([0, 0, 24, 0, 0, 0]);
  expect(space(4)).toEqual([0, 0, 0, 0, 0, 0]);
  for (const size of [23, 25])
    expect(rth.inet6_rth_init(new Uint8Array(24), size, 0, 1)).toBeNull();
});

test("type 2 has one address and no reverse", () => {
  const bp = rth.inet6_rth_init(new Uint8Array(24), 24, rth.IPV6_RTHDR_TYPE_2, 1);
  expect(rth.inet6_rth_add(bp, bytes("11"))).toEqual(-1);
  expect(rth.inet6_rth_add(bp, bytes(I1))).toBe(0);
  expect(hex(bp)).toEqual(`0002020100000000${I1}`);
  expect(hex(rth.inet6_rth_getaddr(bp, 0))).toEqual(I1);
  expect(rth.inet6_rth_reverse(bp, bp)).toBe(-1);
});

test.each(["11030001", "11020002", "11060000", "11020400", "11040200"])(
  "%s is refused",
  (start) => {
    const bp = bytes(start.padEnd(80, "0"));
    expect(rth.inet6_rth_segments(bp)).toEqual(-1);
    expect(rth.inet6_rth_add(bp, bytes(I1))).toEqual(-1);
    expect(rth.inet6_rth_reverse(bp, bp)).toEqual(-1);
    expect(rth.inet6_rth_getaddr(bp, 0)).toBe(null);
    expect(hex(bp)).toBe(start.padEnd(80, "0"));
  },
);

test("reverse works at every overlap, and twice gives the original", () => {
  const original = `11060003aabbccdd${I1}${I2}${I3}`;
  for (let to = 0; to <= 120; to++) {
    const memory = bytes("00".repeat(60) + original + "00".repeat(60));
    const output = memory.subarray(to, to + 56);
    expect(rth.inet6_rth_reverse(memory.subarray(60), output.subarray(1))).toBe(-1);
    expect(rth.inet6_rth_reverse(memory.subarray(60), output)).toBe(0);
    expect(hex(output)).toBe(`11060003aabbccdd${I3}${I2}${I1}`);
    rth.inet6_rth_reverse(output, output);
    expect(hex(output)).toBe(original);
  }
});
