// A program written against the release a0e8d0e, with what that added to 8f05ed8 and a few older calls
// of each package. It must compile and pass with every later release, and with any mixture of releases
// that the packages' ranges allow, so it is never edited. It takes a folder to write in, and a DNS
// server that knows these names:
//
//   four.corp.test      192.0.2.4
//   missing.corp.test   NXDOMAIN
//   failing.corp.test   SERVFAIL
//
// Their TTL is 60. The server names 192.0.2.9 `peer.example`.
import { deepStrictEqual, ok, rejects, throws } from "node:assert";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import dns from "node:dns";
import { createReadStream, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import * as ai from "@inet/addrinfo";
import * as all from "@inet/all";
import * as bu from "@inet/bulk";
import * as by from "@inet/bytes";
import * as ci from "@inet/cidr";
import * as cm from "@inet/cmsg";
import * as ins from "@inet/inspect";
import * as op from "@inet/ip6-opt";
import * as pk from "@inet/ip6-packet";
import * as rt from "@inet/ip6-rth";
import * as li from "@inet/lists";
import * as ni from "@inet/nameinfo";
import * as pr from "@inet/presentation";
import * as old from "@inet/rthdr-2292-compat";
import * as so from "@inet/socket";
import * as v4 from "@inet/v4-legacy";

const hex = (view: ArrayBufferView): string =>
  Buffer.from(view.buffer, view.byteOffset, view.byteLength).toString("hex");
const raw = (text: string): by.Bytes =>
  Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"));
const ascii = (text: string): Uint8Array => Uint8Array.from(text, (char) => char.charCodeAt(0));
const ip = (text: string): by.Bytes => pr.requireIP(text);
const texts = (list: Iterable<ci.Cidr>): string => [...list].map(ci.formatCidr).join(" ");

/** Whether the realm has these web APIs. One that Node did not set up, such as Jest's, may not. */
const has = (...names: string[]): boolean => names.every((name) => name in globalThis);

/** What `shape` knows of `value`: an object's listed fields, but every item of an array. */
function known(value: unknown, shape: unknown): unknown {
  if (ArrayBuffer.isView(value)) return { bytes: hex(value) };
  if (Array.isArray(value))
    return Array.from(value, (item, at) => known(item, (shape as unknown[] | undefined)?.[at]));
  if (typeof value !== "object" || typeof shape !== "object" || !value || !shape) return value;
  return Object.fromEntries(
    Object.entries(shape).map(([key, inner]) => [key, known(Reflect.get(value, key), inner)]),
  );
}

/** Compares values of any realm. A later release may add fields to an object, at any depth. */
function like(actual: unknown, expected: unknown): void {
  deepStrictEqual(known(actual, expected), known(expected, expected));
}

async function* inChunks(bytes: Uint8Array, size: number): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size);
}

const webStream = (bytes: Uint8Array): ReadableStream<Uint8Array> =>
  new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });

const gzip = (bytes: Uint8Array): Uint8Array => Uint8Array.from(gzipSync(bytes));

async function collect<Item>(source: AsyncIterable<Item>, items: Item[] = []): Promise<Item[]> {
  for await (const item of source) items.push(item);
  return items;
}

// RFC 8200, sections 3 and 4.3, with the Router Alert of RFC 2711 and the Echo Request of RFC 4443.
const ENDS = "20010db8000000000000000000000001 20010db8000000000000000000000002";
const ALERT = "3a00 0502 0000 0100";
const ECHO = "8000 2446 0001 0001";
const PACKET = `60000000 0010 00 01 ${ENDS} ${ALERT} ${ECHO}`;
const EMPTY_PACKET = `60000000 0000 3b 40 ${ENDS}`;

/** A hop limit of 9, as a control message of macOS. */
const DARWIN_CMSG = "10000000 29000000 2f000000 09000000";

/** RFC 6554, section 3: fd00::2 and fd00::301, compressed against fd00::1. */
const RPL = "0001 03 02 fe 50 0000 02 0301 0000000000";

async function bytes(): Promise<void> {
  like(by.toHex(raw("00ff")), "00ff");
  like(by.fromHex("00FF"), raw("00ff"));
  like(by.readUint32(raw("00 c0000201"), 1), 0xc0000201);
  like(by.headerLength(raw(RPL)), 16);

  const codes: by.InetErrorCode[] = ["BAD_CAPTURE", "BAD_HEX", "BAD_LIST"];
  for (const code of codes) {
    // It may come from another copy of the package.
    const error: unknown = new all.InetError(code, "text");
    like(by.isInetError(error) && error.code, code);
  }
  for (const other of [new RangeError("text"), null, "BAD_HEX"]) like(by.isInetError(other), false);
  throws(() => pr.requireIP("::1::"), by.isInetError);

  like(by.commonBits(ip("192.0.2.0"), ip("192.0.2.64")), 25);
  like(by.commonBits(ip("::1"), ip("::1")), 128);
  like(by.concatBytes([raw("01"), raw(""), raw("0203")]), raw("010203"));
  like(by.isBinary(ascii("192.0.2.1\tOslo\r\n")), false);
  like(by.isBinary(Uint8Array.from({ length: 1024 }, (_, at) => at % 32)), true);
  like(by.zoneIndex("7"), 7);
  like(by.zoneIndex("7", 3), 3);
  like(by.zoneIndex("eth0"), undefined);
  like(by.mappedPlatformOf({ platform: "darwin" }), "darwin");
  if (has("TextDecoder")) {
    like(by.decodeLine(raw("74 c3a9")), "t\u00e9");
    like(by.decodeLine(raw("74 e9 20")), "t\u00e9 ");
  }

  const content = ascii("192.0.2.0/24\n");
  const unpacked = async (input: Uint8Array) =>
    by.concatBytes(await collect(by.readChunks(inChunks(input, 5), (why) => new Error(why))));
  like(await unpacked(content), content);
  if (has("DecompressionStream")) like(await unpacked(gzip(content)), content);
}

