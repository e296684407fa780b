// What the playground takes an input for. test/system/playground.test.ts drives the page itself.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { answer, DEFAULTS } from "../site/src/answers/answer";
import { SAMPLES } from "../site/src/samples";
import { bytes } from "./support/bytes";
import { framed, pcap } from "./support/captures";

const ask = (input, settings) => answer(input, { ...DEFAULTS, ...settings });
const OLD = "An IPv4 address that only some parsers accept";
const NAME = "A host name, not an address";
const PACKET = SAMPLES.Packet.replace(/\s/g, "");

test.each([
  [SAMPLES.Address, "An IPv6 address"],
  [SAMPLES.Prefix, "An IPv4 prefix"],
  [SAMPLES.Mistake, "Not a valid address"],
  [SAMPLES.List, "5 entries, merged into 6 prefixes"],
  [SAMPLES.Table, "A table with addresses in 1 column"],
  [SAMPLES.Options, "An options header of 8 bytes"],
  [SAMPLES.Route, "A Routing header of 40 bytes"],
  [SAMPLES.Packet, "An IPv6 packet of 60 bytes"],
  ["fe80::1%br-lan", "An IPv6 address"],
  ["2001:0:0:0:0:0:1", "Not a valid address"],
  ["192.0.2.O", "Not a valid address"],
  ["10.0.0.0/33", "Not a valid prefix"],
  ["192.0.2.1-192.0.2.2", "1 entry, merged into 2 prefixes"],
  ["2024 10 192.0.2.1\n2024 11 192.0.2.2", "A table with addresses in 1 column"],
  ["0x7f.1:8080", OLD],
  ["example.com", NAME],
  ["example.com:443/a?b", NAME],
  ["localhost", NAME],
  ["bücher.example.", NAME],
  ["192.0.2.1.nip.example", NAME],
  ["00000000: 3b00 0401 0301 0100  ;.......", "An options header of 8 bytes"],
  ["0000010400000000", "An options header of 8 bytes"],
  ["1400000000000000 29000000 34000000 09000000", "Linux control messages of 20 bytes"],
  [PACKET.slice(0, 112), "An IPv6 packet of 56 bytes, truncated"],
  [PACKET.replace("0502", "0509"), "An IPv6 packet of 60 bytes, damaged"],
  ["192 168 1 1", "A list with 1 mistake"],
  ["ABPEx4TwABI/ABPE", "Not a valid prefix"],
  [`char p[] = {${"0x60, ".repeat(9)}};`, "Invalid hex"],
  ["3b001e0900000", "Invalid hex"],
])("%j is %j", async (text, summary) => expect((await ask(text)).summary).toBe(summary));

test.each([
  ["c0a80101", 4],
  ["20010db8000000000000000000000001", 16],
  ["3b001e09000000", 7],
  [`${SAMPLES.Options} ff`, 9],
  ["6b86b273ff34fce19d6b804eff5a3f57".repeat(4), 64],
])("%s is not forced into a header", async (text, length) => {
  const { summary, fields } = await ask(text);
  expect(summary).toBe(`${length} bytes of hex that match no header or packet`);
  expect(fields).toBeUndefined();
});

// The columns are inet_pton's, inet_aton's and a URL parser's address, by POSIX and the URL Standard.
test.each([
  ["192.168.1.1", "192.168.1.1", "192.168.1.1", "192.168.1.1"],
  ["3232235777", undefined, "192.168.1.1", "192.168.1.1"],
  ["0xc0a80101", undefined, "192.168.1.1", "192.168.1.1"],
  ["192.168.010.1", undefined, "192.168.8.1", "192.168.8.1"],
  ["127.0.0.1.", undefined, undefined, "127.0.0.1"],
  ["１２７.1", undefined, undefined, "127.0.0.1"],
  ["192.168.09.1", undefined, undefined, undefined],
  ["4294967296", undefined, undefined, undefined],
  ["http://me@0x7f.1:81/", undefined, "127.0.0.1", "127.0.0.1"],
])("three parsers read %s", async (text, ...addresses) => {
  const { comparison } = await ask(text);
  expect(comparison.verdicts.map(({ address }) => address)).toEqual(addresses);
});

test.each([
  ["https://192.0.2.1@Example.com/192.0.2.2", "is a name", "example.com"],
  ["http://192.0.2.1\\@example.com/", "is an IPv4 address", "192.0.2.1"],
  ["http://[2001:DB8:0::1]:81", "is an IPv6 address", "[2001:db8::1]"],
  ["redis://0x7f.1", "some programs read as an IPv4 address", "0x7f.1"],
])("the host of %s %s", async (text, what, value) => {
  const { summary, rows } = await ask(text);
  expect(summary).toBe(`A URL whose host ${what}`);
  expect(rows[0]).toEqual({ label: "host", value });
});

