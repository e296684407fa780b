import { diagnoseCidr } from "@inet/cidr";
import { expect, test } from "vitest";

test.each([
  [null, "NOT_A_STRING", 0, /string/],
  ["/8", "BAD_CHARACTER", 0, /character/],
  ["010.0.0.0/8", "LEADING_ZERO", 0, /leading zero/],
  ["10.0.0.1:80/8", "PORT", 8, /port/],
  ["10.0.0.0%lo/8", "ZONE_ON_IPV4", 8, /IPv6/],
  ["fe80::%a@/64", "BAD_ZONE", 8, /zone/],
  ["10.0.0.0/33", "BAD_PREFIX_LENGTH", 9, /0 to 32/],
  ["10.0.0.0/08", "BAD_PREFIX_LENGTH", 9, /leading zero/],
  ["10.0.0.0/", "BAD_PREFIX_LENGTH", 9, /0 to 32/],
  ["10.0.0.0/x8", "BAD_PREFIX_LENGTH", 9, /0 to 32/],
  ["::%lo/129", "BAD_PREFIX_LENGTH", 6, /0 to 128/],
  ["192.0.2.0/32 ; SBL1", "WHITE_SPACE", 12, /text follows/],
  ["::/128;1.2", "BAD_CHARACTER", 6, /text follows/],
  ["10.0.0.0/255.0.255.0", "BAD_MASK", 9, /not contiguous/],
  ["10.0.0.0/0.0.0.255", "BAD_MASK", 9, /inverted/],
  ["::/ffff:0:ffff::", "BAD_MASK", 3, /not contiguous/],
  ["10.0.0.0/255.256.0.0", "BAD_MASK", 13, /in the mask.*above 255/],
  ["10.0.0.0/ff00::", "BAD_MASK", 9, /needs an IPv4 mask/],
])("%s: %s at %i", (text, code, index, message) => {
  expect(diagnoseCidr(text)).toEqual({ code, index, message: expect.stringMatching(message) });
});

test("a prefix has no diagnosis", () => {
  expect(["::", "fe80::%lo/64", "10.0.0.1/255.0.0.0"].map(diagnoseCidr)).toEqual([
    null,
    null,
    null,
  ]);
});
