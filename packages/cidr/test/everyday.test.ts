// Python's ipaddress judges the arithmetic, in test/system/python-prefixes.test.ts.
import * as inet from "@inet/cidr";
import { formatIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { show } from "./model";

test.each([
  ["10.1.2.3/8", "HOST_BITS", 0, "the network is 10.0.0.0/8"],
  ["2001:DB8::1/32", "HOST_BITS", 0, "the network is 2001:db8::/32"],
  ["10.0.0.1", "BAD_PREFIX_LENGTH", 8, "write 10.0.0.1/32"],
  ["10.0.0.0/255.0.0.0", "BAD_PREFIX_LENGTH", 9, "instead of a mask: 10.0.0.0/8"],
  ["::/::", "BAD_PREFIX_LENGTH", 3, "instead of a mask: ::/0"],
  ["10.0.0.0/", "BAD_PREFIX_LENGTH", 9, "is missing"],
  ["10.0.0.0/33", "BAD_PREFIX_LENGTH", 9, 'not "33"'],
  ["fe80::%eth0/64", "ZONE", 6, "no zone"],
  ["10.0.0/8", "TOO_FEW_PARTS", 6, "only 3"],
  [null, "NOT_A_STRING", 0, "got null"],
])("parseNetwork refuses %j: %s at %i", (text, code, index, part) => {
  expect(inet.parseNetwork(text)).toBeNull();
  expect(inet.diagnoseNetwork(text)).toEqual({
    code,
    index,
    message: expect.stringContaining(part),
  });
});

test.each([
  ["::ffff:10.1.2.3/104", "10.0.0.0/8"],
  ["::ffff:0:0/96", "0.0.0.0/0"],
  ["::ffff:0:0/95", "::fffe:0:0/95"],
  ["FE80::1%eth0/64", "fe80::/64"],
  ["10.0.0.0/255.0.0.0", "10.0.0.0/8"],
  ["10.0.0.1", "10.0.0.1/32"],
  ["10.0.0.0/08", null],
  ["::/ffff::%1", null],
  [undefined, null],
])("normalizeCidr(%j) is %j", (text, expected) => expect(inet.normalizeCidr(text)).toBe(expected));

test.each([
  ["192.0.2.1-5", "192.0.2.1/32 192.0.2.2/31 192.0.2.4/31"],
  ["192.0.2.0 -\t192.0.2.255", "192.0.2.0/24"],
  ["::ffff:192.0.2.0-192.0.2.1", "192.0.2.0/31"],
  ["fe80::%br-0-fe80::ff%br-0", "fe80::/120"],
])("the range %j is %s", (text, cidrs) => {
  expect(inet.parseRange(text).map(show).join(" ")).toBe(cidrs);
});

test.each([
  ..."192.0.2.5-1 192.0.2.1-256 192.0.2.1-05 192.0.2.1-2.5 192.0.2.1- 192.0.2.1 1-5 ::1-5".split(
    " ",
  ),
  ..."192.0.2.1-::1 ::2-::1 192.0.2.0/24-192.0.3.0 192.0.2.1-3-5 fe80::1%eth-5".split(" "),
  " 192.0.2.1-5",
  "192.0.2.1-5\n",
  null,
])("%j is not a range", (text) => expect(inet.parseRange(text)).toBeNull());

test.each([
  ["64:ff9b::192.0.2.33", "192.0.2.33"],
  ["2002:c001:0203::1", "192.1.2.3"],
  ["2001:0:4136:e378:8000:63bf:3fff:fdd2", "192.0.2.45"],
  ["::ffff:192.0.2.1%eth0", "192.0.2.1"],
  ["64:ff9b:1::192.0.2.33", null],
  ["64:ff9b::1:192.0.2.33", null],
  ["::192.0.2.1", null],
  ["32.2.0.1", null],
  ["32.1.0.0", null],
])("%s embeds %s", (address, expected) => {
  const inner = inet.embeddedIPv4(address);
  expect(inner && formatIP(inner)).toBe(expected);
});

test("coveringCidr counts a mapped prefix as IPv4", () => {
  expect(show(inet.coveringCidr(["::ffff:10.0.0.0/120", "10.0.1.1"]))).toBe("10.0.0.0/23");
});

test.each([
  ["cidrCovers", false],
  ["cidrOverlaps", false],
  ["compareCidr", -1],
])("%s is not disturbed by a getter that calls this package", (name, expected) => {
  const computed = (text) => ({
    get address() {
      inet.cidrCovers(text, text);
      return inet.cidrFirst(text);
    },
    prefix: 8,
  });
  expect(inet[name]("10.0.0.0/8", computed("11.0.0.0/8"))).toBe(expected);
  expect(inet[name](computed("10.0.0.0/8"), "11.0.0.0/8")).toBe(expected);
});

test("an iterator is not disturbed by other calls, or by changes to what it has yielded", () => {
  const pieces = inet.splitCidr("10.0.0.0/23", 24);
  pieces.next().value.address.fill(0xff);
  inet.cidrFirst("192.0.2.0/24");
  expect([...pieces].map(show)).toEqual(["10.0.1.0/24"]);
});
