import { gzipSync } from "node:zlib";
import { describeChain, readCapture } from "@inet/inspect";
import { expect, test } from "vitest";
import { bytes } from "../../../test/support/bytes";
import { block, framed, pcap, pcapng } from "../../../test/support/captures";
import { HOP_BY_HOP, makePacket, UDP } from "../../../test/support/packets";
import { readAll } from "./read";

const sound = makePacket([
  [HOP_BY_HOP, bytes("1100050200000100")],
  [UDP, new Uint8Array(12)],
]);
const frames = [framed("Ethernet", sound), framed("Ethernet", sound)];

test.each([
  ["pcap", pcap(frames), [24, 114, 204]],
  [
    "pcapng",
    Buffer.concat([pcapng(frames), block(5, [Buffer.alloc(40)])]),
    [28, 48, 156, 264, 316],
  ],
])(
  "a %s file truncated at any length yields its complete frames, then an error",
  async (_, whole, ends) => {
    for (let length = 0; length <= whole.length; length++) {
      const { frames: found, error } = await readAll(whole.subarray(0, length), 1 + (length % 9));
      expect(found).toHaveLength(
        ends.filter((end) => end > 100 && end < 300 && end <= length).length,
      );
      expect(error ?? "sound").toMatch(ends.includes(length) ? /sound/ : /truncated|too short/);
    }
  },
);

function patched(file, offset, value) {
  file.writeUInt32LE(value, offset);
  return file;
}

test.each([
  ["a text file", Buffer.from("6000 0000"), "not a pcap or pcapng file"],
  [
    "an oversized pcap record",
    patched(pcap(frames), 122, 0xfffffff0),
    "corrupt after frame 1: a record length of 4294967296 bytes is too large",
  ],
  [
    "a section without byte-order magic",
    patched(pcapng(frames), 8, 0),
    "corrupt at the start: a section has no byte-order magic",
  ],
  [
    "an oversized pcapng block",
    patched(pcapng(frames), 52, 0xfffffff0),
    "a record length of 4294967280 bytes is too large",
  ],
  [
    "a zero-length block",
    patched(pcapng(frames), 52, 0),
    "a block has an invalid length of 0 bytes",
  ],
  [
    "a block with mismatched lengths",
    patched(pcapng(frames), 152, 8),
    "a block's leading and trailing lengths differ",
  ],
  ["a packet on an undefined interface", patched(pcapng(frames), 56, 1), "undefined interface 1"],
  [
    "a packet longer than its block",
    patched(pcapng(frames), 68, 77),
    "a packet claims 77 bytes, but its block has only 76",
  ],
])("%s is rejected with the reason", async (_, file, cause) => {
  expect((await readAll(file, 4096)).error).toMatch(cause);
});

test.each([
  ["bytes", (file) => file],
  ["gzip", (file) => gzipSync(file)],
  ["a stream", (file) => new Blob([file]).stream()],
])("a capture is read from %s", async (_, wrap) => {
  const seen = [];
  for await (const { frame, linkType, packets, parsed } of readCapture(wrap(pcap(frames))))
    seen.push([frame, linkType, packets.map(Buffer.from), parsed.map(describeChain)]);
  expect(seen).toEqual([1, 2].map((n) => [n, 1, [sound], ["Hop-by-Hop Options, UDP"]]));
});

test("frames read from a Uint8Array are views of it", async () => {
  const file = Uint8Array.from(pcap(frames));
  const places = [];
  for await (const { packets } of readCapture(file))
    places.push([packets[0].buffer === file.buffer, packets[0].byteOffset]);
  expect(places).toEqual([
    [true, 54],
    [true, 144],
  ]);
});

test("leaving the loop early cancels the stream", async () => {
  let cancel;
  const cancelled = new Promise((resolve) => {
    cancel = () => resolve("cancelled");
  });
  const stream = new ReadableStream({
    start: (controller) => controller.enqueue(pcap(frames)),
    cancel,
  });
  for await (const _ of readCapture(stream)) break;
  expect(await cancelled).toBe("cancelled");
});

test("truncated gzip and input of the wrong type are rejected", async () => {
  expect((await readAll(gzipSync(pcap(frames)).subarray(0, 40))).error).toMatch(
    /^BAD_CAPTURE.*gzip/,
  );
  await expect(readCapture("a.pcap")[Symbol.asyncIterator]().next()).rejects.toMatchObject({
    code: "BAD_ARGUMENT",
  });
});

test("a section may have 65,536 interfaces, and no more", async () => {
  const start = pcapng([{ link: 229, data: sound }]);
  const more = (count) => Buffer.concat([start, ...Array(count).fill(block(1, [Buffer.alloc(8)]))]);
  expect((await readAll(more(65_535))).error).toBeUndefined();
  expect((await readAll(more(65_536))).error).toMatch(/^BAD_CAPTURE: .*limit of 65,536 interfaces/);
});
