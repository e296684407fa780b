import * as inet from "@inet/cidr";
import { mapIPv4, parseIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { expectInetError } from "../../../test/support/bytes";
import { seeded } from "../../../test/support/random";
import { holds, show, span } from "./model";

const texts = (cidrs) => [...cidrs].map(show).join(" ");

test.each([
  ["10.0.0.0/8", "10.0.0.0/8", true],
  ["10.0.0.0/8", "10.255.0.0/16", true],
  ["10.0.0.0/16", "10.0.0.0/8", false],
  ["10.0.0.0/8", "11.0.0.0/16", false],
  ["10.0.0.0/8", "::ffff:10.1.0.0/112", true],
  ["::/0", "10.0.0.0/8", false],
])("%s covers %s: %s", (outer, inner, expected) => {
  expect(inet.cidrCovers(outer, inner)).toBe(expected);
});

test("splitCidr is lazy, drops host bits, and stops at the last address", () => {
  expect(texts(inet.splitCidr("10.0.1.9/23", 25))).toBe(
    "10.0.0.0/25 10.0.0.128/25 10.0.1.0/25 10.0.1.128/25",
  );
  expect(texts(inet.splitCidr("255.255.255.254/31", 32))).toBe(
    "255.255.255.254/32 255.255.255.255/32",
  );
  expect(texts(inet.splitCidr("::/0", 0))).toBe("::/0");
  const [first, second] = inet.splitCidr("::/0", 128);
  expect(texts([first, second])).toBe("::/128 ::1/128");
  for (const length of [7, 33, 8.5, "9"])
    expectInetError(() => inet.splitCidr("10.0.0.0/8", length), "BAD_ARGUMENT");
});

test("a map gives the longest prefix's value, and of equal prefixes the last", () => {
  const { get } = inet.createCidrMap(
    new Map([
      ["10.0.0.0/8", "a"],
      ["10.0.0.0/16", "b"],
      ["::ffff:10.9.9.9/104", "c"],
      ["fe80::/10", 0],
    ]),
  );
  expect(["10.0.0.0", "::ffff:10.1.0.0", "11.0.0.0", "fe80::1%lo", "::"].map(get)).toEqual([
    "b",
    "c",
    undefined,
    0,
    undefined,
  ]);
  expectInetError(() => get("x"), "BAD_ADDRESS");
  expectInetError(() => inet.createCidrMap([["::/0", 1], "::/0"]), "BAD_CIDR", 1);
  expectInetError(() => inet.createCidrMap("::/0"), "BAD_ARGUMENT");
});

test("a list takes prefixes as text or as bytes, and can be used again", () => {
  const list = inet.createCidrList(["10.0.0.0/24", "::1"]);
  const bytes = Uint8Array.of(0, ...mapIPv4(parseIP("10.0.1.7")));
  list.addAt(bytes, 1, 120);
  const set = list.toSet();
  list.add("::ffff:192.0.2.0/120");
  expect(list.size).toBe(4);
  expect(texts(list.merged())).toBe("10.0.0.0/23 192.0.2.0/24 ::1/128");
  expect(texts(list.merged(inet.createCidrList(["10.0.0.0/24", "::/1"])))).toBe(
    "10.0.1.0/24 192.0.2.0/24",
  );
  expect(set.hasAt(bytes, 1)).toBe(true);
  expect(set.hasAt(bytes, 0)).toBe(false);
  expect(set.has("192.0.2.1")).toBe(false);
  list.addAt(bytes, 1, 95);
  list.addAt(bytes, 1, 96);
  expect(texts(list.merged())).toBe("0.0.0.0/0 ::1/128 ::fffe:0:0/95");
  expectInetError(() => set.hasAt(bytes, 2), "TRUNCATED");
  expectInetError(() => list.addAt(bytes, 1, 129), "BAD_ARGUMENT");
  for (const other of [["::1"], null]) expectInetError(() => list.merged(other), "BAD_ARGUMENT");
});

test.each([4, 16])(
  "thousands of prefixes merge to sorted ones that do not touch (%i bytes)",
  (size) => {
    const random = seeded(size);
    const list = Array.from({ length: 4000 }, () => ({
      address: random.bytes(size).map((byte) => byte & (size === 4 ? 0xc7 : 0x80)),
      prefix: 8 * size - random(3),
    }));
    const merged = inet.mergeCidrs(list);
    const spans = merged.map(span);
    const members = new Set(
      list
        .map(span)
        .flatMap(({ first, last }) => [first, last, (first + last) / 2n, (first + last + 1n) / 2n]),
    );
    expect(spans.every(({ first }, i) => i === 0 || spans[i - 1].last < first)).toBe(true);
    expect(spans.reduce((sum, { size }) => sum + size, 0n)).toBe(BigInt(members.size));
    expect(
      list.slice(0, 20).every(({ address }) => merged.some((cidr) => holds(cidr, address))),
    ).toBe(true);
  },
);

const formatted = (cidrs, format) =>
  String(Buffer.concat([...inet.formatCidrList(inet.createCidrList(cidrs), format)]));

test.each([
  [{}, "0.0.0.0/0\n::/0\n"],
  [{ family: 4, as: "ranges" }, "0.0.0.0-255.255.255.255\n"],
  [{ family: 6, as: "ranges" }, "::-ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff\n"],
  [{ as: "count" }, `${2n ** 128n + 2n ** 32n}\n`],
  [{ as: "count", within: inet.createCidrList() }, "0\n"],
  [{ within: inet.createCidrList() }, ""],
])("every address, as %j", (format, text) => {
  expect(formatted(["::/0", "0.0.0.0/0"], format)).toBe(text);
});

test("chunks are lazy, have whole lines, and are not overwritten", () => {
  const chunks = inet.formatCidrList(inet.createCidrList(["2001:db8::/32"]), { as: "addresses" });
  const [first, second] = chunks;
  const lines = String(Buffer.concat([first, second])).split("\n");
  expect(first.at(-1)).toBe(10);
  expect(lines.pop()).toBe("");
  expect(lines).toEqual(lines.map((_, i) => `2001:db8::${i ? i.toString(16) : ""}`));
});

test("a set does not see what its list gets later", () => {
  const list = inet.createCidrList(["10.0.0.0/8"]);
  const set = list.toSet();
  list.add("9.0.0.0/8");
  list.merged();
  expect(set.has("9.0.0.1")).toBe(false);
  expect(set.match("9.0.0.1")).toBe(null);
  expect(set.match("10.0.0.1").prefix).toBe(8);
});

test("a format or a range that will not do is refused at once", () => {
  const list = inet.createCidrList();
  for (const format of [
    { as: "range" },
    { family: 2 },
    { within: [] },
    { excluded: null },
    "ranges",
  ])
    expectInetError(() => inet.formatCidrList(list, format), "BAD_ARGUMENT");
  expectInetError(() => inet.formatCidrList(["::/0"]), "BAD_ARGUMENT");
  const bytes = Uint8Array.of(
    ...["::2", "::1", "::ffff:0.0.0.9"].flatMap((text) => [...parseIP(text)]),
  );
  expectInetError(() => list.addRangeAt(bytes, 0, 16), "BAD_RANGE");
  expectInetError(() => list.addRangeAt(bytes, 0, 32), "BAD_RANGE");
  expectInetError(() => list.addRangeAt(bytes, 0, 33), "TRUNCATED");
  expect(list.size).toBe(0);
});
