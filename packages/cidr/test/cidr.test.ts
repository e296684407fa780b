import * as inet from "@inet/cidr";
import { formatIP, parseIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { disguises, expectInetError } from "../../../test/support/bytes";
import { show } from "./model";

test.each([
  ["10.1.2.3/255.0.0.0", "10.1.2.3/8"],
  ["10.1.2.3", "10.1.2.3/32"],
  ["FE80::1%eth0/64", "fe80::1/64"],
  ["::/0", "::/0"],
])("%s is %s", (text, canonical) => expect(inet.formatCidr(inet.parseCidr(text))).toBe(canonical));

test.each([
  ..."10.0.0.0/33 ::/129 10.0.0.0/ 10.0.0.0/08 10.0.0.0/-1 10.0.0.0/8/8 10/8 010.0.0.0/8 1.2.3.4%lo".split(
    " ",
  ),
  ..."10.0.0.0/255.0.255.0 10.0.0.0/0.0.0.255 10.0.0.0/253.0.0.0 ::/255.0.0.0 ::1%/64 1.2.3.4/8\n".split(
    " ",
  ),
  null,
])("%j is neither a prefix nor an address", (text) => {
  expect(inet.parseCidr(text)).toBeNull();
  expectInetError(() => inet.cidrContains(text, "10.0.0.1"), "BAD_CIDR");
  expectInetError(() => inet.cidrAddresses(text), "BAD_CIDR");
  const set = inet.createCidrSet([]);
  for (const call of [
    set.has,
    set.match,
    inet.classifyIP,
    (bad) => inet.cidrContains("::/0", bad),
  ]) {
    expectInetError(() => call(text), "BAD_ADDRESS");
  }
});

test.each([
  ["10.0.0.0/8", "::ffff:10.0.0.1", true],
  ["10.0.0.0/8", "::ffff:a00:1%lo", true],
  ["10.0.0.0/8", "2001:db8::10.0.0.1", false],
  ["10.0.0.0/8", "::10.0.0.1", false],
  ["::ffff:10.0.0.0/104", "10.0.0.1", true],
  ["::ffff:10.0.0.0/104", "11.0.0.1", false],
  ["::/0", "::ffff:10.0.0.1", false],
  ["0.0.0.0/0", "::1", false],
  ["fe80::/10", "fe80::1%eth0", true],
])("%s holds %s: %s", (cidr, address, expected) => {
  expect(inet.cidrContains(cidr, address)).toEqual(expected);
  expect(inet.createCidrSet([cidr]).has(address)).toEqual(expected);
  expect(inet.cidrOverlaps(address, cidr)).toBe(expected);
});

test("maskIP copies", () => {
  for (const address of disguises(parseIP("2001:db8:1234:5678::1"))) {
    expect(formatIP(inet.maskIP(address, 56))).toBe("2001:db8:1234:5600::");
    expect(formatIP(address)).toBe("2001:db8:1234:5678::1");
    expectInetError(() => inet.maskIP(address, 129), "BAD_ARGUMENT");
  }
});

test("iteration is lazy, carries, and stops at the top", () => {
  const [first, second] = inet.cidrAddresses("::/0");
  expect([first, second].map(formatIP)).toEqual(["::", "::1"]);
  const all = [...inet.cidrAddresses("255.255.254.9/23")].map(formatIP);
  expect(all.length).toBe(512);
  expect(all[0]).toBe("255.255.254.0");
  expect(all[256]).toBe("255.255.255.0");
  expect(all[511]).toBe("255.255.255.255");
});

test("families stay apart, and mapped prefixes join IPv4", () => {
  const merged = inet.mergeCidrs(new Set(["8000::/1", "::/1", "::ffff:128.0.0.0/97", "0.0.0.0/1"]));
  expect(merged.map(show)).toEqual(["0.0.0.0/0", "::/0"]);
});

test("cutting IPv6 up never yields all of IPv4", () => {
  expect(inet.createCidrSet(inet.subtractCidrs(["::/0"], ["::fffe:0:1"])).has("10.0.0.1")).toBe(
    false,
  );
  expect(inet.createCidrSet(inet.rangeToCidrs("::fffe:0:1", "1::")).has("10.0.0.1")).toBe(false);
});

test("a bad entry is named, with its position", () => {
  const list = ["10.0.0.0/8", "::/0", "10.0.0.0/33"];
  for (const call of [inet.createCidrSet, inet.mergeCidrs, (bad) => inet.subtractCidrs([], bad)]) {
    expectInetError(() => call(list), "BAD_CIDR", 2);
    expect(() => call(list)).toThrow('[2]: "10.0.0.0/33"');
    expectInetError(() => call("10.0.0.0/8"), "BAD_ARGUMENT");
  }
  expectInetError(() => inet.rangeToCidrs("10.0.0.2", "10.0.0.1"), "BAD_RANGE");
  expectInetError(() => inet.rangeToCidrs("10.0.0.1", "::1"), "BAD_RANGE");
});
