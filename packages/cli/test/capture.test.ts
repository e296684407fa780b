import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bytes } from "../../../test/support/bytes";
import { framed, pcap, pcapng, rawPcap } from "../../../test/support/captures";
import { inet, jsonLines } from "../../../test/support/cli";
import { ethernet, ipv4, LAYERED } from "../../../test/support/layers";
import {
  FRAGMENT,
  fragmentHeader,
  HOP_BY_HOP,
  makePacket,
  UDP,
} from "../../../test/support/packets";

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
  const input = pcap(
    [ipv4(6, Buffer.alloc(20)), sound, later].map((data) => ({ link: 101, data })),
  );
  const stdout = `2  ${LINE}\n3  fd00::9 > fd00::1  Fragment (offset 1232, more), UDP\n`;
  expect(await read(input)).toEqual({ stdout, stderr: "", status: 0 });
  expect((await read(gzipSync(input))).stdout).toBe(stdout);
  expect((await read(input, "--verbose")).stdout).toMatch(/Router Alert.*offset 1232, more 1/s);
});

test("a malformed packet is reported, and the rest is still read", async () => {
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
    time: 1_700_000_003_123.457,
    hopLimit: 64,
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/frame.1: malformed at offset 42/);
});

test("a header truncated by the snap length is an error, but a truncated payload is only marked", async () => {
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
  const radio = { link: 107, data: sound };
  const stderr = expect.stringContaining("2 frames of link type 107 (Frame Relay)");
  expect(await read(pcapng([radio, framed("PPPoE", sound), radio]))).toEqual({
    stdout: `2  ${LINE}\n`,
    stderr,
    status: 0,
  });
  expect(await read(pcap([radio, radio]))).toEqual({ stdout: "", stderr, status: 1 });
});

test("--inner adds a line for each packet that the outermost carries", async () => {
  const input = pcap(["6in4", "GRE in IPv6"].map((name) => LAYERED[name][0](sound)));
  const outer = `1  ${LINE}\n2  fd00::aa > fd00::bb  GRE\n`;
  expect(await read(input)).toEqual({ stdout: outer, stderr: "", status: 0 });
  expect((await read(input, "--inner")).stdout).toBe(`${outer}2  ${LINE}\n`);
  expect(jsonLines((await read(input, "--inner", "--json")).stdout).map(({ via }) => via)).toEqual([
    ["IPv4"],
    undefined,
    ["IPv6", "GRE"],
  ]);
});

test("if nothing is printed, the frames are counted by content", async () => {
  const [tcp, arp, macsec] = [
    ["0800", ipv4(6, Buffer.alloc(20))],
    ["0806", Buffer.alloc(28)],
    ["88e5", sound],
  ].map((parts) => ({ link: 1, data: ethernet(...parts) }));
  const hidden = "inet: skipped data that may contain IPv6: 1 frame of EtherType 0x88e5 (MACsec)\n";
  expect(await read(pcap([arp, tcp, tcp, macsec]))).toEqual({
    stdout: "",
    stderr: `inet: found no IPv6 packets in 4 frames: 2 frames of IPv4, 1 frame of ARP\n${hidden}`,
    status: 0,
  });
  expect((await read(pcap([tcp, macsec, framed("Ethernet", sound)]))).stderr).toBe(hidden);
  expect((await read(pcap([tcp]).subarray(0, 24))).stderr).toContain("in 0 frames");
});

test.each([[[]], [["--verbose"]]])(
  "a Router Alert of 4 bytes is malformed, with %j",
  async (flags) => {
    const packet = makePacket([
      [HOP_BY_HOP, bytes("0000050400000000")],
      [UDP, []],
    ]);
    expect(await read(rawPcap([packet]), ...flags)).toMatchObject({
      stdout: expect.stringContaining("[damaged]"),
      stderr: expect.stringContaining("Router Alert"),
      status: 1,
    });
  },
);