/** Every function that takes a platform takes it in both forms. */
async function platforms(): Promise<void> {
  const sockaddr = raw("10 02 0202 c0000201 0000000000000000");
  const message: cm.ControlMessage = { level: 41, type: 47, data: raw("09000000") };
  const control = raw(DARWIN_CMSG);
  const settings: by.PlatformSetting[] = ["darwin", { platform: "darwin" }];
  for (const darwin of settings) {
    like(by.cmsgLength(5, darwin), 17);
    like(by.cmsgSpace(5, darwin), 20);
    const [head, copy] = [{ length: 0, level: 0, type: 0 }, new Uint8Array(16)];
    ok(by.readCmsghdr(control, 0, head, darwin));
    like(head, { length: 16, level: 41, type: 47 });
    ok(by.writeCmsghdr(copy, 0, head, darwin));
    like(copy.subarray(0, 12), control.subarray(0, 12));
    like(by.writeSockaddr(ip("192.0.2.1"), 514, 0, darwin), sockaddr);
    like(by.decodeSockaddr(sockaddr, darwin), { address: raw("c0000201"), port: 514 });

    like(cm.cmsgTypesFor(darwin), { IPV6_HOPLIMIT: 47, IPV6_RTHDR: 51 });
    like(cm.buildControl([message], darwin), control);
    like(cm.parseControl(control, darwin), [{ ...message, offset: 0 }]);
    like(cm.CMSG_LEN(4, darwin), 16);
    like(cm.CMSG_SPACE(5, darwin), 20);
    const first = cm.CMSG_FIRSTHDR(control, darwin);
    like(first && cm.CMSG_DATA(first, darwin), message.data);
    like(cm.CMSG_NXTHDR(control, first, darwin), null);
    like(old.rthdrFor(darwin).inet6_rthdr_space(0, 1), 12 + 8 + 16);

    const flags = ni.NI_NUMERICHOST | ni.NI_NUMERICSERV;
    const numeric = { host: "192.0.2.1", service: "514" };
    like(ni.encodeSockaddr({ address: "192.0.2.1", port: 514 }, darwin), sockaddr);
    like(ni.getnameinfoSync(sockaddr, flags, darwin), numeric);
    like(await ni.getnameinfo(sockaddr, flags, darwin), numeric);
  }
}

function addresses(): void {
  const four = new Uint8Array(4);
  like(v4.inet_aton("0x7f.1", four), 1);
  like(v4.inet_ntoa(four), "127.0.0.1");
  like(v4.inet_addr("192.0.2.1"), 0xc0000201);
  like(v4.inet_makeaddr(0xac10, 258), raw("ac100102"));
  like(v4.parseLegacyIPv4("010.1"), raw("08000001"));

  const six = new Uint8Array(16);
  like(pr.inet_pton(by.AF_INET6, "2001:DB8:0:0:1:0:0:1", six), 1);
  like(pr.inet_ntop(by.AF_INET6, six), "2001:db8::1:0:0:1");
  like(pr.parseIP("192.0.2.256"), null);
  like(pr.diagnoseIP("192.168.010.1"), { code: "LEADING_ZERO", index: 8 });
  like(pr.parseEndpoint("[fe80::1%eth0]:80"), { address: ip("fe80::1"), zone: "eth0", port: 80 });

  const text = new Uint8Array(64);
  like(pr.formatIPv4Into(raw("ff c0000201"), 1, text, 2), 11);
  like(text.subarray(0, 11), ascii("\0\x00192.0.2.1"));
  like(pr.formatIPv6Into(raw(ENDS), 16, text, 11), 22);
  like(text.subarray(2, 22), ascii("192.0.2.12001:db8::2"));
  throws(() => pr.formatIPv4Into(four, 0, new Uint8Array(6), 0), { code: "TRUNCATED" });
  throws(() => pr.formatIPv6Into(six, 1, text, 0), { code: "TRUNCATED" });

  const address = ip("fe80::1");
  like(pr.formatEndpoint({ address, port: 80, scopeId: 7 }), "[fe80::1%7]:80");
  like(pr.formatEndpoint({ address, zone: "eth0", scopeId: 7 }), "fe80::1%eth0");
  like(pr.formatEndpoint({ address, scopeId: 0 }), "fe80::1");

  const lines = bu.parseLines(ascii("192.0.2.1\n010.0.0.1\n::1\n"));
  like(lines.family.subarray(0, lines.count), raw("04 00 06"));
  const found = bu.findAddresses(ascii("from 192.0.2.1:80 to [2001:db8::1]:80"));
  like(found.count, 2);
  like(found.bytes.subarray(16, 32), ip("2001:db8::1"));
}

