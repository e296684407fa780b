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
  [() => cidr.cidrContains("::/0", new Uint8Array(5)), "BAD_ADDRESS: expected text or 4 or 16"],
  [
    () => cidr.cidrSize({ address: new Uint8Array(4), prefix: 33 }),
    /^BAD_CIDR: .*length that fits/,
  ],
  [() => cidr.cidrContains("::/0", "1.2.3"), "is no address; diagnoseIP says why"],
  [() => cidr.cidrOverlaps("::/0", "::/129"), "is no prefix; diagnoseCidr says why"],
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
  ["", "the text is empty"],
  ["010.0.0.1", "a number has a leading zero"],
  ["10.0.0.1:80", "a port is not part of an address"],
  ["10.0.0.0/8", "a prefix length is not part of an address"],
  ["10.0.0.0/33", "a prefix length is not part of an address"],
  ["fe80::%lo/64", "a prefix length is not part of an address"],
  ["/8", "this character does not belong here"],
  ["10.0.0.1%lo", "only an IPv6 address has a zone"],
  ["fe80::1%a@b", "a zone is 1 to 64 letters"],
])("%j is no address, since %s", (text, reason) => {
  const { has, match } = cidr.createCidrSet([]);
  for (const call of [has, match, cidr.createCidrMap([]).get, cidr.classifyIP, cidr.rangeToCidrs])
    expect(failure(() => call(text))).toContain(`BAD_ADDRESS: "${text}" is no address: ${reason}`);
});

test("text that is no prefix is refused with the reason, alone or in a list", () => {
  for (const call of [
    cidr.cidrFirst,
    cidr.cidrLast,
    cidr.cidrSize,
    cidr.cidrAddresses,
    cidr.splitCidr,
    cidr.createCidrList().add,
    (text) => cidr.createCidrSet([text]),
    (text) => cidr.createCidrMap([[text, 1]]),
    (text) => cidr.mergeCidrs([text]),
  ])
    expect(failure(() => call("10.0.0.0/33"))).toMatch(/^BAD_CIDR.* is no prefix: .*from 0 to 32/);
});

test.each([
  ["::fffc:0:0/95", "::fffc:0:0/96", "::fffd:0:0/96"],
  ["1::fffe:0:0/95", "1::fffe:0:0/96", "1::ffff:0:0/96"],
])("%s less %s is %s, which only looks like the IPv4-mapped block", (whole, hole, rest) => {
  expect(cidr.subtractCidrs([whole], [hole]).map(cidr.formatCidr)).toEqual([rest]);
});

test("a set finds its first prefix inside a larger array", () => {
  expect(cidr.createCidrList(["::/128"]).toSet().hasAt(new Uint8Array(17), 1)).toBe(true);
});
