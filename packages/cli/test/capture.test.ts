import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bytes } from "../../../test/support/bytes";
import { block, framed, pcap, pcapng, rawPcap } from "../../../test/support/captures";
import { inet, jsonLines } from "../../../test/support/cli";
import {
  FRAGMENT,
  fragmentHeader,
  HOP_BY_HOP,
  makePacket,
  UDP,
} from "../../../test/support/packets";
import { readCapture } from "./read";

const ALERT = "1100050200000100";
const sound = makePacket([
  [HOP_BY_HOP, bytes(ALERT)],
  [UDP, new Uint8Array(12)],
]);
const overrun = makePacket([
  [HOP_BY_HOP, bytes("0000050900000100")],
  [UDP, []],
]);
const LINE = "fd00::9 > fd00::1  Hop-by-Hop Options, UDP";
const read = (input, ...flags) => inet(["header", "read", ...flags], input);

test("one line for each IPv6 packet, numbered among all frames", async () => {
  const later = makePacket([
    [FRAGMENT, fragmentHeader(1232, true, 1)],
    [UDP, [1]],
  ]);
  const input = pcap([bytes("45000014"), sound, later].map((data) => ({ link: 101, data })));
  const stdout = `2  ${LINE}\n3  fd00::9 > fd00::1  Fragment (offset 1232, more), UDP\n`;
  expect(await read(input)).toEqual({ stdout, stderr: "", status: 0 });
  expect((await read(gzipSync(input))).stdout).toBe(stdout);
  expect((await read(input, "--verbose")).stdout).toMatch(/Router Alert.*offset 1232, more 1/s);
});

test("a damaged packet is reported, and the rest is still read", async () => {
  const { stdout, stderr, status } = await read(
    rawPcap([overrun, sound.subarray(0, 9), sound.subarray(0, 50), sound]),
    "--json",
  );
  const lines = jsonLines(stdout);
  expect(lines.map(({ error }) => error && `${error.code} ${error.offset}`)).toEqual([
    "OVERRUN 42",
    "TRUNCATED 9",
    "TRUNCATED 50",
    undefined,
  ]);
  expect(lines[3]).toEqual({
    frame: 4,
    source: "fd00::9",
    destination: "fd00::1",
    headers: [{ protocol: 0, offset: 40, bytes: ALERT }],
    protocol: 17,
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/frame.1: damaged at offset 42/)]);
});

test("the snap length is named where it cuts a header, and a cut payload is only marked", async () => {
  expect(await read(rawPcap([sound], { snap: 50 }))).toEqual({
    stdout: `1  ${LINE}  [cut short]\n`,
    stderr: "",
    status: 0,
  });
  expect(await read(rawPcap([sound], { snap: 44 }))).toMatchObject({
    stdout: "1  fd00::9 > fd00::1  Hop-by-Hop Options  [damaged]\n",
    stderr: expect.stringContaining("cut by the snap length"),
    status: 1,
  });
});

test("other link types are counted and named", async () => {
  const radio = { link: 127, data: sound };
  const stderr = expect.stringContaining("2 frames of link type 127 (IEEE 802.11 with radiotap)");
  expect(await read(pcapng([radio, framed("PPPoE", sound), radio]))).toEqual({
    stdout: `2  ${LINE}\n`,
    stderr,
    status: 0,
  });
  expect(await read(pcap([radio, radio]))).toEqual({ stdout: "", stderr, status: 1 });
});

const frames = [framed("Ethernet", sound), framed("Ethernet", sound)];

test.each([
  ["pcap", pcap(frames), [24, 114, 204]],
  [
    "pcapng",
    Buffer.concat([pcapng(frames), block(5, [Buffer.alloc(40)])]),
    [28, 48, 156, 264, 316],
  ],
])("a %s file that is cut at any length gives its whole frames, and says so", (_, whole, ends) => {
  for (let length = 0; length <= whole.length; length++) {
    const { frames: found, error } = readCapture(whole.subarray(0, length), 1 + (length % 9));
    expect(found).toHaveLength(
      ends.filter((end) => end > 100 && end < 300 && end <= length).length,
    );
    expect(error ?? "sound").toMatch(ends.includes(length) ? /sound/ : /cut short|too short/);
  }
});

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
])("false file %# is refused with its cause", (file, cause) => {
  expect(readCapture(file, 4096).error).toMatch(cause);
});
