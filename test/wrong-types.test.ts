import * as inet from "@inet/all";
import { diagnoseDrop } from "@inet/socket";
import { expect, test } from "vitest";
import { bytes, expectInetError } from "./support/bytes";

const header = () => bytes("0000050200000100");

test.each([1, "out", true, null])("an out of %j counts as a null pointer", (out) => {
  expect(inet.inet6_opt_append(header(), 8, 2, 5, 2, 2, out)).toBe(6);
  expect(inet.inet6_opt_next(header(), 8, 0, out)).toBe(6);
  expect(inet.inet6_opt_find(header(), 8, 0, 5, out)).toBe(6);
});

test("a value that cannot be made a string gets the usual error", () => {
  const odd = Object.create(null);
  expectInetError(() => inet.decodeSockaddr(new Uint8Array(16), { platform: odd }), "BAD_PLATFORM");
  expectInetError(() => inet.encodeSockaddr({ address: "::1" }, { platform: odd }), "BAD_PLATFORM");
  expectInetError(() => inet.rthdrFor(odd), "BAD_PLATFORM");
  expectInetError(() => inet.formatIPv6At(new Uint8Array(16), odd), "TRUNCATED");
  expectInetError(() => diagnoseDrop(odd, header()), "BAD_ARGUMENT");
  expect(() => inet.readUint16(header(), odd)).toThrow(RangeError);
});