function prefixes(): void {
  like(ci.parseCidr("10.1.2.3/255.0.0.0"), { address: raw("0a010203"), prefix: 8 });
  like(ci.cidrContains("10.0.0.0/8", "::ffff:10.0.0.1"), true);
  like(ci.createCidrSet(["10.0.0.0/8", "10.1.0.0/16"]).match("10.1.2.3"), { prefix: 16 });
  like(texts(ci.mergeCidrs(["10.0.1.0/24", "10.0.0.0/24"])), "10.0.0.0/23");
  like(ci.classifyIP("100.64.0.1"), { kind: "shared", global: false });

  const wide = ["2001:db8::/32", { address: ip("10.0.0.0"), prefix: 8 }];
  const narrow = new Set(["10.1.1.0/24", "10.1.0.0/24", "11.0.0.0/8", "2000::/3"]);
  like(texts(ci.intersectCidrs(wide, narrow)), "10.1.0.0/23 2001:db8::/32");
  like(ci.intersectCidrs(["10.0.0.0/8"], ["::/0"]), []);
  throws(() => ci.intersectCidrs(wide, ["10.0.0.0/33"]), { code: "BAD_CIDR" });

  const list = ci.createCidrList(["2001:db8::/127"]);
  const ends = raw("00000000000000000000ffff0a000001 00000000000000000000ffff0a000004");
  list.addRangeAt(ends, 0, 16);
  throws(() => list.addRangeAt(ends, 16, 0), { code: "BAD_RANGE" });
  throws(() => list.addRangeAt(ends, 0, 17), { code: "TRUNCATED" });

  // These two may come from another copy of the package.
  const [within, excluded] = [
    all.createCidrList(["10.0.0.0/30"]),
    all.createCidrList(["10.0.0.2"]),
  ];
  const formats: [ci.CidrListFormat | undefined, string][] = [
    [undefined, "10.0.0.1/32\n10.0.0.2/31\n10.0.0.4/32\n2001:db8::/127\n"],
    [{ as: "prefixes", family: 6 }, "2001:db8::/127\n"],
    [{ as: "ranges" }, "10.0.0.1-10.0.0.4\n2001:db8::-2001:db8::1\n"],
    [{ as: "addresses", family: 4 }, "10.0.0.1\n10.0.0.2\n10.0.0.3\n10.0.0.4\n"],
    [{ within, excluded }, "10.0.0.1/32\n10.0.0.3/32\n"],
  ];
  if (has("TextEncoder")) formats.push([{ as: "count" }, "6\n"]);
  for (const [format, expected] of formats)
    like(Buffer.concat([...ci.formatCidrList(list, format)]).toString(), expected);
}

function headers(): void {
  const alert = op.buildOptions([op.routerAlertOption(op.IP6_ALERT_MLD)], { nextHeader: 58 });
  like(alert, raw(ALERT));
  like(op.parseOptions(alert).options, [{ type: 5, data: raw("0000"), offset: 2 }]);
  const out: op.OptionOut = {};
  like(op.inet6_opt_find(alert, 8, 0, 5, out), 6);
  like(out, { databuf: raw("0000") });
  like(op.inet6_opt_append(null, 0, op.inet6_opt_init(null, 0), 0x1e, 4, 4), 8);

  const hop = ip("2001:db8::1");
  const typeZero = new Uint8Array(rt.inet6_rth_space(0, 1));
  ok(rt.inet6_rth_init(typeZero, typeZero.length, 0, 1));
  like(rt.inet6_rth_add(typeZero, hop), 0);
  like(typeZero, raw("0002 00 01 00000000 20010db8000000000000000000000001"));
  const cmsg = old.fromRfc3542(typeZero);
  like(old.inet6_rthdr_segments(cmsg), 1);
  like(old.inet6_rthdr_getaddr(cmsg, 1), hop);
  like(old.toRfc3542(cmsg), typeZero);

  // Each branch compiles only if the type narrows to the one that it names.
  function detail(header: rt.ParsedRouting): unknown {
    switch (header.type) {
      case 0:
      case 2:
        return (header satisfies rt.PlainRouting).addresses;
      case 3:
        return (header satisfies rt.RplRouting).cmprE;
      case 4:
        return (header satisfies rt.SegmentRouting).tlvs[0].offset;
      default:
        return (header satisfies rt.OtherRouting).type;
    }
  }
  const srh = rt.buildRouting({ type: 4, path: [hop], tlvs: [{ type: 124, data: raw("aabb") }] });
  like(detail(rt.parseRouting(typeZero)), [hop]);
  like(detail(rt.parseRouting(raw(RPL), { destination: ip("fd00::1") })), 14);
  like(detail(rt.parseRouting(srh)), 24);
  like(detail(rt.parseRouting(raw("0000 fd 00 00000000"))), 253);

  const whole = { source: hop, headers: [{ protocol: 0, offset: 40 }], payload: raw(ECHO) };
  like(pk.parsePacket(raw(PACKET)), whole);
  const walked: pk.WalkedPacket = pk.walkPacket(raw(PACKET));
  like(walked, { packet: whole, error: undefined });
  like(pk.walkPacket(raw(PACKET).subarray(0, 44)), {
    packet: { source: hop, headers: [], protocol: 0, payload: raw("3a000502") },
    error: { code: "TRUNCATED" },
  });
  like(pk.walkPacket(raw("6000")), { packet: undefined, error: { code: "TRUNCATED" } });
}

