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

// One address of each block, with the purpose that its RFC gives it.
test.each(
  Object.entries({
    "this-network": "0.1.2.3",
    private: "10.0.0.1 172.16.0.1 192.168.0.1 fc00::1",
    "link-local": "169.254.0.1 fe80::1",
    broadcast: "255.255.255.255",
    documentation: "192.0.2.1 198.51.100.1 203.0.113.1 3fff::1",
    benchmarking: "198.19.0.1 2001:2::1",
    discard: "100::1",
    nat64: "64:ff9b:1::1",
    reserved: "240.0.0.1 192.0.0.200 2001:5::1 192.88.99.1 2001:10::1",
    protocol: `192.0.0.1 192.0.0.10 192.0.0.170 192.0.0.171 192.31.196.1 192.175.48.1 192.52.193.1 192.88.99.2
      100:0:0:1::1 2001:1::1 2001:1::2 2001:1::3 2001:3::1 2001:4:112::1 2001:20::1 2001:30::1 2620:4f:8000::1 5f00::1`,
  }),
)("these are %s", (kind, addresses) => {
  expect(addresses.split(/\s+/).filter((address) => classifyIP(address).kind !== kind)).toEqual([]);
});