test.each([
  ["10.0.0.1 ~ 20", {}, /only 10.0.0.1 was read/],
  ["allow 10.0.0.0/8;", { kind: "each", extract: true }, /without the prefix length/],
  [`${PACKET}\n${PACKET}`, {}, /continues for 60 bytes/],
  ["0x0010:  3b00 0104 0000 0000", {}, /first rows may be missing/],
  ["example.com:99999", {}, /:99999, was ignored/],
])("a note says what was ignored in %j", async (text, settings, note) => {
  expect((await ask(text, settings)).notes).toContainEqual(expect.stringMatching(note));
});

test("a long log that needs an option is not read to its end, and says so", async () => {
  const { notes, lines } = await ask(`${"ip=192.0.2.1\n".repeat(5000)}192.0.2.2`);
  expect(notes).toEqual([expect.stringMatching(/was not read/)]);
  expect(lines).toEqual([]);
});

test("a URL whose IPv6 address lacks its brackets is told so", async () => {
  const { mistakes, comparison } = await ask("http://2001:db8::1/");
  expect(mistakes[0].reason).toMatch(/brackets/);
  expect(comparison).toBeUndefined();
});

test("a capture that is cut short gives the packets before the cut, and says so", async () => {
  const frame = framed("Ethernet", bytes(PACKET));
  const { packets, mistakes } = await ask(new Blob([pcap([frame, frame]).subarray(0, -1)]));
  expect(packets).toHaveLength(1);
  expect(mistakes).toEqual([{ reason: expect.stringMatching(/cut short|truncated/) }]);
});

test.each([
  ["truncated gzip", gzipSync("192.0.2.1\n").subarray(0, -5), /gzip/],
  ["too large", new Uint8Array((128 << 20) + 1), /128 MiB/],
])("a file that cannot be read is refused with its cause: %s", async (_, content, reason) => {
  expect(await ask(new Blob([content]))).toEqual({
    summary: "The input cannot be read",
    mistakes: [{ reason: expect.stringMatching(reason) }],
  });
});

test.each([
  ["a PNG", bytes("89504e47 0d0a1a0a 0000000d 49484452")],
  ["a zip file", bytes("504b0304 14000000 0800")],
  ["an empty file", bytes("")],
])("%s is neither a capture nor text", async (_, content) =>
  expect((await ask(new Blob([content]))).summary).toBe("This file is neither a capture nor text"),
);

test.each([
  ["an AS number first", "asn,prefix,name\n13335,192.0.2.0/24,x", ["prefix"]],
  ["an ID first", 'id;"source IP";dst\n1;192.0.2.1;::1\n2;192.0.2.2;::2', ["source IP", "dst"]],
  [
    "ranges",
    "asn,start,end\n1,1.0.0.0,1.0.0.255\n2,8.8.8.0,8.8.8.255",
    ["Ranges from start to end", "start", "end"],
  ],
  [
    "prefix lengths",
    "AS1\t1.1.1.0\t24\nAS2\t8.8.8.0\t24",
    ["Column 2 with the prefix length after it", "Column 2"],
  ],
  ["no header", "1,192.0.2.1,x,::1\n2,192.0.2.2,y,::2", ["Column 2", "Column 4"]],
  [
    "aligned columns",
    "ID  Host Name  IP\n1   a          10.0.0.1\n2   b          10.0.0.2",
    ["IP"],
  ],
])("a table with %s offers each column of addresses", async (_, text, labels) => {
  const { choices } = await ask(text);
  expect(choices.map(({ label }) => label)).toEqual(labels);
  for (const { change } of choices) expect((await ask(text, change)).mistakes).toEqual([]);
});

test.each([
  ["2001;db8::1", ";"],
  ["192,168.1.1", ","],
  ["3a00050200000g00", "g"],
  ["3a 00 05 02\n00 00 0o 00", "o"],
])("in %j, the %s is marked", async (input, char) => {
  const [{ text, index }] = (await ask(input)).mistakes;
  expect(text[index]).toBe(char);
});

test("a table without addresses gets no button that would read its IDs as addresses", async () =>
  expect((await ask("asn,name\n13335,Example")).offers).toEqual([]));

test("a line that is rejected because of the lines after it is not in the result", async () =>
  expect((await ask("10.0.2.1 5\n10.0.3.1\n10.0.4.1")).lines).toEqual([
    "10.0.3.1/32",
    "10.0.4.1/32",
  ]));

const DUMP = PACKET.match(/.{1,32}/g).map(
  (row, i) => `\t0x00${i}0:  ${row.match(/..../g).join(" ")}`,
);

test.each([
  ["tcpdump's totals", [...DUMP, "1 packet captured"], "An IPv6 packet of 60 bytes"],
  ["no last row", DUMP.slice(0, 3), "An IPv6 packet of 48 bytes, truncated"],
  ["part of the IPv6 header", DUMP.slice(0, 2), "An IPv6 packet of 32 bytes, truncated"],
])("a dump with %s", async (_, rows, summary) =>
  expect((await ask(rows.join("\n"))).summary).toBe(summary),
);

test("work on a list stops once its answer is not wanted", async () => {
  const wanted = new AbortController();
  const answered = answer("192.0.2.1\n".repeat(10_000), DEFAULTS, wanted.signal);
  wanted.abort();
  await expect(answered).rejects.toThrow(/abort/);
});