/** A list, the options that it is read with, and the fewest prefixes that hold it. */
const LISTS: [string, li.ListOptions, string][] = [
  ["192.0.2.0/24\r\n2001:DB8::/32\r\n10.0.0.7", {}, "10.0.0.7/32 192.0.2.0/24 2001:db8::/32"],
  ["# spam\n\n192.0.2.0/25 ; SBL1\n192.0.2.128/25 # Oslo\n", {}, "192.0.2.0/24"],
  ["192.0.2.0-192.0.2.127\n192.0.2.128 - 192.0.2.191\n", {}, "192.0.2.0/25 192.0.2.128/26"],
  ["192.0.2.0/255.255.255.0\n", {}, "192.0.2.0/24"],
  ["192.0.2.0 255.255.255.0\n", {}, "192.0.2.0/24"],
  ["192.0.2.0 0.0.0.255\n", {}, "192.0.2.0/24"],
  ["192.0.2.*\n", {}, "192.0.2.0/24"],
  ["192.0.2.7/24\n", {}, "192.0.2.0/24"],
  ['"192[.]0[.]2[.]7"\n', {}, "192.0.2.7/32"],
  ["192.0.2.7:8080\n[2001:db8::1]:443\n", {}, "192.0.2.7/32 2001:db8::1/128"],
  ["ripencc|NO|ipv4|192.0.2.0|256|20260101|assigned\n", {}, "192.0.2.0/24"],
  ["Oslo\t192.0.2.0/25\nRome\t192.0.2.128/25\n", { column: 2 }, "192.0.2.0/24"],
  ['site,net\n"Oslo, west",192.0.2.0/24\nRome,\n', { column: "net" }, "192.0.2.0/24"],
  ["192.0.2.0,192.0.2.255,Oslo\n", { column: "1-2" }, "192.0.2.0/24"],
  ["net,bits\n192.0.2.0,24\n10.0.0.0,8\n", { column: "net/bits" }, "10.0.0.0/8 192.0.2.0/24"],
  ['{"a":"2001:db8::/32","b":"192.0.2.7"}', { extract: true }, "192.0.2.7/32 2001:db8::/32"],
  ["192.168.001.010\n", { decimal: true }, "192.168.1.10/32"],
  ["010.0.0.1\n172.16/12\n", { legacy: true }, "8.0.0.1/32 172.16.0.0/12"],
  [" 192.0.2.0/24 # Oslo\n", { strict: true }, "192.0.2.0/24"],
];

async function lists(folder: string): Promise<void> {
  if (!has("TextEncoder", "TextDecoder")) return;
  for (const [text, options, expected] of LISTS) {
    const results: ci.CidrList[] = [
      li.parseCidrList(text, options),
      li.parseCidrList(ascii(text), options),
      await li.readCidrList(inChunks(ascii(text), 3), options),
    ];
    for (const list of results)
      like({ text, read: texts(list.merged()) }, { text, read: expected });
  }

  const deny = "192.0.2.0/24\n2001:db8::/32\n";
  writeFileSync(`${folder}/deny`, deny);
  const fromFile = await li.readCidrList(createReadStream(`${folder}/deny`));
  like(fromFile.size, 2);
  like(fromFile.toSet().has("2001:db8::1"), true);
  like(li.parseCidrList(Uint8Array.from(Buffer.from(`\ufeff${deny}`, "utf16le"))).size, 2);
  if (has("ReadableStream", "DecompressionStream"))
    like((await li.readCidrList(webStream(gzip(ascii(deny))))).size, 2);

  const damaged = "192.0.2.1\n192.0.2.256\n192.0.2.3\n";
  throws(() => li.parseCidrList(damaged), { name: "InetError", code: "BAD_LIST" });
  await rejects(li.readCidrList(inChunks(ascii(damaged), 3)), { code: "BAD_LIST" });
  throws(() => li.parseCidrList("192.0.2.0/24 Oslo\n", { strict: true }), { code: "BAD_LIST" });
  throws(() => li.parseCidrList("192.0.2.0,24\n10.0.0.0,8\n"), { code: "BAD_LIST" });
  throws(() => li.parseCidrList("a,b\nOslo,::1\n", { column: "net" }), { code: "BAD_LIST" });
  throws(() => li.parseCidrList(deny, { column: 0 }), { code: "BAD_ARGUMENT" });

  const problems: li.ListProblem[] = [];
  const rest = li.parseCidrList(damaged, { onProblem: (problem) => problems.push(problem) });
  like(texts(rest.merged()), "192.0.2.1/32 192.0.2.3/32");
  like(problems, [{ line: 2, text: "192.0.2.256" }]);
  like(typeof problems[0].message, "string");
  const notes: li.ListNote[] = [];
  like(li.parseCidrList("", { onNote: (note) => notes.push(note) }).size, 0);
  like(typeof notes[0].message, "string");
}

