import { readdirSync, readFileSync } from "node:fs";
import {
  buildRouting,
  formatIP,
  hmacTlv,
  parseHexDump,
  parseIP,
  readCapture,
  toHex,
} from "@inet/all";
import { expect, test } from "vitest";
import { bytes } from "../support/bytes";
import { block, framed, LINKS, pcap, pcapng } from "../support/captures";
import { inet, jsonLines, ROOT, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { LAYERED, nflog } from "../support/layers";
import { command, dataPath, describeWith, testData } from "../support/needs";
import { HOP_BY_HOP, makePacket, randomPacket } from "../support/packets";
import { seeded } from "../support/random";

const { folder, write } = scratchFolder();
const LAYERS = {
  "ipv6.hopopts": 0,
  "ipv6.routing": 43,
  "ipv6.fraghdr": 44,
  ah: 51,
  "ipv6.dstopts": 60,
};

/** One IPv6 packet of tshark's XML, which gives every field's place. */
function packetOf(start, text) {
  const show = (name) => new RegExp(`name="ipv6.${name}"[^>]* show="([^"]*)"`).exec(text)?.[1];
  const headers = [...text.matchAll(/<\w+ name="([\w.]+)"[^>]* size="(\d+)" pos="(\d+)"/g)]
    .filter(([, name]) => name in LAYERS)
    .map(([, name, size, at]) => ({ protocol: LAYERS[name], offset: at - start, length: +size }));
  const nexts = [...text.matchAll(/name="(?:ipv6[\w.]*\.nxt|ah.next_header)"[^>]* show="(\d+)"/g)];
  return {
    start,
    source: show("src"),
    destination: show("dst"),
    headers,
    protocol: Number(nexts.at(-1)[1]),
    fragment: show("fraghdr.ident") && {
      id: Number(show("fraghdr.ident")),
      offset: 8 * show("fraghdr.offset"),
      more: show("fraghdr.more") === "1",
    },
    trafficClass: Number(show("tclass")),
    flowLabel: Number(show("flow")),
    hopLimit: Number(show("hlim")),
  };
}

/** Every IPv6 packet that tshark finds, but those that an ICMP error quotes. */
async function byTshark(file) {
  const settings = ["ipv6.defragment:false", "ipv6.tso_support:true"].flatMap((one) => ["-o", one]);
  const xml = await succeed("tshark", ["-n", "-r", file, "-T", "pdml", ...settings]);
  const packets =
    /<proto name="ipv6" [^>]*pos="(\d+)">(.*?)(?=<proto name="(?!ipv6\.|ah"|_ws)|$)/gs;
  return xml
    .split("<packet>")
    .slice(1)
    .flatMap((frame, i) => {
      const seconds = /name="frame.time_epoch"[^>]* show="([^"]*)"/.exec(frame)?.[1];
      const time = seconds && expect.closeTo(1000 * seconds, 2);
      return [...frame.split('<proto name="icmp')[0].matchAll(packets)].map(([, start, text]) => ({
        frame: i + 1,
        time,
        ...packetOf(Number(start), text),
      }));
    });
}

/** What the command prints, and the fields of the library's result that it does not. */
async function byUs(file) {
  const found = [];
  for await (const { bytes: frame, parsed } of readCapture(readFileSync(file)))
    for (const one of parsed)
      found.push({ ...one, start: one.bytes.byteOffset - frame.byteOffset });
  const { stdout, stderr, status } = await inet(["header", "read", "--json", "--inner", file]);
  expect(stderr).toBe("");
  expect(status).toBe(0);
  return jsonLines(stdout).map(({ via: _, ...line }, i) => {
    const { bytes: whole, packet, start } = found[i];
    expect(line.source).toBe(formatIP(packet.source));
    const headers = line.headers.map(({ protocol, offset, bytes: hex }) => {
      expect(toHex(whole.subarray(offset, offset + hex.length / 2))).toBe(hex);
      return { protocol, offset, length: hex.length / 2 };
    });
    return {
      ...line,
      start,
      headers,
      trafficClass: packet.trafficClass,
      flowLabel: packet.flowLabel,
    };
  });
}

async function expectAgreement(file) {
  const [ours, theirs] = await Promise.all([byUs(file), byTshark(file)]);
  expect(theirs.length).toBeGreaterThan(0);
  expect(ours).toEqual(theirs);
}

describeWith([testData, command("tshark")], "public captures, against tshark", () => {
  const names = ["captures", "tunnels"].flatMap((set) =>
    readdirSync(dataPath(set)).map((name) => `${set}/${name}`),
  );
  test.each(names.filter((name) => name.includes(".pcap")))("%s", (name) =>
    expectAgreement(dataPath(name)),
  );
});

