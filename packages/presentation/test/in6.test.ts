// glibc's macros judge the answers, in test/system/glibc-macros.test.ts.
import * as inet from "@inet/presentation";
import { expect, test } from "vitest";

const MACROS = Object.entries(inet).filter(([name]) => name.startsWith("IN6_"));

test.each(MACROS)("%s refuses what is not an IPv6 address", (_, macro) => {
  for (const bad of [new Uint8Array(4), new Uint8Array(15), "::1", null])
    expect(() => macro(bad, inet.in6addr_any)).toThrow(RangeError);
});

test("IN6_ARE_ADDR_EQUAL checks its second argument too", () => {
  expect(() => inet.IN6_ARE_ADDR_EQUAL(inet.in6addr_any, new Uint8Array(4))).toThrow("got 4 bytes");
});

test("a macro reads only the first 16 bytes of a longer view", () => {
  const view = Uint8Array.of(...inet.in6addr_loopback, 0xff);
  expect(inet.IN6_IS_ADDR_LOOPBACK(view)).toBe(true);
  expect(inet.IN6_ARE_ADDR_EQUAL(view, inet.in6addr_loopback)).toBe(true);
});