function listTools(): void {
  if (!has("TextEncoder", "TextDecoder")) return;
  function read<Kind extends keyof li.ListValues>(
    kind: Kind,
    chunks: string[],
    options?: li.ReaderOptions,
    shortcuts?: Partial<li.ListSink<li.ListValues[Kind]>>,
  ) {
    const taken: { value: li.ListValues[Kind]; line: number; text: string }[] = [];
    const reader: li.ListReader = li.createListReader(
      kind,
      { take: (value, line, text) => taken.push({ value, line, text }), ...shortcuts },
      options,
    );
    for (const chunk of chunks) reader.write(ascii(chunk));
    return { isApplied: reader.end(), taken };
  }
  const network = { address: ip("192.0.2.0"), prefix: 24 };
  like(read("prefixes", ["# Oslo\n192.0.", "2.0/24"]), {
    isApplied: true,
    taken: [{ value: [network], line: 2, text: "192.0.2.0/24" }],
  });
  like(read("addresses", ["[fe80::1%eth0]:80\n"]).taken, [
    { value: { address: ip("fe80::1"), zone: "eth0", port: 80 }, line: 1 },
  ]);
  like(read("names", ["a.example\nb.example\n"]).taken, [
    { value: { name: "a.example" }, line: 1 },
    { value: { name: "b.example" }, line: 2 },
  ]);
  like(read("prefixes", ["192.0.2.0/24\n"], { column: 2, keepsPlain: true }), {
    isApplied: false,
    taken: [{ value: [network] }],
  });

  // The reader chooses which function gets a line, so only the sum is compared.
  const list = ci.createCidrList();
  read("prefixes", ["10.0.0.0/24\n10.0.1.0/24\n10.0.2.0-10.0.3.255\n::1\n"], undefined, {
    take(cidrs) {
      for (const cidr of cidrs) list.add(cidr);
    },
    takeBare: ({ bytes }, index, prefix) => list.addAt(bytes, 16 * index, prefix),
    takeRange: ({ bytes }, index) => list.addRangeAt(bytes, 16 * index, 16 * index + 16),
  });
  like(texts(list.merged()), "10.0.0.0/22 ::1/128");
  const seen: string[] = [];
  read("addresses", ["::1\n::2\n::3\n"], undefined, {
    take: ({ address }) => seen.push(pr.formatIP(address)),
    takeBare: ({ bytes }, index) => seen.push(pr.formatIPv6At(bytes, 16 * index)),
    takeAddresses({ bytes }, from, to) {
      for (let index = from; index < to; index++) seen.push(pr.formatIPv6At(bytes, 16 * index));
    },
  });
  like(seen, ["::1", "::2", "::3"]);

  like(li.readListEntry("prefixes", " 192.0.2.0-192.0.2.255 "), {
    text: "192.0.2.0-192.0.2.255",
    value: [network],
  });
  like(li.readListEntry("addresses", "127.1", { legacy: true }), {
    value: { address: raw("7f000001") },
  });
  const refused = li.readListEntry("addresses", "192.168.010.1", { spell: () => "<advice>" });
  like(refused, { text: "192.168.010.1", index: 8, value: undefined });
  ok("message" in refused && refused.message.includes("<advice>"));
}

/** A big-endian pcap file. Its frames are whole, and each has the time 1.5 s. */
function pcap(linkType: number, ...frames: string[]): Uint8Array {
  const word = (value: number) => value.toString(16).padStart(8, "0");
  const records = frames.map(
    (frame) => `00000001 0007a120 ${word(raw(frame).length).repeat(2)} ${frame}`,
  );
  return raw(`a1b2c3d4 0002 0004 00000000 00000000 0000ffff ${word(linkType)} ${records.join("")}`);
}

async function captures(): Promise<void> {
  const read = (input: Parameters<typeof ins.readCapture>[0], frames?: ins.Frame[]) =>
    collect(ins.readCapture(input), frames);
  const ethernet = "020000000002 020000000001";
  const arp = "0806 0001 0800 06 04 0001 020000000001 c0000201 000000000000 c0000202";
  const file = pcap(1, `${ethernet} 86dd ${PACKET}`, `${ethernet} ${arp}`);
  const expected = [
    {
      frame: 1,
      time: 1500,
      linkType: 1,
      bytes: raw(`${ethernet} 86dd ${PACKET}`),
      packets: [raw(PACKET)],
      parsed: [{ bytes: raw(PACKET), packet: { protocol: 58 }, error: undefined, via: undefined }],
      unread: undefined,
    },
    { frame: 2, packets: [], parsed: [], unread: undefined },
  ];
  const frames = await read(file);
  like(frames, expected);
  like(typeof frames[1].holds, "string");
  like(await read(inChunks(file, 7)), expected);
  if (has("ReadableStream", "DecompressionStream"))
    like(await read(webStream(gzip(file))), expected);

  const captured: ins.CapturedPacket = frames[0].parsed[0];
  like(ins.describeChain(captured), "Hop-by-Hop Options, ICMPv6");
  like(ins.dissect("packet", captured).fields[0], { offset: 0, bytes: "60000000", starts: "IPv6" });

  // A little-endian section, an interface for raw IP, and a packet at 2,000 microseconds.
  const pcapng = raw(
    "0a0d0d0a 1c000000 4d3c2b1a 0100 0000 ffffffffffffffff 1c000000" +
      "01000000 14000000 6500 0000 ffff0000 14000000" +
      `06000000 48000000 00000000 00000000 d0070000 28000000 28000000 ${EMPTY_PACKET} 48000000`,
  );
  like(await read(pcapng), [{ time: 2, linkType: 101, packets: [raw(EMPTY_PACKET)] }]);

  // RFC 2784, section 2, and RFC 2473, section 3.
  const inGre = `45000040 00000000 402f f68b c0000201 c0000202 0000 86dd ${EMPTY_PACKET}`;
  const inIPv6 = `60000000 0028 29 40 ${ENDS} ${EMPTY_PACKET}`;
  const overrun = `60000000 0008 00 40 ${ENDS} 3b00 1e09 00000000`;
  like(await read(pcap(101, inGre, inIPv6, overrun)), [
    { packets: [raw(EMPTY_PACKET)], parsed: [{ via: ["IPv4", "GRE"] }] },
    { packets: [raw(inIPv6), raw(EMPTY_PACKET)], parsed: [{ via: undefined }, { via: ["IPv6"] }] },
    { parsed: [{ error: { code: "OVERRUN" } }] },
  ]);
  // The link type 147 is for private use, so no release can know it.
  like(await read(pcap(147, "cafe")), [{ packets: [], unread: "link" }]);
  like(await read(pcap(1, "020000")), [{ packets: [], unread: "cut" }]);

  const before: ins.Frame[] = [];
  await rejects(read(file.subarray(0, -1), before), { code: "TRUNCATED" });
  like(before, [expected[0]]);
  await rejects(read(ascii("This is text, and longer than a header.\n")), { code: "BAD_CAPTURE" });
}

