import { isIPv4 } from "node:net";
import { parseURLIPv4 } from "@inet/v4-legacy";
import { expect, test } from "vitest";
import { nearlyLegacy, seeded } from "../../../test/support/random";

const ours = (host) => parseURLIPv4(host)?.join(".") ?? null;

function theirs(host) {
  try {
    const { hostname } = new URL(`http://${host}/`);
    return isIPv4(hostname) ? hostname : null;
  } catch {
    return null;
  }
}

test.each([
  "127.0.0.1.",
  "0x.1",
  "0X",
  "1.0x.",
  "0x.0x.0x.0x",
  "127.1..",
  ".",
  "",
  "1.2.3.4.5",
  "08",
  "4294967295",
  "4294967296",
  "00x",
  "0x0x",
  "1 ",
  "%31%32%37.1",
  "%",
  "%ff",
  "１２７。0．0｡①",
  "1\u00ad0.1",
])("%j is what new URL takes it for", (host) => expect(ours(host)).toBe(theirs(host)));

test("nearly valid hosts are what new URL takes them for", () => {
  const random = seeded(3986);
  const hosts = Array.from(
    { length: 5000 },
    () => nearlyLegacy(random) + random.pick(["", ".", ".0x"]),
  )
    // These end the host, or are dropped from the whole URL, before the host is read.
    .filter((host) => !/[:/@\t\n]/.test(host));
  expect(hosts.map(ours)).toEqual(hosts.map(theirs));
  expect(hosts.filter(ours).length).toBeGreaterThan(1000);
});

test("no character hides an address that new URL sees", () => {
  const codes = [
    [0x80, 0x3400],
    [0xfb00, 0x10000],
    [0x1d400, 0x1d800],
    [0x1f100, 0x1f200],
    [0x1fbf0, 0x1fbfa],
    [0xe0100, 0xe01f0],
  ];
  const hosts = codes
    .flatMap(([from, to]) =>
      Array.from({ length: to - from }, (_, i) => `0x1${String.fromCodePoint(from + i)}1`),
    )
    .filter(theirs);
  expect(hosts.map(ours)).toEqual(hosts.map(theirs));
  expect(hosts.length).toBeGreaterThan(500);
});

test("a non-string is not a host", () => expect([1, null].map(parseURLIPv4)).toEqual([null, null]));
