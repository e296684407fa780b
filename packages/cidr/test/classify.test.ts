import { classifyIP } from "@inet/cidr";
import { expect, test } from "vitest";

test.each([
  ["0.0.0.0", "unspecified", false],
  ["::", "unspecified", false],
  ["::0:1", "loopback", false],
  ["::ffff:127.0.0.1", "loopback", false],
  ["::ffff:7f00:1", "loopback", false],
  ["fe80::1%eth0", "link-local", false],
  ["172.31.255.255", "private", false],
  ["fd00::1", "private", false],
  ["100.64.0.1", "shared", false],
  ["192.0.0.8", "protocol", false],
  ["192.0.0.9", "protocol", true],
  ["233.252.0.1", "multicast", false],
  ["ff0e::1", "multicast", false],
  ["2001:db8::1", "documentation", false],
  ["::8.8.8.8", "ipv4-compatible", false],
  ["64:ff9b::8.8.8.8", "nat64", true],
  ["64:ff9b::127.0.0.1", "nat64", false],
  ["64:ff9b::224.0.0.1", "nat64", false],
  ["2002:808:808::", "6to4", true],
  ["2002:c0a8:101::", "6to4", false],
  ["2001::1", "teredo", false],
  ["::ffff:8.8.8.8", "unicast", true],
  ["192.168.0.1", "private", false],
  ["169.254.0.1", "link-local", false],
  ["fec0::1", "reserved", false],
  ["::ffff:0:127.0.0.1", "reserved", false],
  ["4000::1", "reserved", false],
  ["3ffe::1", "reserved", false],
  ["2600::1", "unicast", true],
])("%s is %s, global: %s", (address, kind, global) => {
  expect(classifyIP(address)).toMatchObject({ kind, global });
});

test("a caller cannot change the next caller's answer", () => {
  const answer = classifyIP("10.0.0.1");
  expect([answer, answer.registry].map(Object.isFrozen)).toEqual([true, true]);
});