function fields(): void {
  const dumps = [
    "3a 00 05 02 00 00 01 00",
    "0x3a00,0x0502,0x0000,0x0100",
    "00000000: 3a00 0502 0000 0100  :.......",
  ];
  for (const dump of dumps) like(ins.parseHexDump(dump), raw(ALERT));
  throws(() => ins.parseHexDump("3a 0g"), { code: "BAD_HEX" });
  like(ins.guessKind(raw(PACKET)), { kind: "packet", isSure: true });
  like(ins.guessKind(raw(ALERT)), { kind: "options", isSure: false });

  const options: ins.Dissection = ins.dissect("options", raw("3b00 0401 03 010100"));
  const labelled: Partial<ins.Field>[] = [
    { offset: 0, bytes: "3b", name: "next header", nested: undefined },
    { offset: 1, bytes: "00", name: "length", role: "framing" },
    { offset: 2, bytes: "04", name: "option" },
    { offset: 3, bytes: "01", name: "length", nested: true },
    { offset: 4, bytes: "03", name: "data", role: "value", nested: true },
    { offset: 5, bytes: "010100", name: "PadN", role: "padding" },
  ];
  like(options, { fields: labelled, error: undefined });
  const damage: ins.Damage | undefined = ins.dissect("options", raw("3b00 1e09 00000000")).error;
  like(damage, { code: "OVERRUN" });

  const inputs: [ins.DissectKind, string, (ins.DissectSettings | "darwin")?][] = [
    ["packet", PACKET],
    ["routing", RPL, { destination: ip("fd00::1") }],
    ["cmsg", DARWIN_CMSG, { platform: "darwin" }],
    ["cmsg", DARWIN_CMSG, "darwin"],
  ];
  for (const [kind, input, settings] of inputs) {
    const { fields, error } = ins.dissect(kind, raw(input), settings);
    like(error, undefined);
    like(fields.map(({ bytes }) => bytes).join(""), hex(raw(input)));
  }
  const [{ bits = [] }] = ins.dissect("packet", raw(`6b812345 0000 3b 40 ${ENDS}`)).fields;
  like(bits[0].slice(1), [4, 6]);
  like(bits[bits.length - 1].slice(1), [20, 0x12345]);

  // A later release may add rows, so each is found by its label.
  const byLabel = (rows: ins.ExplainedRow[]) =>
    Object.fromEntries(rows.map((row) => [row.label, row.value]).reverse());
  like(byLabel(ins.explainIP(ip("172.16.1.2"))), {
    canonical: "172.16.1.2",
    family: "IPv4",
    hex: "0xac100102",
    number: "2886729986",
  });
  like(byLabel(ins.explainIP({ address: ip("fe80::1"), zone: "eth0", port: 80 })), {
    canonical: "[fe80::1%eth0]:80",
    zone: "eth0",
    port: 80,
  });
  const rows = ins.explainIP({ address: ip("10.1.2.3"), prefix: 20 });
  like(byLabel(rows.filter(({ nested }) => !nested)), {
    network: "10.1.0.0/20",
    mask: "255.255.240.0",
    first: "10.1.0.0",
    last: "10.1.15.255",
    size: "4096",
  });
  like(byLabel(rows.filter(({ nested }) => nested)), { hex: "0x0a010203" });
}

/** The event that a call publishes for a name, whether the call succeeds or fails. */
async function eventOf(name: string, call: () => Promise<unknown>): Promise<ai.LookupEvent> {
  const events: ni.LookupEvent[] = [];
  const listener = (event: unknown) => events.push(event as ni.LookupEvent);
  subscribe("inet:lookup", listener);
  await call().catch(() => {});
  unsubscribe("inet:lookup", listener);
  return events.filter((event) => event.name === name)[0];
}

async function names(server: string): Promise<void> {
  const sources = { hosts: "127.0.0.7 db.example", services: "http 80/tcp", servers: [server] };
  const reverse = ni.createResolver(sources);
  const forward = ai.createAddrResolver({ ...sources, search: [], cache: { stale: 60_000 } });
  const hints = { family: ai.AF_INET, socktype: ai.SOCK_STREAM };
  const watch = (name: string) => eventOf(name, () => forward.getaddrinfo(name, null, hints));
  try {
    like(await reverse.getnameinfo("192.0.2.9:80"), { host: "peer.example", service: "http" });
    like(await reverse.gethostbyaddr("127.0.0.7"), { name: "db.example" });
    like(await eventOf("192.0.2.9", () => reverse.getnameinfo("192.0.2.9")), {
      type: "names",
      source: "dns",
      outcome: "found",
      results: ["peer.example"],
    });

    const found = { type: "addresses", outcome: "found", results: ["192.0.2.4"] };
    const first = await watch("four.corp.test");
    like(first, { ...found, source: "dns", server, failure: undefined });
    ok(first.duration >= 0);
    like(await watch("four.corp.test"), { ...found, source: "cache" });
    forward.clearCache();
    like(await watch("four.corp.test"), { ...found, source: "dns" });
    like(await watch("db.example"), { source: "files", results: ["127.0.0.7"] });
    like(await watch("missing.corp.test"), { outcome: "EAI_NONAME", results: [] });
    like(await watch("failing.corp.test"), { outcome: "EAI_AGAIN" });
    like(await forward.getaddrinfo("four.corp.test", "http", hints), [
      { family: 2, protocol: 6, address: raw("c0000204"), port: 80 },
    ]);

    const controller = new AbortController();
    const lookup = promisify(forward.lookup);
    const options: ai.LookupOptions = { family: 4, signal: controller.signal };
    like(await lookup("db.example", options), { address: "127.0.0.7", family: 4 });
    controller.abort();
    await rejects(lookup("four.corp.test", options));

    const nodeLookup = dns.lookup;
    const uninstall: () => void = forward.install();
    ok(dns.lookup !== nodeLookup);
    like(await promisify(dns.lookup)("db.example"), { address: "127.0.0.7", family: 4 });
    like(await dns.promises.lookup("db.example"), { address: "127.0.0.7", family: 4 });
    uninstall();
    ok(dns.lookup === nodeLookup);
    forward.install();
    forward.close();
    ok(dns.lookup === nodeLookup);
  } finally {
    reverse.close();
    forward.close();
  }
}

