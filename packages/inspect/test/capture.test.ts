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
  "a %s file that is cut at any length gives its whole frames, and says so",
  async (_, whole, ends) => {
    for (let length = 0; length <= whole.length; length++) {
      const { frames: found, error } = await readAll(whole.subarray(0, length), 1 + (length % 9));
      expect(found).toHaveLength(
        ends.filter((end) => end > 100 && end < 300 && end <= length).length,
      );
      expect(error ?? "sound").toMatch(ends.includes(length) ? /sound/ : /cut short|too short/);
    }
  },
);

function patched(file, offset, value) {
  file.writeUInt32LE(value, offset);
  return file;
}

test.each([
  [Buffer.from("6000 0000"), "no pcap or pcapng file"],
  [
    patched(pcap(frames), 122, 0xfffffff0),
    "damaged after frame 1: a record claims 4294967296 bytes",
  ],
  [patched(pcapng(frames), 8, 0), "damaged at its start: a section has no byte-order magic"],
  [patched(pcapng(frames), 52, 0xfffffff0), "a record claims 4294967280 bytes"],
  [patched(pcapng(frames), 52, 0), "a block claims 0 bytes"],
  [patched(pcapng(frames), 152, 8), "a block's two sizes differ"],
  [patched(pcapng(frames), 56, 1), "the interface 1, which is not described"],
  [patched(pcapng(frames), 68, 77), "a packet claims 77 bytes, but its block has 76"],
])("false file %# is refused with its cause", async (file, cause) => {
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

test("the frames of bytes are views of them", async () => {
  const file = Uint8Array.from(pcap(frames));
  const places = [];
  for await (const { packets } of readCapture(file))
    places.push([packets[0].buffer === file.buffer, packets[0].byteOffset]);
  expect(places).toEqual([
    [true, 54],
    [true, 144],
  ]);
});

test("a stream that is left is cancelled", async () => {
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

test("cut gzip, and input of another type, are refused", async () => {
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
  expect((await readAll(more(65_536))).error).toMatch(
    /^BAD_CAPTURE: .*more than 65,536 interfaces/,
  );
});
