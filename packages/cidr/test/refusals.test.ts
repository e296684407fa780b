import * as cidr from "@inet/cidr";
import { expect, test } from "vitest";
import { failure } from "../../../test/support/bytes";

const v4 = new Uint8Array(4);

test.each(
  Object.entries({
    "BAD_ARGUMENT: prefix must be a whole number from 0 to 32, got 33": () => cidr.maskIP(v4, 33),
    'from 0 to 32, got "255.0.0.0"': () => cidr.maskIP(v4, "255.0.0.0"),
    "BAD_ARGUMENT: prefix must be a whole number from 8 to 32, got 7": () =>
      cidr.splitCidr("10.0.0.0/8", 7),
    "BAD_ADDRESS: 5 bytes is not a valid IP address; expected text or a Uint8Array of 4 or 16 bytes":
      () => cidr.cidrContains("::/0", new Uint8Array(5)),
    "BAD_CIDR: { address: 4 bytes, prefix: 33 } is not a valid prefix": () =>
      cidr.cidrSize({ address: v4, prefix: 33 }),
    'BAD_CIDR: { address: "10.0.0.0", prefix: 8 } is not': () =>
      cidr.cidrSize({ address: "10.0.0.0", prefix: 8 }),
    "BAD_CIDR: null is not a valid prefix": () => cidr.formatCidr(cidr.parseCidr("x")),
    [`BAD_ADDRESS: "${"x".repeat(100)}" is not`]: () => cidr.cidrContains("::/0", "x".repeat(999)),
    "BAD_RANGE: the range ends before it starts": () => cidr.rangeToCidrs("::2", "::1"),
    "BAD_RANGE: the range mixes IPv4 and IPv6": () => cidr.rangeToCidrs("0.0.0.0", "::1"),
    "cidrs must be a list of prefixes, got undefined": () => cidr.mergeCidrs(),
    'cidrs must be a list of prefixes, got "::/0"': () => cidr.createCidrSet("::/0"),
    "excluded must be a list of prefixes": () => cidr.subtractCidrs([], 7),
    "entries must be a list": () => cidr.createCidrMap(),
    "excluded must come from createCidrList": () => [...cidr.createCidrList().merged([])],
    "expected a Uint8Array with 16 bytes": () =>
      cidr.createCidrList().toSet().hasAt(new Uint8Array(16), 1),
    'BAD_CIDR: "::/129" is not': () => cidr.createCidrList().add("::/129"),
    "diagnoseEndpoint says why": () => cidr.isGlobalIP("fe80::1%a b"),
    "BAD_ARGUMENT: cidrs is empty": () => cidr.coveringCidr([]),
    "BAD_FAMILY at 1: cidrs[1]: the list mixes IPv4 and IPv6": () =>
      cidr.coveringCidr(["::1", "::ffff:1.2.3.4"]),
    'BAD_CIDR at 9: "10.0.0.0/33" is not a valid prefix: the prefix length must be': () =>
      cidr.requireCidr("10.0.0.0/33"),
  }),
)("a refusal says: %s", (cause, action) => expect(failure(action)).toContain(cause));

test.each([
  ["", "the text is empty"],
  ["010.0.0.1", "010 has a leading zero"],
  ["10.0.0.1:80", "a port is not part of an address"],
  ["10.0.0.0/8", "a prefix length is not part of an address"],
  ["10.0.0.0/33", "a prefix length is not part of an address"],
  ["fe80::%lo/64", "a prefix length is not part of an address"],
  ["/8", 'unexpected character "/"'],
  ["10.0.0.1%lo", "only an IPv6 address has a zone"],
  ["fe80::1%a@b", "a zone is 1 to 64 letters"],
])("a set or a map refuses %j, since %s", (text, reason) => {
  const { has, match } = cidr.createCidrSet([]);
  for (const call of [has, match, cidr.createCidrMap([]).get])
    expect(failure(() => call(text))).toContain(
      `BAD_ADDRESS: "${text}" is not a valid IP address: ${reason}`,
    );
});

test.each(["classifyIP", "embeddedIPv4", "isGlobalIP", "maskIP", "rangeToCidrs"])(
  "%s names diagnoseIP",
  (name) => {
    expect(failure(() => cidr[name]("1.2.3"))).toBe(
      'BAD_ADDRESS: "1.2.3" is not a valid IP address; diagnoseIP says why',
    );
  },
);

test.each(
  `cidrAddresses cidrContains cidrCovers cidrFirst cidrHosts cidrLast cidrMask cidrOverlaps cidrSize
  cidrWildcard compareCidr splitCidr`.split(/\s+/),
)("%s names diagnoseCidr", (name) => {
  expect(failure(() => cidr[name]("::/129"))).toBe(
    'BAD_CIDR: "::/129" is not a valid prefix; diagnoseCidr says why',
  );
});

test.each(
  Object.entries({
    "a list's add": cidr.createCidrList().add,
    createCidrSet: (text) => cidr.createCidrSet([text]),
    createCidrMap: (text) => cidr.createCidrMap([[text, 1]]),
    mergeCidrs: (text) => cidr.mergeCidrs([text]),
    coveringCidr: (text) => cidr.coveringCidr([text]),
  }),
)("%s gives the reason for a bad prefix", (_, call) => {
  expect(failure(() => call("10.0.0.0/33"))).toMatch(
    /^BAD_CIDR.* is not a valid prefix: .*from 0 to 32/,
  );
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