async function caching(): Promise<void> {
  // Both are loopback addresses, so they rank the same on every machine.
  const pair = ["127.0.0.2", "127.0.0.3"];
  let isDown = false;
  const forwardLookup = () => {
    if (isDown) throw new Error("down");
    return pair;
  };
  const sources = { hosts: "", services: "", search: [], forwardLookup };
  const rotating = ai.createAddrResolver({ ...sources, cache: true, roundRobin: true });
  const keeping = ai.createAddrResolver({ ...sources, cache: { ttl: 1, stale: 3_600_000 } });
  const find = (resolver: ai.AddrResolver) =>
    resolver.getaddrinfo("pair.example", null, { family: ai.AF_INET, socktype: ai.SOCK_STREAM });
  try {
    const [[one], [other]] = [await find(rotating), await find(rotating)];
    like([one, other].map(({ address }) => pr.formatIP(address)).sort(), pair);

    await find(keeping);
    isDown = true;
    await new Promise((resolve) => setTimeout(resolve, 50));
    like(await find(keeping), [{ ttl: 0 }, { ttl: 0 }]);
    keeping.clearCache();
    await rejects(find(keeping));
  } finally {
    rotating.close();
    keeping.close();
  }
}

/** What both kinds of socket have. */
type AnySocket = {
  on(event: "message", listener: (message: Buffer, rinfo: so.RemoteInfo) => void): unknown;
  on(event: "icmp", listener: (error: so.IcmpError) => void): unknown;
  once(event: "error", listener: (error: Error) => void): unknown;
  destroy(): unknown;
};

/** Opens a socket, or returns nothing if that fails with this code. */
function unless<Opened>(code: string, open: () => Opened): Opened | undefined {
  try {
    return open();
  } catch (error) {
    if ((error as { code?: string }).code === code) return undefined;
    throw error;
  }
}

/** The next message that ends in `mark`. A raw socket also gets the packets of other programs. */
const nextMessage = (socket: AnySocket, mark: string) =>
  new Promise<{ message: Uint8Array; rinfo: so.RemoteInfo }>((resolve, reject) => {
    socket.once("error", reject);
    socket.on("message", (message, rinfo) => {
      if (hex(message).endsWith(mark)) resolve({ message, rinfo });
    });
  });

const nextIcmp = (socket: AnySocket, mark: string) =>
  new Promise<so.IcmpError>((resolve, reject) => {
    socket.once("error", reject);
    socket.on("icmp", (error) => {
      if (hex(error.message).endsWith(mark)) resolve(error);
    });
  });

/** Only loopback is used. */
async function udpSockets(opened: AnySocket[], mark: string): Promise<void> {
  const open = (options: so.SocketOptions) =>
    new Promise<so.Socket>((resolve, reject) => {
      const socket = so.createSocket(options).once("error", reject);
      opened.push(socket);
      socket.bind(0, "::1", () => resolve(socket));
    });
  const [receiver, sender] = [await open({}), await open({ receiveErrors: true })];
  const { port } = receiver.address();

  // An option's value is a C int, in the machine's byte order.
  const int = (value: number) => new Uint8Array(Int32Array.of(value).buffer);
  const IPV6_UNICAST_HOPS = 16;
  const IPV6_MTU = 24;
  sender.setOption(cm.IPPROTO_IPV6, IPV6_UNICAST_HOPS, 9);
  like(sender.getOption(cm.IPPROTO_IPV6, IPV6_UNICAST_HOPS), int(9));
  sender.setOption(cm.IPPROTO_IPV6, IPV6_UNICAST_HOPS, int(7));
  like(sender.getOption(cm.IPPROTO_IPV6, IPV6_UNICAST_HOPS, 4), int(7));
  throws(() => sender.getOption(cm.IPPROTO_IPV6, 9999), { code: "ENOPROTOOPT" });

  const arrival = nextMessage(receiver, mark);
  sender.send(raw(mark), port, "::1", { trafficClass: 0x28, dontFragment: true });
  like(await arrival, {
    message: raw(mark),
    rinfo: { address: "::1", port: sender.address().port, hopLimit: 7, trafficClass: 0x28 },
  });

  // Connected to itself, the receiver keeps its port but refuses the sender (RFC 4443, section 3.1).
  await new Promise((resolve) => receiver.connect(port, "::1", resolve));
  const refusal = nextIcmp(sender, mark);
  sender.send(raw(mark), port, "::1");
  like(await refusal, { type: 1, code: 4, from: "::1", address: "::1", port, message: raw(mark) });
  ok(!(await new Promise((resolve) => sender.send("again", port, "::1", resolve))));

  receiver.setOption(cm.IPPROTO_IPV6, IPV6_MTU, 1280);
  const large = new Uint8Array(2000);
  like(await new Promise((resolve) => receiver.send(large, { dontFragment: true }, resolve)), {
    code: "EMSGSIZE",
  });
}

