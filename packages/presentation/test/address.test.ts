import * as inet from "@inet/presentation";
import { expect, test } from "vitest";
import { bytes, disguises, expectInetError, guarded, hex } from "../../../test/support/bytes";

const { parseIP, formatIP } = inet;

test.each([
  // The examples of the inet(3) manual pages.
  ["FEDC:BA98:7654:3210:FEDC:BA98:7654:3210", "fedc:ba98:7654:3210:fedc:ba98:7654:3210"],
  ["1080:0:0:0:8:800:200C:417A", "1080::8:800:200c:417a"],
  ["FF01:0:0:0:0:0:0:43", "ff01::43"],
  ["0:0:0:0:0:0:0:1", "::1"],
  ["0:0:0:0:0:0:0:0", "::"],
  ["0:0:0:0:0:0:13.1.68.3", "::d01:4403"],
  ["::13.1.68.3", "::d01:4403"],
  ["::129.144.52.38", "::8190:3426"],
  ["0:0:0:0:0:FFFF:129.144.52.38", "::ffff:129.144.52.38"],
  ["::255.255.0.7", "::ffff:7"],
  ["0:0:0:0:0:0:0:7", "::7"],
  // Inputs that trip other libraries.
  ["::1.2.3.4", "::102:304"],
  ["::2:3:4:5:6:7:8", "0:2:3:4:5:6:7:8"],
  ["2001:0:0:db8:0:0:0:1", "2001:0:0:db8::1"],
])("%s prints as %s", (text, canonical) => {
  expect(formatIP(parseIP(text))).toBe(canonical);
  expect(parseIP(canonical.toUpperCase())).toEqual(parseIP(text));
});

test.each([
  ["1231233", "PART_TOO_LARGE", 0],
  ["192.168.010.1", "LEADING_ZERO", 8],
  ["::2:3:4:5:6:7:1.2.3.4", "TOO_MANY_GROUPS", 14],
  ["::FFFF:1.2.3", "TOO_FEW_PARTS", 12],
  ["::FFFF:1.2", "TOO_FEW_PARTS", 10],
  ["::1.2.3", "TOO_FEW_PARTS", 7],
  ["::1.2", "TOO_FEW_PARTS", 5],
  ["1.2:80", "TOO_FEW_PARTS", 3],
  ["", "EMPTY", 0],
  [null, "NOT_A_STRING", 0],
  [["1.2.3.4"], "NOT_A_STRING", 0],
  ["1.2.3.4 ", "WHITE_SPACE", 7],
  ["1.2.x.4", "BAD_CHARACTER", 4],
  ["[::1]", "BRACKET", 0],
  ["1.2.3.4:80", "PORT", 7],
  ["::1/128", "PREFIX", 3],
  ["fe80::1%lo", "ZONE", 7],
  ["1..3.4", "EMPTY_PART", 2],
  ["1.2.3.4.5", "TOO_MANY_PARTS", 7],
  ["1::00001", "GROUP_TOO_LONG", 3],
  ["1::2:", "STRAY_COLON", 4],
  [":1", "STRAY_COLON", 0],
  ["1::2::3", "SECOND_GAP", 4],
  ["1:2:3", "TOO_FEW_GROUPS", 5],
  ["1:2:3:4:5:6:7:8::", "TOO_MANY_GROUPS", 15],
  ["::1.2.3.4:5", "QUAD_NOT_LAST", 9],
])("%j is refused: %s at %i", (text, code, index) => {
  expect(parseIP(text)).toBe(null);
  expect(inet.parseIPv4(text)).toBe(null);
  expect(inet.parseIPv6(text)).toBe(null);
  expect(inet.ipFamily(text)).toBe(0);
  expect(inet.diagnoseIP(text)).toEqual({ code, index, message: expect.any(String) });
});

test("results own their memory", () => {
  const [first, second] = ["::1", "::2"].map(parseIP);
  expect(first[15]).toBe(1);
  expect(second[15]).toBe(2);
  expect(first.buffer.byteLength).toBe(16);
});

test("parsing into a buffer writes the address or nothing", () => {
  const { view, intact } = guarded(new Uint8Array(18));
  for (const offset of [15, -1, 0.5]) {
    expect(inet.parseIPv4Into("1.2.3.4", view, offset)).toBe(false);
    expect(inet.parseIPv6Into("1::1", view, offset)).toBe(false);
  }
  expect(inet.parseIPv6Into("1:2:x", view, 0)).toBe(false);
  expect(hex(view)).toBe("00".repeat(18));
  expect(inet.parseIPv6Into("1::", view, 2) && inet.parseIPv4Into("1.2.3.4", view, 14)).toBe(true);
  expect(inet.formatIPv6At(view, 2)).toBe("1::102:304");
  expect(inet.formatIPv4At(view, 14)).toBe("1.2.3.4");
  expectInetError(() => inet.formatIPv6At(view, 3), "TRUNCATED", 3);
  expectInetError(() => inet.formatIPv4At(view, -1), "TRUNCATED");
  expect(intact()).toBe(true);
});

test("any kind of Uint8Array is an address, and nothing else is", () => {
  for (const address of disguises(bytes("00000000000000000000ffff01020304"))) {
    expect(formatIP(address)).toBe("::ffff:1.2.3.4");
    expect(inet.expandIPv6(address)).toBe("0000:0000:0000:0000:0000:ffff:0102:0304");
    expect(inet.unmapIPv4(address)).toEqual(bytes("01020304"));
    expect(inet.mapIPv4(address)).toBe(address);
  }
  for (const bad of [new Uint8Array(5), [1, 2, 3, 4], "abcd", null, new Uint16Array(4)]) {
    for (const call of [formatIP, inet.expandIPv6, inet.mapIPv4, inet.unmapIPv4, inet.compareIP]) {
      expectInetError(() => call(bad), "BAD_ADDRESS");
    }
  }
  expectInetError(() => inet.expandIPv6(bytes("01020304")), "BAD_ADDRESS");
});

test("mapping and sorting", () => {
  expect(hex(inet.mapIPv4(bytes("01020304")))).toBe("00000000000000000000ffff01020304");
  const compatible = parseIP("::1.2.3.4");
  expect(inet.unmapIPv4(compatible)).toBe(compatible);
  const sorted = ["9.0.0.1", "10.0.0.1", "255.0.0.0", "::", "::ffff:1.1.1.1", "1::"];
  expect(sorted.toReversed().map(parseIP).sort(inet.compareIP).map(formatIP)).toEqual(sorted);
  expect(inet.compareIP(compatible, parseIP("::102:304"))).toBe(0);
});
