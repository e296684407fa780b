import * as cidr from "@inet/cidr";
import { expect, test } from "vitest";
import { failure } from "../../../test/support/bytes";

test.each([
  [
    () => cidr.maskIP(new Uint8Array(4), 33),
    "BAD_ARGUMENT: prefix must be a whole number from 0 to 32",
  ],
  [
    () => cidr.splitCidr("10.0.0.0/8", 7),
    "BAD_ARGUMENT: prefix must be a whole number from 8 to 32",
  ],
  [() => cidr.cidrContains("::/0", new Uint8Array(5)), "BAD_ADDRESS: the value is no address"],
  [() => cidr.cidrContains("::/0", "x".repeat(999)), /^BAD_ADDRESS: .{100,110} is no address/],
  [() => cidr.rangeToCidrs("::2", "::1"), "BAD_RANGE: a range runs upwards"],
  [() => cidr.mergeCidrs(), "cidrs must be a list of prefixes"],
  [() => cidr.createCidrSet("::/0"), "cidrs must be a list of prefixes"],
  [() => cidr.subtractCidrs([], 7), "excluded must be a list of prefixes"],
  [() => cidr.createCidrMap(), "entries must be a list"],
  [() => [...cidr.createCidrList().merged([])], "excluded must come from createCidrList"],
  [
    () => cidr.createCidrList().toSet().hasAt(new Uint8Array(16), 1),
    "expected a Uint8Array with 16 bytes",
  ],
])("refusal %# names its cause", (action, cause) => expect(failure(action)).toMatch(cause));

test.each([
  ["::fffc:0:0/95", "::fffc:0:0/96", "::fffd:0:0/96"],
  ["1::fffe:0:0/95", "1::fffe:0:0/96", "1::ffff:0:0/96"],
])("%s less %s is %s, which only looks like the IPv4-mapped block", (whole, hole, rest) => {
  expect(cidr.subtractCidrs([whole], [hole]).map(cidr.formatCidr)).toEqual([rest]);
});

test("a set finds its first prefix inside a larger array", () => {
  expect(cidr.createCidrList(["::/128"]).toSet().hasAt(new Uint8Array(17), 1)).toBe(true);
});