/** Only loopback is used, and only the numbers that RFC 4443 and RFC 3692 leave for experiments. */
async function rawSockets(opened: AnySocket[], mark: string): Promise<void> {
  if (!unless("EPERM", () => so.createRawSocket({ protocol: 253 }).destroy())) return;
  const open = (options: so.RawSocketOptions) =>
    new Promise<so.RawSocket>((resolve, reject) => {
      const socket = so.createRawSocket(options).once("error", reject);
      opened.push(socket);
      socket.bind("::1", () => resolve(socket));
    });

  /** Whether a payload between ::1 and ::1 has the checksum of RFC 8200, section 8.1. */
  function hasChecksum(protocol: number, payload: Uint8Array): boolean {
    let sum = 1 + 1 + payload.length + protocol;
    for (let at = 0; at < payload.length; at += 2) sum += 256 * payload[at] + payload[at + 1];
    return sum % 0xffff === 0;
  }

  const icmp = await open({ protocol: pk.IPPROTO_ICMPV6, icmpTypes: [201] });
  like(icmp.address(), { address: "::1", family: "IPv6" });
  const filtered = nextMessage(icmp, mark);
  const hopByHop = op.buildOptions([op.routerAlertOption(op.IP6_ALERT_RSVP)]);
  icmp.send(raw(`c800 0000 ${mark}`), "::1");
  icmp.send(raw(`c900 0000 ${mark}`), "::1", { hopLimit: 9, hopByHop });
  const { message, rinfo } = await filtered;
  like(message[0], 201);
  ok(hasChecksum(58, message));
  like(rinfo, {
    address: "::1",
    destinationAddress: "::1",
    hopLimit: 9,
    headers: [{ kind: "hopByHop", bytes: raw("3a00 0502 0001 0100") }],
  });

  const summing = await open({ protocol: 253, checksumOffset: 2 });
  const summed = nextMessage(summing, mark);
  ok(!(await new Promise((resolve) => summing.send(raw(`cafe 0000 ${mark}`), "::1", resolve))));
  ok(hasChecksum(253, (await summed).message));

  // The option's type asks for a Parameter Problem that points at it (RFC 8200, section 4.2).
  const probe = await open({ protocol: 254, receiveErrors: true });
  const problem = nextIcmp(probe, mark);
  probe.send(raw(mark), "::1", { destination: raw("0000 9e04 00000000") });
  like(await problem, { type: 4, code: 2, info: 42, from: "::1", address: "::1" });
}

async function sockets(): Promise<void> {
  like(so.diagnoseDrop("destination", raw("0000 9e04 00000000")), { code: "UNKNOWN_OPTION" });
  if (process.platform !== "linux") return;
  if (!unless("ENOTSUP", () => so.createSocket().destroy())) return;
  const opened: AnySocket[] = [];
  try {
    await udpSockets(opened, hex(randomBytes(8)));
    await rawSockets(opened, hex(randomBytes(8)));
  } finally {
    for (const socket of opened) socket.destroy();
  }
}

/** The protocol numbers that `@inet/ip6-packet` and `@inet/all` gained, with IANA's values. */
const PROTOCOLS: Partial<Record<keyof typeof pk & keyof typeof all, number>> = {
  IPPROTO_HOPOPTS: 0,
  IPPROTO_ROUTING: 43,
  IPPROTO_FRAGMENT: 44,
  IPPROTO_ESP: 50,
  IPPROTO_AH: 51,
  IPPROTO_ICMPV6: 58,
  IPPROTO_NONE: 59,
  IPPROTO_DSTOPTS: 60,
  IPPROTO_MH: 135,
  IPPROTO_HIP: 139,
  IPPROTO_SHIM6: 140,
};

/** The functions that `@inet/all` gained. They may be another copy's than those called above. */
const FUNCTIONS: (keyof typeof all)[] = [
  "describeChain",
  "dissect",
  "explainIP",
  "formatCidrList",
  "formatIPv4Into",
  "formatIPv6Into",
  "guessKind",
  "intersectCidrs",
  "isInetError",
  "parseCidrList",
  "parseHexDump",
  "readCapture",
  "readCidrList",
  "walkPacket",
];

/** The types that `@inet/all` gained. */
export type Types = [
  all.CapturedPacket,
  all.CidrListFormat,
  all.Damage,
  all.Dissection,
  all.DissectKind,
  all.DissectSettings,
  all.ExplainedRow,
  all.Field,
  all.Frame,
  all.ListNote,
  all.ListOptions,
  all.ListProblem,
  all.LookupEvent,
  all.OtherRouting,
  all.PlainRouting,
  all.PlatformSetting,
  all.RplRouting,
  all.SegmentRouting,
  all.WalkedPacket,
];

export async function main(folder: string, server: string): Promise<string> {
  for (const part of [pk, all]) like(part, PROTOCOLS);
  for (const name of FUNCTIONS) ok(typeof all[name] === "function", name);
  like(all.inet_ntop(all.AF_INET6, all.mapIPv4(all.requireIP("192.0.2.1"))), "::ffff:192.0.2.1");
  await bytes();
  await platforms();
  addresses();
  prefixes();
  headers();
  await lists(folder);
  listTools();
  await captures();
  fields();
  await names(server);
  await caching();
  await sockets();
  return "passed";
}