describeWith([command("tshark")], "made captures, against tshark", () => {
  const random = seeded(8200);
  const frames = (count, links) =>
    Array.from({ length: count }, () => framed(random.pick(links), randomPacket(random)));
  const everyLink = Object.keys(LINKS);
  const arp = { link: 1, data: bytes(`${"ff".repeat(12)}0806${"00".repeat(28)}`) };

  test.each([
    ["pcap", () => pcap([arp, ...frames(60, everyLink.slice(0, 5))])],
    ["big-endian pcap", () => pcap(frames(20, ["Linux cooked v2"]), { isBig: true })],
    ["pcap in nanoseconds", () => pcap(frames(20, ["raw IP"]), { magic: 0xa1b23c4d })],
    ["both", () => pcap(frames(20, ["macOS loopback"]), { isBig: true, magic: 0xa1b23c4d })],
    [
      "pcapng with every link type",
      () => pcapng([...frames(200, everyLink), arp, ...frames(9, everyLink)]),
    ],
    [
      "every layer",
      () =>
        pcapng(
          Object.values(LAYERED).flatMap(([wrap]) => [1, 2].map(() => wrap(randomPacket(random)))),
        ),
    ],
    [
      "pcapng in nanoseconds",
      () => pcapng(frames(9, everyLink), { options: "0900 0100 09000000" }),
    ],
    [
      "pcapng in binary fractions, from an offset",
      () =>
        pcapng(frames(9, everyLink), {
          options: "0200 0100 61000000 0900 0100 94000000 0e00 0800 e803000000000000 00000000",
        }),
    ],
    [
      "NFLOG from a big-endian machine",
      () =>
        pcap([nflog("0a000005 0008 0001 86dd0100", false)(randomPacket(random))], { isBig: true }),
    ],
    ["big-endian pcapng", () => pcapng(frames(40, everyLink), { isBig: true })],
    ["simple packet blocks", () => pcapng(frames(20, ["Ethernet"]), { type: 3 })],
    ["old packet blocks", () => pcapng(frames(20, everyLink), { type: 2 })],
    [
      "two sections, with other blocks between",
      () =>
        Buffer.concat([
          pcapng(frames(9, ["raw IP", "PPPoE"])),
          block(4, [Buffer.alloc(4)]),
          block(0xbad, [bytes("d97e0000 01020304")]),
          pcapng(frames(9, ["Linux cooked v1", "Ethernet"])),
        ]),
    ],
  ])("%s", (_, make) => expectAgreement(write(make())));
});

const TOOLS = ["xxd", "hexdump", "od", "tcpdump", "tshark"].map(command);

describeWith(TOOLS, "the dumps of real tools", () => {
  const random = seeded(16);
  const samples = [
    bytes("3a00050200000100"),
    Buffer.from(`\x3b\x03\x1e\x1cbead face 00 11 # "cafe" | 0a`, "latin1"),
    Buffer.concat([bytes("3b07 013c"), Buffer.alloc(60)]),
    ...[1, 15, 16, 17, 33, 300].map(random.bytes),
  ];
  const files = samples.map((sample) => write(sample));

  test.each([
    "xxd",
    "xxd -p",
    "xxd -g1 -u",
    "xxd -g4 -c8",
    "hexdump -C",
    "hexdump -v",
    "od -v",
    "od -v -b",
    "od -v -x",
    "od -Ax -v -tx1z",
    "od -Ad -v -tx1",
    "od -An -v -tx1",
  ])("%s", async (line) => {
    const [tool, ...flags] = line.split(" ");
    for (const [i, file] of files.entries()) {
      const dump = await succeed(tool, [...flags, file]);
      expect(toHex(parseHexDump(dump)), dump).toBe(toHex(samples[i]));
    }
  });

  test.each(["tcpdump -n -x", "tcpdump -n -X", "tcpdump -n -v -XX", "tshark -x", "tshark -P -x"])(
    "%s",
    async (line) => {
      const [tool, ...flags] = line.split(" ");
      const packet = makePacket([
        [HOP_BY_HOP, samples[0]],
        [200, samples[1]],
      ]);
      const { data, link } = framed("Ethernet", packet);
      const dump = await succeed(tool, [...flags, "-r", write(pcap([{ data, link }]))]);
      expect(toHex(parseHexDump(dump)), dump).toBe(toHex(/XX|tshark/.test(line) ? data : packet));
      const { stdout, status } = await inet(["header", "decode", "packet"], dump);
      expect(status).toBe(0);
      expect(stdout).toContain("5 (Router Alert)");
    },
  );
});

// tshark 4.0 has no fields for the TLVs of a Segment Routing Header.
describeWith([command("gcc")], "an HMAC TLV", () => {
  test("is laid out as in Linux's struct sr6_tlv_hmac", async () => {
    const hmac = new Uint8Array(32).map((_, i) => 0xa0 + i);
    const tlvs = [hmacTlv({ keyId: 0x01020304, hmac })];
    const header = buildRouting({ type: 4, path: [parseIP("fd00::1")], tlvs });
    await succeed("gcc", ["-o", `${folder}/hmac`, `${ROOT}test/system/programs/hmac.c`]);
    expect(toHex(header.subarray(24))).toBe(await succeed(`${folder}/hmac`, []));
  });
});
