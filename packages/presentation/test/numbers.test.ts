import { formatIP, ipFromBigInt, ipToBigInt, requireIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { expectInetError } from "../../../test/support/bytes";

test.each([
  ["0.0.0.0", 0n, 4],
  ["1.2.3.4", 0x01020304n, 4],
  ["255.255.255.255", 2n ** 32n - 1n, 4],
  ["::ffff:1.2.3.4", 0xffff01020304n, 6],
  ["ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff", 2n ** 128n - 1n, 6],
])("%s is %s", (text, value, family) => {
  expect(ipToBigInt(requireIP(text))).toEqual(value);
  expect(formatIP(ipFromBigInt(value, family))).toEqual(text);
});

test("what does not fit is refused", () => {
  for (const [value, family] of [
    [-1n, 4],
    [2n ** 32n, 4],
    [2n ** 128n, 6],
    [1, 4],
  ]) {
    expectInetError(() => ipFromBigInt(value, family), "BAD_ARGUMENT");
  }
  expectInetError(() => ipFromBigInt(1n, 10), "BAD_FAMILY");
  expectInetError(() => ipToBigInt(new Uint8Array(5)), "BAD_ADDRESS");
});

test("requireIP names the text, the reason and the place", () => {
  expectInetError(() => requireIP("192.168.010.1"), "BAD_ADDRESS", 8);
  expect(() => requireIP("1.2.3\n")).toThrow('"1.2.3\\n" is not a valid IP address: whitespace');
  expect(() => requireIP("x".repeat(1000))).toThrow(/^"x{100}" is/);
  expect(() => requireIP(undefined)).toThrow("expected a string, got undefined");
});
