import * as inet from "@inet/presentation";
import { expect, test } from "vitest";
import { bytes, expectInetError, failure } from "../../../test/support/bytes";
import { nearlyIP, seeded } from "../../../test/support/random";

const { addIP, compareIP, formatIP, normalizeIP, parseIP } = inet;
const TAKE_TEXT = {
  mapIPv4: inet.mapIPv4,
  unmapIPv4: inet.unmapIPv4,
  ipToBigInt: inet.ipToBigInt,
  expandIPv6: inet.expandIPv6,
  addIP: (address) => addIP(address, 0),
  compareIP: (address) => compareIP("2001:db8::", address),
};

test.each(Object.entries(TAKE_TEXT))("%s reads text as parseIP does", (_, call) => {
  const random = seeded(5952);
  const outcome = (address) => {
    try {
      return call(address);
    } catch ({ code }) {
      return code;
    }
  };
  for (let i = 0; i < 2000; i++) {
    const text = nearlyIP(random).replaceAll("%", "");
    expect(outcome(text), text).toEqual(outcome(parseIP(text)));
  }
});

test.each(Object.entries(TAKE_TEXT))("%s ignores a zone", (_, call) => {
  expect(call("fe80::1%eth0")).toEqual(call("fe80::1"));
});

test.each(["1.2.3.4%eth0", "fe80::1%", "fe80::1%a b", "%1", "[::1]", "1.2.3.4:80", "::1/128"])(
  "%j is refused",
  (text) => {
    for (const call of Object.values(TAKE_TEXT)) expectInetError(() => call(text), "BAD_ADDRESS");
    expect(normalizeIP(text)).toBeNull();
  },
);

test.each(["mapIPv4", "unmapIPv4", "addIP"])("no later call changes a result of %s", (name) => {
  const [first] = ["1::", "2::"].map(TAKE_TEXT[name]);
  expect(formatIP(first)).toBe("1::");
});

test("a list of text and bytes sorts by value", () => {
  const sorted = ["9.0.0.1", bytes("0a000001"), "10.0.0.2", "::", "::ffff:1.1.1.1", "FE80::1%lo"];
  expect(sorted.toReversed().sort(compareIP)).toEqual(sorted);
});

test.each([
  ["192.0.2.1", "192.0.2.1"],
  ["2001:0DB8:0:0:1:0:0:1", "2001:db8::1:0:0:1"],
  ["0:0:0:0:0:FFFF:C000:0201", "192.0.2.1"],
  ["::ffff:192.0.2.1%eth0", "192.0.2.1"],
  ["::192.0.2.1", "::c000:201"],
  ["FE80::01%Eth0", "fe80::1%Eth0"],
  [" 192.0.2.1", null],
  [7, null],
])("normalizeIP(%j) is %j", (text, expected) => expect(normalizeIP(text)).toBe(expected));

test.each([
  ["0.0.0.0", 2 ** 32 - 1, "255.255.255.255"],
  ["10.1.0.0", -1, "10.0.255.255"],
  ["::", Number.MAX_SAFE_INTEGER, "::1f:ffff:ffff:ffff"],
  ["::20:0:0:0", Number.MIN_SAFE_INTEGER, "::1"],
  ["::ffff:255.255.255.255", 1n, "::1:0:0:0"],
])("%s plus %s is %s", (address, count, sum) => expect(formatIP(addIP(address, count))).toBe(sum));

test.each([2 ** 53, 0.5, Number.NaN, "1", undefined])("addIP refuses the count %s", (count) => {
  expect(failure(() => addIP("::", count))).toMatch(/^BAD_ARGUMENT: count must be a safe integer/);
});

test.each([
  ["::1", 'from parseIP, got "::1"'],
  [null, "got null"],
  [new Uint8Array(5), "got 5 bytes"],
  [Object.create(null), "got object"],
])("formatIP says what it got instead of an address: %o", (value, part) => {
  expect(failure(() => formatIP(value))).toContain(part);
});

test.each([
  ["2001", "PART_TOO_LARGE", '"2001" has no dots or colons; an IP address looks like'],
  ["fe80", "BAD_CHARACTER", '"fe80" has no dots or colons'],
  ["example.com", "BAD_CHARACTER", 'unexpected character "e"'],
  ["1.2.3.\uff14", "BAD_CHARACTER", '"\uff14" (U+FF14)'],
  ["1.2.3.4\u200b", "BAD_CHARACTER", "character U+200B;"],
  ["::\u001b[2J", "BAD_CHARACTER", "character U+001B;"],
  ["::$'", "BAD_CHARACTER", 'character "$";'],
  ["1.2.300.4", "PART_TOO_LARGE", "300 is above 255"],
  ["1.2.3.4.", "TOO_MANY_PARTS", "ends after its fourth number"],
  ["2001:db8.1::1", "BAD_CHARACTER", "a dot follows the group db8"],
  ["::ffff:1.2.3.4:80", "QUAD_NOT_LAST", "port"],
  ["1.2.3", "TOO_FEW_PARTS", "has only 3"],
  ["1:2:3:4:5", "TOO_FEW_GROUPS", "has only 5"],
])("the diagnosis of %j is %s, and names what it found", (text, code, part) => {
  expect(inet.diagnoseIP(text)).toMatchObject({ code, message: expect.stringContaining(part) });
});
