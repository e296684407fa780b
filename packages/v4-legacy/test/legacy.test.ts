import * as inet from "@inet/v4-legacy";
import { expect, test } from "vitest";
import { bytes, disguises, guarded, hex } from "../../../test/support/bytes";

test.each([
  ["1.2.3.4", "01020304"],
  ["128.9.258", "80090102"],
  ["10.66051", "0a010203"],
  ["1", "00000001"],
  ["0X7F.1", "7f000001"],
  ["010.0.0.1", "08000001"],
  [`${"0".repeat(500)}17`, "0000000f"],
  ["4294967295", "ffffffff"],
  ["1.2.3.4 \t\r\n\v\f", "01020304"],
])("%j is %s", (text, expected) => {
  const { view, intact } = guarded(new Uint8Array(4));
  expect(inet.inet_aton(text, view)).toBe(1);
  expect(inet.inet_aton(text, null)).toBe(1);
  expect(hex(view)).toEqual(expected);
  expect(hex(inet.parseLegacyIPv4(text))).toEqual(expected);
  expect(inet.inet_addr(text)).toBe(Number.parseInt(expected, 16));
  expect(intact()).toBe(true);
});

test.each([
  ..."|0x|0x.1|08|4294967296|1.16777216|1.2.65536|256.1|1..2|.1|+1|-1| 1|1.2.3.4.".split("|"),
  ..."1.2.3.4.5|1.2.3.4 junk|1.2.3.4\0|1\u00a0|\uff11|1e3|18446744073709551617".split("|"),
  null,
  1,
])("%j is refused, and nothing is written", (text) => {
  const addr = bytes("aaaaaaaa");
  expect(inet.inet_aton(text, addr)).toBe(0);
  expect(hex(addr)).toBe("aaaaaaaa");
  expect(inet.parseLegacyIPv4(text)).toBeNull();
  expect(inet.inet_addr(text)).toBe(0xffffffff);
  expect(inet.inet_network(text)).toBe(0xffffffff);
});

test("inet_network packs bytes to the right", () => {
  expect(["10", "10.1", "1.2.3", "1 "].map(inet.inet_network)).toEqual([10, 0xa01, 0x10203, 1]);
  expect(["256", "x1f", "4294967297"].map(inet.inet_network)).toEqual(Array(3).fill(0xffffffff));
});

test.each([
  [10, 0x01020304, "10.2.3.4"],
  [128, 1, "0.128.0.1"],
  [0xc00002, 0x1ff, "192.0.2.255"],
  [0xe0000001, 0x102, "224.0.1.3"],
])("inet_makeaddr(%i, %i) is %s", (net, lna, text) => {
  expect(inet.inet_ntoa(inet.inet_makeaddr(net, lna))).toBe(text);
});

test.each([
  ["0a010203", 0xa, 0x10203],
  ["80010203", 0x8001, 0x203],
  ["e0000001", 0xe00000, 1],
  ["f0010203", 0xf00102, 3],
])("%s splits by class", (address, net, lna) => {
  for (const addr of [...disguises(bytes(address)), Number.parseInt(address, 16)]) {
    expect(inet.inet_netof(addr)).toEqual(net);
    expect(inet.inet_lnaof(addr)).toEqual(lna);
  }
});

test("inet_ntoa_r needs room for the NUL", () => {
  const buffer = Buffer.alloc(9, "x");
  for (const size of [7, 10, -1, 8.5]) expect(inet.inet_ntoa_r(0x01020304, buffer, size)).toBe(-1);
  expect(inet.inet_ntoa_r(0x01020304, null)).toBe(-1);
  expect(buffer.toString()).toBe("xxxxxxxxx");
  expect(inet.inet_ntoa_r(0x01020304, buffer, 8)).toBe(7);
  expect(buffer.toString()).toBe("1.2.3.4\0x");
});

test.each([-(2 ** 31) - 1, Number.NaN, 1.5, 2 ** 32, new Uint8Array(3), "1.2.3.4", null])(
  "%s is not a valid address",
  (bad) => {
    for (const call of [inet.inet_ntoa, inet.inet_netof, inet.inet_lnaof, inet.IN_MULTICAST]) {
      expect(() => call(bad)).toThrow(RangeError);
    }
    expect(() => inet.inet_makeaddr(bad, 1)).toThrow(RangeError);
    expect(inet.inet_ntoa_r(bad, new Uint8Array(16))).toBe(-1);
  },
);

test("a masked address above 128.0.0.0 is a negative number with the same bits", () => {
  const [address, mask] = ["192.168.1.5", "255.255.255.0"].map(inet.inet_addr);
  expect(inet.inet_ntoa(address & mask)).toBe("192.168.1.0");
  expect(inet.inet_ntoa(address | ~mask)).toBe("192.168.1.255");
  expect(inet.inet_netof(address & mask)).toBe(0xc0a801);
});

test.each([
  ["1.2.3.4", "got a string; parse it with inet_addr"],
  [2 ** 32, "got 4294967296"],
  [new Uint8Array(3), "got 3 bytes"],
])("the error for %s says what was received", (bad, part) => {
  expect(() => inet.inet_ntoa(bad)).toThrow(part);
});

test("inet_aton fails on a short destination", () => {
  expect(inet.inet_aton("1", new Uint8Array(3))).toBe(0);
});
