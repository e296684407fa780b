import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { formatCidr } from "@inet/cidr";
import { createListReader, parseCidrList, readCidrList, readListEntry } from "@inet/lists";
import { expect, test } from "vitest";
import { disguises, failure } from "../../../test/support/bytes";

const TEXT = "::1\n10.0.0.0/9\n10.128.0.0 - 10.255.255.255 # x\r\n192.0.2.1/32";
const MERGED = ["10.0.0.0/8", "192.0.2.1/32", "::1/128"];
const merged = (list) => [...list.merged()].map(formatCidr);

/** One byte at a time, in a buffer that is reused. */
async function* bytewise(bytes) {
  const chunk = new Uint8Array(1);
  for (chunk[0] of bytes) yield chunk;
}

test("text, bytes and streams give the same result, compressed or not", async () => {
  const bytes = Buffer.from(TEXT);
  for (const list of [TEXT, ...disguises(bytes)].map(parseCidrList))
    expect(merged(list)).toEqual(MERGED);
  for (const content of [bytes, gzipSync(bytes), Buffer.from(TEXT, "utf16le")]) {
    for (const input of [bytewise(content), Readable.from([content]), new Blob([content]).stream()])
      expect(merged(await readCidrList(input))).toEqual(MERGED);
  }
});

test("a bad line throws with its location and a suggested option, unless onProblem is set", () => {
  const text = "::1\n010.0.0.0/8\n10.0.0.0/33";
  expect(failure(() => parseCidrList(text))).toMatch(
    /^BAD_LIST: line 2: "010.0.0.0\/8": .*\{ decimal: true \} to read it as 10.0.0.0\/8/,
  );
  expect(failure(() => parseCidrList("a,::1"))).toContain('{ column: "2" } to read');
  const problems = [];
  expect(
    parseCidrList(text, { decimal: true, onProblem: (problem) => problems.push(problem) }).size,
  ).toBe(2);
  expect(problems).toEqual([
    { line: 3, index: 9, text: "10.0.0.0/33", message: expect.stringContaining("0 to 32") },
  ]);
});

test.each([
  ["addresses", "010.000.000.256", { decimal: true }, "256"],
  ["addresses", "010.000.000", { decimal: true }, ""],
  ["addresses", "192[.]0[.]2[.]300", {}, "300"],
  ["prefixes", "010[.]000.000.000/33", { decimal: true }, "33"],
  ["prefixes", "192.000.002.001-192.000.002.300", { decimal: true }, "300"],
  ["names", "example[.]com!", {}, "!"],
])("in a list of %s, the error index points into %s as written", (kind, text, options, rest) => {
  const problems = [];
  const onProblem = (problem) => problems.push(problem.text.slice(problem.index));
  const first = kind === "names" ? "a.test" : "::1";
  createListReader(kind, { take() {} }, { ...options, onProblem }).write(
    Buffer.from(`${first}\n${text}\n`),
  );
  expect(problems).toEqual([rest]);
});

test.each([
  ["\x1b[2J title\n::1", {}],
  ['"a\nb",c,d\n::1', {}],
  ["\x1b[2J", {}],
  ["a\x9b\x7f\u2028b\n::1\n1.1\x9b.1.1", {}],
  ["::1\n::2 \x1b[2J", {}],
  ["::1\n\x1b", {}],
  ["10.0.0.0 255.0.0.\x1b", {}],
  ["x,10.0.0.0 \x07", { column: 2 }],
  ['a\x07,"b\nc"\nx,::1', { column: "ip" }],
])("messages about %j have no control characters", (text, options) => {
  const messages = [];
  const say = ({ message }) => messages.push(message);
  parseCidrList(text, { ...options, onProblem: say, onNote: say });
  messages.push(failure(() => parseCidrList(`${text}\n\x1b 1.2.3.4`, options)));
  expect(messages.length).toBeGreaterThan(1);
  expect(messages.join()).toMatch(/^[ -~]+$/);
});

test("an empty list gets a note, and a clean one none", () => {
  const notes = [];
  for (const text of [TEXT, "# none"]) parseCidrList(text, { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([{ line: 0, message: "the list contains no prefixes" }]);
});

test.each([
  ["a number as the list", [1], /^BAD_ARGUMENT: the list must be/],
  ["a string as the options", ["", "extract"], /^BAD_ARGUMENT: the options/],
  ...[0, -1, 1.5, "", "0/1", null].map((column) => [
    `the column ${JSON.stringify(column)}`,
    ["", { column }],
    /^BAD_ARGUMENT: .*column/,
  ]),
  ["column with extract", ["", { column: 1, extract: true }], /only one of/],
  ["decimal with legacy", ["", { decimal: true, legacy: true }], /only one of/],
  ["a callback that is not a function", ["", { onNote: 1 }], /must be functions/],
  ["HTML", ["<html>"], /^BAD_LIST: the list contains text/],
  ["gzip", [gzipSync(TEXT), { onProblem() {} }], /^BAD_LIST: .*use readCidrList/],
  ["binary data", [new Uint8Array(5000).fill(1)], /^BAD_LIST: .*binary/],
  ["UTF-32", [Uint8Array.of(0xff, 0xfe, 0, 0)], /^BAD_LIST: .*UTF-32/],
])("parseCidrList rejects %s", (_, args, expected) =>
  expect(failure(() => parseCidrList(...args))).toMatch(expected),
);

test("a failing, truncated or non-byte source rejects, and an invalid list cancels its source", async () => {
  const broken = new Error("the network is down");
  for (const start of [Buffer.from(TEXT), gzipSync(TEXT).subarray(0, 20)]) {
    async function* failing() {
      yield start;
      throw broken;
    }
    await expect(readCidrList(failing())).rejects.toBe(broken);
  }
  await expect(readCidrList(bytewise(gzipSync(TEXT).subarray(0, -1)))).rejects.toThrow(/truncated/);
  for (const input of [TEXT, null, Readable.from([TEXT])])
    await expect(readCidrList(input)).rejects.toMatchObject({ code: "BAD_ARGUMENT" });
  let refused;
  await new Promise((cancel) => {
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(Buffer.from("1.2.3\n")),
      cancel,
    });
    refused = expect(readCidrList(endless)).rejects.toMatchObject({ code: "BAD_LIST" });
  });
  await refused;
});

test.each([
  ["prefixes", {}, "192.0.2.7 9\n"],
  ["prefixes", { extract: true }, "from 192.0.2.7\n"],
  ["prefixes", { column: "ip" }, "a,ip\nx,192.0.2.7\n"],
  ["addresses", {}, "192.0.2.0 24\n"],
])("%s with %j are delivered as each line arrives", (kind, options, text) => {
  const lines = [];
  createListReader(kind, { take: (_, line) => lines.push(line) }, options).write(Buffer.from(text));
  expect(lines).toEqual([text.split("\n").length - 1]);
});

test("an argument may be a range, but has none of a file's other forms", () => {
  expect(readListEntry("prefixes", ' "192.0.2.1 - 192.0.2.2" ').value.map(formatCidr)).toEqual([
    "192.0.2.1/32",
    "192.0.2.2/32",
  ]);
  expect(readListEntry("prefixes", "10.*")).toEqual({
    text: "10.*",
    index: 0,
    message: expect.stringContaining("only from files"),
  });
  expect(readListEntry("addresses", "::1::")).toMatchObject({ index: 3 });
});
