import { parseHexDump } from "@inet/inspect";
import { expect, test } from "vitest";

const readHex = (lines) => parseHexDump(lines.join("\n"));

test.each([
  [["3a:00:05:02"]],
  [["0x3A000502"]],
  [["0x3a, 0x0,", "0X05, 0x02"]],
  [['\ufeff"3a00" # one', "“0502”"]],
  [["3a0", "00502"]],
  [["3a-00-05-02"]],
  [[String.raw`\x3a\x00\x05\x02`]],
  [["0x0028:  3a00", "0x002a:  0502"]],
  [["0000   3a 00", "0002   05 02"]],
])("%j is hex", (lines) => expect([...readHex(lines)]).toEqual([0x3a, 0, 5, 2]));

test.each([
  [["0000 3a 00 05 02 00 00 01 00"], '"0000" could be an offset or data'],
  [["0000: 3a00 0502", "0008: 0000 0100"], "offsets do not match its bytes"],
  [["0000: 3a00", "0000: 3a00"], "several packets"],
  [["0000: 3a00", "oops", "0002: 0502"], '"oops" is not a row'],
])("%j is not guessed at", (lines, cause) => expect(() => readHex(lines)).toThrow(cause));

test.each([
  ["one packet", "1 packet captured\n2 packets received by filter\n0 packets dropped by kernel"],
  ["a count that looks like an offset", "1000 packets captured"],
  ["an interrupt", "^C\n1 packet captured"],
  ["an interrupt on the same line", "^C1 packet captured"],
])("tcpdump's closing lines are ignored: %s", (_, lines) =>
  expect([...parseHexDump(`\t0x0000:  3a00 0502\n${lines}\n`)]).toEqual([0x3a, 0, 5, 2]),
);

test.each([
  ["as spaces", "0000: 6120 2062  a  b"],
  ["as dots", "0000: 6120 2062  a..b"],
  ["between bars", "0000  61 20 20 62  |a  b|"],
])("a text column that shows spaces %s is not read as data", (_, row) => {
  expect([...parseHexDump(row)]).toEqual([0x61, 0x20, 0x20, 0x62]);
});

// Work that grows faster than the text would not end on these.
test.each([
  ["one long group", `0000: ${"00".repeat(200_000)}`, 200_000],
  ["groups with two spaces between", `0000:${"  33".repeat(50_000)}`, 50_000],
  ["trailing spaces", `0000: 00${" ".repeat(1_000_000)}`, 1],
  ["spaces before a line separator", `0000:${" ".repeat(1_000_000)}00\u2028`, 1],
])("a row of %s is read", (_, row, length) => expect(parseHexDump(row)).toHaveLength(length));

test("a row of spaces whose text column does not match is refused", () => {
  const row = `0000: 00\n0001: ${"20 ".repeat(64)} ${".".repeat(32)}x`;
  expect(() => parseHexDump(row)).toThrow("is not a row of the dump");
});

// These are what xxd -e prints for "abcd" and "abcdefgh12".
test.each([
  "00000000: 64636261                             abcd",
  "00000000: 64636261 68676665     3231           abcdefgh12",
])("a dump whose text shows reversed words is refused: %s", (dump) => {
  expect(() => parseHexDump(dump)).toThrow(/xxd -e/);
});

test.each(["3a00 \x1b[2J", "0000: 3a00\n\x1b[2J\v\x9b\u202e\n0002: 0502"])(
  "a control character in %j is escaped",
  (text) => {
    expect(() => parseHexDump(text)).toThrow(/^"\\u001b[ -~]*$/);
  },
);
