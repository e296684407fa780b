// A program written against the release 8f05ed8, with what that added to b9a3a82. It must compile and
// pass with every later release, and with any mixture of releases that the packages' ranges allow,
// so it is never edited. It takes a folder to write in, and a DNS server that knows these names:
//
//   four.corp.test             192.0.2.4         alias.corp.test     a CNAME of four.corp.test
//   four.corp.test.corp.test   192.0.2.44        failing.corp.test   SERVFAIL
//   six.corp.test              2001:db8::6       missing.corp.test   NXDOMAIN
//   both.corp.test             127.0.0.9, ::1
//
// Their TTL is 60. The server names 192.0.2.9 `peer.example`, and fails for 198.51.100.66.
import { deepStrictEqual, ok, rejects, throws } from "node:assert";
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { BlockList, type LookupFunction } from "node:net";
import { promisify } from "node:util";
import * as ai from "@inet/addrinfo";
import * as all from "@inet/all";
import * as bu from "@inet/bulk";
import * as by from "@inet/bytes";
import * as ci from "@inet/cidr";
import * as cm from "@inet/cmsg";
import * as op from "@inet/ip6-opt";
import * as pk from "@inet/ip6-packet";
import * as rt from "@inet/ip6-rth";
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

function bytes(): void {
  like(["eth0", "a.b_c-d~", "", "a b", "x".repeat(65), 7].map(by.isZone), [
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
  like([by.cmsgLength(5), by.cmsgSpace(5)], [21, 24]);
  const control = new Uint8Array(16);
  const head: by.Cmsghdr = { length: 0, level: 0, type: 0 };
  ok(by.writeCmsghdr(control, 0, { length: 16, level: 41, type: 57 }));
  ok(by.readCmsghdr(control, 0, head));
  like(control, raw("1000000000000000 29000000 39000000"));
  like(head, { length: 16, level: 41, type: 57 });

  const linux = raw("0a00 0050 00000000 fe800000000000000000000000000001 07000000");
  const darwin = raw("10 02 0202 c0000201 0000000000000000");
  like(by.writeSockaddr(ip("fe80::1"), 80, 7), linux);
  like(by.writeSockaddr(ip("192.0.2.1"), 514, 0, "darwin"), darwin);
  like(by.decodeSockaddr(linux), { address: ip("fe80::1"), port: 80, scopeId: 7 });
  like(by.decodeSockaddr(darwin, { platform: "darwin" }), { address: raw("c0000201"), port: 514 });

  const code: by.InetErrorCode = "TRUNCATED";
  like(new by.InetError(code, "text", 3), { name: "InetError", code, offset: 3 });
}

function addresses(): void {
  like(["0x7f.1.", "0x", "1.2.3.4", "1.2.3.256", "example"].map(v4.parseURLIPv4), [
    raw("7f000001"),
    raw("00000000"),
    raw("01020304"),
    null,
    null,
  ]);
  like(["192.0.2.1", "::1"].map(pr.requireIP), [raw("c0000201"), raw(`${"00".repeat(15)}01`)]);
  throws(() => pr.requireIP("010.0.0.1"), { name: "InetError", code: "BAD_ADDRESS" });
  const number = (0x20010db8n << 96n) + 1n;
  like([ip("192.0.2.1"), ip("2001:db8::1")].map(pr.ipToBigInt), [0xc0000201n, number]);
  like(
    [pr.ipFromBigInt(1n, 4), pr.ipFromBigInt(number, 6)],
    [raw("00000001"), raw("20010db8000000000000000000000001")],
  );
  throws(() => pr.ipFromBigInt(1n << 32n, 4));

  const refused = ["[::1", "[192.0.2.1]:80", "192.0.2.1%eth0", "192.0.2.1:65536", "fe80::1%"];
  const codes: pr.EndpointDiagnosis["code"][] = [
    "UNCLOSED_BRACKET",
    "BRACKETED_IPV4",
    "ZONE_ON_IPV4",
    "BAD_PORT",
    "BAD_ZONE",
  ];
  like(
    refused.map((text) => pr.diagnoseEndpoint(text)?.code),
    codes,
  );
  like(["[fe80::1%eth0]:80", "192.168.010.1:80"].map(pr.diagnoseEndpoint), [
    null,
    { code: "LEADING_ZERO", index: 8 },
  ]);
}

function prefixes(): void {
  const inner = ["10.1.0.0/16", "10.0.0.0/8", "10.0.0.0/7", "::/0"];
  like(
    inner.map((cidr) => ci.cidrCovers("10.0.0.0/8", cidr)),
    [true, true, false, false],
  );
  like(texts(ci.splitCidr("192.0.2.0/24", 25)), "192.0.2.0/25 192.0.2.128/25");
  const [, second] = ci.splitCidr({ address: ip("2001:db8::"), prefix: 32 }, 128);
  like(second, { address: ip("2001:db8::1"), prefix: 128 });
  const diagnoses: (ci.CidrDiagnosis | null)[] = [
    "10.0.0.0/8",
    "10.0.0.0/33",
    "10.0.0.0/255.0.255.0",
  ].map(ci.diagnoseCidr);
  like(diagnoses, [null, { code: "BAD_PREFIX_LENGTH", index: 9 }, { code: "BAD_MASK", index: 9 }]);

  const map: ci.CidrMap<string> = ci.createCidrMap([
    ["10.1.0.0/16", "first"],
    [{ address: ip("10.0.0.0"), prefix: 8 }, "wide"],
    ["10.1.0.0/16", "last"],
  ]);
  like(
    [map.get("10.1.2.3"), map.get(ip("::ffff:10.2.0.1")), map.get("11.0.0.0")],
    ["last", "wide", undefined],
  );

  const list: ci.CidrList = ci.createCidrList(["10.0.0.0/24"]);
  const pair = raw("00000000000000000000ffff0b000001 00000000000000000000ffff0a000201");
  list.add("2001:db8::/32");
  list.add({ address: ip("10.0.1.0"), prefix: 24 });
  list.addAt(pair, 16, 96 + 23);
  like([list.size, ci.createCidrList().size], [4, 0]);
  like(texts(list.merged()), "10.0.0.0/22 2001:db8::/32");
  like(texts(list.merged(ci.createCidrList(["10.0.0.0/24", "::/0"]))), "10.0.1.0/24 10.0.2.0/23");
  // The two may come from different copies of the package.
  like(texts(list.merged(all.createCidrList(["10.0.0.0/8"]))), "2001:db8::/32");
  throws(() => list.add("10.0.0.0/33"), { code: "BAD_CIDR" });
  const set: ci.IndexedCidrSet = list.toSet();
  like([set.hasAt(pair, 0), set.hasAt(pair, 16), set.has("2001:db8::1")], [false, true, true]);
  like(set.match("10.0.3.1"), { address: ip("10.0.2.0"), prefix: 23 });
}

function bulk(): void {
  const entries = ({ count, family, bytes, start, end }: bu.Addresses): unknown[] =>
    Array.from({ length: count }, (_, at) =>
      family[at] ? [family[at], pr.formatIPv6At(bytes, 16 * at), start[at], end[at]] : null,
    );
  const lines = bu.parseLines(ascii("192.0.2.1\r\n010.0.0.1\n\n2001:DB8::1"));
  const found = bu.findAddresses(ascii("from 192.0.2.1:80 to [2001:db8::1]:80, ::ffff:10.0.0.1."));
  like(entries(lines), [[4, "::ffff:192.0.2.1", 0, 9], null, null, [6, "2001:db8::1", 22, 33]]);
  like(entries(found), [
    [4, "::ffff:192.0.2.1", 5, 14],
    [6, "2001:db8::1", 22, 33],
    [6, "::ffff:10.0.0.1", 39, 54],
  ]);
  const nearly = "1.2.3.4.5 v1.2.3.4 1.2.3.4a 1.2.3.256 010.0.0.1 12:30:45 std::vector ::";
  like(bu.findAddresses(ascii(nearly)).count, 0);
  like(entries(bu.parseLines(ascii("::1\n"), lines)), [[6, "::1", 0, 3]]);
  like(entries(bu.findAddresses(ascii("ip=10.0.0.1,"), found)), [[4, "::ffff:10.0.0.1", 3, 11]]);
}

function control(): void {
  const messages: cm.ControlMessage[] = [
    { level: cm.IPPROTO_IPV6, type: cm.IPV6_HOPLIMIT, data: raw("09000000") },
    { level: cm.IPPROTO_IPV6, type: cm.IPV6_HOPOPTS, data: raw("0000050200000100") },
  ];
  const linux = raw(
    "1400000000000000 29000000 34000000 09000000 00000000" +
      "1800000000000000 29000000 36000000 0000050200000100",
  );
  const darwin = raw(
    "10000000 29000000 34000000 09000000 14000000 29000000 36000000 0000050200000100",
  );
  const at = (...offsets: number[]): unknown[] =>
    messages.map((message, index) => ({ ...message, offset: offsets[index] }));
  like([cm.buildControl(messages), cm.parseControl(linux)], [linux, at(0, 24)]);
  like(cm.buildControl(messages, { platform: "darwin" }), darwin);
  like(cm.parseControl(darwin, { platform: "darwin" }), at(0, 16));
  throws(() => cm.parseControl(linux.subarray(0, 44)), { name: "InetError" });

  for (const [buffer, platform] of [[linux], [darwin, "darwin"]] as [Uint8Array, by.Platform?][]) {
    const data: (Uint8Array | null)[] = [];
    let cmsg = cm.CMSG_FIRSTHDR(buffer, platform);
    for (; cmsg; cmsg = cm.CMSG_NXTHDR(buffer, cmsg, platform))
      data.push(cm.CMSG_DATA(cmsg, platform));
    like(data, [messages[0].data, messages[1].data]);
  }
  like([cm.CMSG_FIRSTHDR(new Uint8Array(15)), cm.CMSG_LEN(4), cm.CMSG_SPACE(4)], [null, 20, 24]);
  like([cm.CMSG_LEN(5, "linux32"), cm.CMSG_SPACE(5, "freebsd")], [17, 24]);

  const head: cm.Cmsghdr = { length: 0, level: 0, type: 0 };
  const copy = new Uint8Array(24);
  ok(cm.readCmsghdr(linux, 24, head) && cm.writeCmsghdr(copy, 0, head));
  like([head, copy.subarray(0, 16)], [{ length: 24, level: 41, type: 54 }, linux.subarray(24, 40)]);
  const types: cm.CmsgTypes[] = (["linux", "darwin", "freebsd", "sunos"] as const).map((platform) =>
    cm.cmsgTypesFor(platform),
  );
  like(types, [
    { IPV6_PKTINFO: 50, IPV6_HOPLIMIT: 52, IPV6_TCLASS: 67, IPV6_2292HOPOPTS: 3 },
    { IPV6_RTHDR: 51, IPV6_RTHDRDSTOPTS: 57, IPV6_2292DSTOPTS: 23, IPV6_2292RTHDR: 24 },
    { IPV6_HOPOPTS: 49, IPV6_DSTOPTS: 50, IPV6_RTHDRDSTOPTS: 35 },
    { IPV6_HOPOPTS: 14, IPV6_DSTOPTS: 15, IPV6_RTHDR: 16 },
  ]);

  const header = raw(`0002000100000000 ${"00".repeat(15)}01`);
  const cmsg: by.Bytes = old.fromRfc3542(header);
  like(cm.parseControl(cmsg), [{ level: 41, type: cm.IPV6_RTHDR, data: header }]);
  like(old.toRfc3542(cmsg), header);
}

function options(): void {
  // RFC 6553, section 3, with the type of RFC 9008.
  const rpl: op.RplInfo = {
    instance: 30,
    senderRank: 512,
    down: true,
    rankError: false,
    forwardingError: true,
  };
  like(op.buildOptions([op.rplOption(rpl)]), raw("0000 2304 a0 1e 0200"));
  like(op.readRplOption(op.parseOptions(raw("0000 2304 a0 1e 0200")).options[0]), rpl);
  like(
    op.rplOption({ instance: 1, senderRank: 2, rankError: true, type: op.IP6OPT_RPL_DEPRECATED }),
    { type: 0x63, data: raw("40 01 0002") },
  );

  // RFC 9486, section 3, and RFC 9197, section 4.4.1.
  const room = raw("3b02 0100 3112 0000 007b 0802 800000 00 0000000000000000");
  const empty = op.ioamTraceOption({ namespace: 123, traceType: 0x800000, remainingLength: 2 });
  like(op.buildOptions([empty], { nextHeader: 59 }), room);
  like(op.readIoamTrace(op.parseOptions(room).options[0]), {
    incremental: false,
    namespace: 123,
    nodeLength: 1,
    remainingLength: 2,
    data: new Uint8Array(8),
  });
  const trace: op.IoamTrace = {
    incremental: true,
    namespace: 1,
    traceType: 0xc00000,
    nodeLength: 2,
    flags: 8,
    remainingLength: 4,
    data: raw("3f000001 00020003"),
  };
  const filled = { type: 0x31, data: raw("0001 0001 1404 c00000 00 3f000001 00020003") };
  like([op.ioamTraceOption(trace), op.readIoamTrace(filled)], [filled, trace]);
  throws(() => op.readIoamTrace(op.rplOption(rpl)), { code: "BAD_OPTION" });

  const placed: op.OptionInput = { type: 0x1e, data: raw("aa"), offset: 13 };
  like(op.buildOptions([placed]), raw("0000 010100 1e01aa"));

  const drops: (op.DropDiagnosis | null)[] = [
    op.diagnoseDrop("hopByHop", op.buildOptions([op.routerAlertOption(op.IP6_ALERT_MLD)])),
    op.diagnoseDrop("beforeRouting", raw("0000 0104000000ff")),
    op.diagnoseDrop("destination", raw("0000 9e04aabbccdd")),
  ];
  like(drops, [null, { code: "NONZERO_PADDING" }, { code: "UNKNOWN_OPTION", offset: 2 }]);
}

function routing(): void {
  // RFC 8754, sections 2 and 2.1.2.
  const signature: rt.Hmac = { keyId: 7, hmac: raw("1122334455667788"), skipDestination: true };
  const signed = raw(
    "0004 04 00 00 00 0000 fd00000000000000000000000000000a 050e 8000 00000007 1122334455667788",
  );
  like(rt.buildRouting({ type: 4, path: [ip("fd00::a")], tlvs: [rt.hmacTlv(signature)] }), signed);
  const srh: rt.ParsedRouting = rt.parseRouting(signed);
  if (srh.type !== 4) throw new Error("no Segment Routing Header");
  // The type has narrowed, so these fields are certain.
  const numbers: number[] = [srh.path.length, srh.lastEntry, srh.flags, srh.tag];
  const tlv: rt.Tlv = srh.tlvs[0];
  like([numbers, tlv.offset, rt.readHmacTlv(tlv)], [[1, 0, 0, 0], 24, signature]);
  throws(() => rt.readHmacTlv({ type: 1, data: raw("aa") }), { code: "BAD_OPTION" });

  // RFC 6554, section 3, with more padding than it needs.
  const destination = ip("fd00::1");
  const padded = raw(`0002 03 02 ff e0 0000 02 03 ${"00".repeat(14)}`);
  const rpl = rt.parseRouting(padded, { destination });
  if (rpl.type !== 3) throw new Error("no RPL header");
  const sizes: number[] = [rpl.cmprI, rpl.cmprE, rpl.pad];
  like([sizes, rpl.destination, rt.buildRouting(rpl)], [[15, 15, 14], destination, padded]);
  const input: rt.RoutingInput = { type: 3, addresses: rpl.addresses, destination, pad: 14 };
  like(rt.buildRouting(input), padded);
}

function packets(): void {
  // RFC 8200, sections 3 and 4, and RFC 4302, section 2.
  const ends = "20010db8000000000000000000000001 20010db8000000000000000000000002";
  const [hopByHop, fragment, authentication, udp] = [
    "2c00 05020000 0100",
    "3300 0001 0000002a",
    "1102 0000 00000100 00000001 aabbccdd",
    "1388 0009 0018 0000",
  ];
  const wire = raw(
    `6b812345 0028 00 40 ${ends} ${hopByHop} ${fragment} ${authentication} ${udp} ff`,
  );
  const headers: pk.ExtensionHeader[] = [
    { protocol: 0, offset: 40, bytes: raw(hopByHop) },
    { protocol: 44, offset: 48, bytes: raw(fragment) },
    { protocol: 51, offset: 56, bytes: raw(authentication) },
  ];
  const packet: pk.Packet = pk.parsePacket(wire);
  like(packet, {
    source: ip("2001:db8::1"),
    destination: ip("2001:db8::2"),
    trafficClass: 0xb8,
    flowLabel: 0x12345,
    hopLimit: 64,
    headers,
    fragment: { id: 42, offset: 0, more: true },
    protocol: 17,
    payload: raw(udp),
    truncated: false,
  });
  ok(packet.payload.buffer === wire.buffer);
  like(pk.parsePacket(wire.subarray(0, 74)), { payload: raw("1388"), truncated: true });
  throws(() => pk.parsePacket(wire.subarray(0, 44)), { code: "TRUNCATED" });
  like(pk.parsePacket(raw(`60000000 000a 2c 01 ${ends} 3c00 0008 0000002a cafe`)), {
    headers: [{ protocol: 44 }],
    fragment: { id: 42, offset: 8, more: false },
    protocol: 60,
    payload: raw("cafe"),
  });
  like(pk.parsePacket(raw(`60000000 0000 3b 01 ${ends}`)), {
    headers: [],
    fragment: undefined,
    protocol: 59,
    payload: raw(""),
  });
}

async function names(server: string): Promise<void> {
  const flags = ni.NI_NUMERICHOST | ni.NI_NUMERICSERV;
  const numeric: ni.NameInfo = { host: "2001:db8::1", service: "443", hostIsNumeric: true };
  like(await ni.getnameinfo("[2001:DB8::1]:443", flags), numeric);
  like(ni.getnameinfoSync("[2001:DB8::1]:443", flags), numeric);

  const resolver = ni.createResolver({ hosts: "", services: "http 80/tcp", servers: [server] });
  try {
    like(resolver.getnameinfoSync("192.0.2.9:80", ni.NI_NUMERICHOST).service, "http");
    like(await resolver.getnameinfo("192.0.2.9:80"), { host: "peer.example", failure: undefined });
    const failure: ni.NameInfo["failure"] = "EAI_AGAIN";
    like(await resolver.getnameinfo("198.51.100.66"), {
      host: "198.51.100.66",
      hostIsNumeric: true,
      failure,
    });
    await rejects(resolver.getnameinfo("no address"), { code: "EAI_FAMILY" });
  } finally {
    resolver.close();
  }
}

const STREAM: ai.AddrInfoHints = { socktype: ai.SOCK_STREAM };

/** The addresses in the order of their text, since their own order depends on the machine's routes. */
const sorted = (list: ai.AddrInfo[]): string[] =>
  list.map(({ address }) => pr.formatIP(address)).sort();

async function literals(): Promise<void> {
  const loopback = { family: ai.AF_INET, address: raw("7f000001"), port: 80 };
  const tcp: ai.AddrInfo = { ...loopback, socktype: 1, protocol: 6 };
  const udp: ai.AddrInfo = { ...loopback, socktype: 2, protocol: 17 };
  const sync = ai.getaddrinfoSync;
  like(await ai.getaddrinfo("127.0.0.1", 80), [tcp, udp]);
  like(sync("0x7f.1", "80", null), [tcp, udp]);
  like(sync("127.0.0.1", 80, { protocol: ai.IPPROTO_UDP, flags: ai.AI_ADDRCONFIG }), [udp]);
  like(sync("127.0.0.1", null, { socktype: ai.SOCK_RAW }), [{ socktype: 3, port: 0 }]);
  like(sync("127.0.0.1", 80, { socktype: ai.SOCK_SEQPACKET }), [{ socktype: 5, port: 80 }]);
  like(sync("fe80::1%99", null, STREAM), [{ family: 10, address: ip("fe80::1"), scopeId: 99 }]);
  like(sorted(sync(null, 80, { ...STREAM, family: ai.AF_UNSPEC })), ["127.0.0.1", "::1"]);
  like(sorted(sync(null, 80, { ...STREAM, family: ai.AF_INET6, flags: ai.AI_PASSIVE })), ["::"]);
  like(sorted(sync("127.0.0.1", 80, { ...STREAM, family: ai.AF_INET6, flags: ai.AI_V4MAPPED })), [
    "::ffff:127.0.0.1",
  ]);

  throws(() => sync(null), { code: "EAI_NONAME", errno: ai.EAI_NONAME });
  throws(() => sync("::1", 80, { family: ai.AF_INET }), { code: "EAI_NONAME" });
  throws(() => sync("256.1.1.1", 80, { flags: ai.AI_NUMERICHOST }), { code: "EAI_NONAME" });
  throws(() => sync("::1", "http", { flags: ai.AI_NUMERICSERV }), { code: "EAI_NONAME" });
  throws(() => sync(null, 80, { flags: ai.AI_CANONNAME }), { code: "EAI_BADFLAGS" });
  throws(() => sync("::1", 80, { family: 99 }), { code: "EAI_FAMILY" });
  throws(() => sync("::1", 80, { ...STREAM, protocol: ai.IPPROTO_UDP }), { code: "EAI_SOCKTYPE" });
  await rejects(
    ai.getaddrinfo("::1", "65536"),
    (error: ai.NameInfoError) => error.code === "EAI_SERVICE" && error.errno === ai.EAI_SERVICE,
  );
  like([ai.getservbyname("no such"), typeof ai.gai_strerror(ai.EAI_SOCKTYPE)], [null, "string"]);
  const lookup: ai.Lookup = ai.lookup;
  like(await promisify(lookup)("::1"), { address: "::1", family: 6 });
}

async function ownSources(folder: string): Promise<void> {
  const [hostsFile, servicesFile] = [`${folder}/forward-hosts`, `${folder}/forward-services`];
  writeFileSync(hostsFile, "127.0.0.7 web.example www\n::1 web.example\nfe80::1%eth7 near\n");
  writeFileSync(servicesFile, "http 80/tcp www\nsyslog 514/udp\n");
  let asked = 0;
  const settings: ai.AddrResolverOptions = {
    hostsFile,
    servicesFile,
    interfaces: { eth7: 7 },
    order: ["files", "dns"],
    search: [],
    timeout: 30_000,
    concurrency: 2,
    cache: { size: 10, ttl: 60_000 },
    forwardLookup: (name, family) => {
      asked++;
      return name === "own.example" && family === 4 ? ["192.0.2.5"] : [];
    },
  };
  const resolver: ai.AddrResolver = ai.createAddrResolver(settings);
  const { getaddrinfo } = resolver;
  try {
    like(await getaddrinfo("WWW", "http", { flags: ai.AI_CANONNAME }), [
      { address: ip("127.0.0.7"), port: 80, protocol: ai.IPPROTO_TCP, canonname: "web.example" },
    ]);
    like(sorted(await getaddrinfo("web.example", null, STREAM)), ["127.0.0.7", "::1"]);
    like(await getaddrinfo("near", null, STREAM), [{ address: ip("fe80::1"), scopeId: 7 }]);
    like(sorted(await getaddrinfo("app.localhost", null, STREAM)), ["127.0.0.1", "::1"]);
    like(resolver.getaddrinfoSync("::1", "syslog"), [{ socktype: ai.SOCK_DGRAM, port: 514 }]);
    throws(() => resolver.getaddrinfoSync("own.example"), { code: "EAI_BADFLAGS" });
    await rejects(getaddrinfo("www", "syslog", STREAM), { code: "EAI_SERVICE" });
    const http: ai.ServiceEntry = { name: "http", aliases: ["www"], port: 80, proto: "tcp" };
    like([resolver.getservbyname("www"), resolver.getservbyname("http", "udp")], [http, null]);

    const own = () => getaddrinfo("own.example", null, { ...STREAM, family: ai.AF_INET });
    like([sorted(await own()), sorted(await own()), asked], [["192.0.2.5"], ["192.0.2.5"], 1]);
    const controller = new AbortController();
    controller.abort();
    await rejects(getaddrinfo("own.example", null, { signal: controller.signal }));
  } finally {
    resolver.close();
  }
  await rejects(getaddrinfo("own.example"), { code: "EAI_CANCELED", errno: ai.EAI_CANCELED });
}

async function dns(server: string): Promise<void> {
  const sources = { hosts: "", services: "", servers: [server], search: ["corp.test"] };
  const resolver = ai.createAddrResolver({ ...sources, ndots: 1 });
  const searching = ai.createAddrResolver({ ...sources, ndots: 3, cache: true });
  const find = (name: string, hints?: ai.AddrInfoHints) =>
    resolver.getaddrinfo(name, 443, { ...STREAM, ...hints });
  try {
    like(await find("four.corp.test"), [
      { family: 2, socktype: 1, protocol: 6, address: raw("c0000204"), port: 443, ttl: 60 },
    ]);
    like(sorted(await searching.getaddrinfo("four.corp.test", null, STREAM)), ["192.0.2.44"]);
    like(sorted(await searching.getaddrinfo("four.corp.test.", null, STREAM)), ["192.0.2.4"]);
    like(await find("alias", { flags: ai.AI_CANONNAME }), [{ canonname: "four.corp.test" }]);
    like(sorted(await find("both")), ["127.0.0.9", "::1"]);
    const mapped = { family: ai.AF_INET6, flags: ai.AI_V4MAPPED };
    like(sorted(await find("four", mapped)), ["::ffff:192.0.2.4"]);
    like(sorted(await find("both", mapped)), ["::1"]);
    mapped.flags |= ai.AI_ALL;
    like(sorted(await find("both", mapped)), ["::1", "::ffff:127.0.0.9"]);
    await rejects(find("missing.corp.test."), { code: "EAI_NONAME" });
    await rejects(find("six.corp.test.", { family: ai.AF_INET }), { code: "EAI_NONAME" });
    await rejects(find("failing.corp.test."), { code: "EAI_AGAIN", errno: ai.EAI_AGAIN });

    const [six] = await find("six");
    const flags = ni.NI_NUMERICHOST | ni.NI_NUMERICSERV;
    like(ni.getnameinfoSync(six, flags), { host: "2001:db8::6", service: "443" });

    const { lookup } = resolver;
    const forNet: LookupFunction = lookup;
    const called = (start: (done: (...results: unknown[]) => void) => void) =>
      new Promise<unknown[]>((resolve) => start((...results) => resolve(results)));
    like(await called((done) => lookup("four", done)), [null, "192.0.2.4", 4]);
    like(await called((done) => lookup("both", 6, done)), [null, "::1", 6]);
    like(await called((done) => lookup("both", { family: "IPv4" }, done)), [null, "127.0.0.9", 4]);
    like(await called((done) => forNet("six", { all: true, hints: 0 }, done)), [
      null,
      [{ address: "2001:db8::6", family: 6 }],
    ]);
    const both: ai.LookupAddress[] = [
      { address: "127.0.0.9", family: 4 },
      { address: "::1", family: 6 },
    ];
    const promised = promisify(lookup);
    const orders: ai.LookupOptions[] = [{ verbatim: false }, { order: "ipv6first" }];
    like(await promised("both", { all: true, order: "ipv4first" }), both);
    like(await Promise.all(orders.map((order) => promised("both", order))), both);
    like(await promised("four", { family: 6, hints: ai.AI_V4MAPPED }), {
      address: "::ffff:192.0.2.4",
      family: 6,
    });
    const hostname = "missing.corp.test.";
    const error = await new Promise<ai.LookupError | null>((resolve) => lookup(hostname, resolve));
    like(error, { code: "ENOTFOUND", syscall: "getaddrinfo", hostname });
  } finally {
    resolver.close();
    searching.close();
  }
}

/** Only loopback is used, and no options header is sent, since that needs a privilege. */
async function sockets(): Promise<void> {
  if (process.platform !== "linux") return;
  const opened: so.Socket[] = [];
  const open = (settings: "udp6" | so.SocketOptions, port = 0, listener?: () => void) =>
    new Promise<so.Socket>((resolve, reject) => {
      const socket = so.createSocket(settings, listener).once("error", reject);
      opened.push(socket);
      socket.bind({ port, address: "::1", exclusive: true }, () => resolve(socket));
    });
  const event = (socket: so.Socket, name: "connect" | "close") =>
    new Promise<void>((resolve) => socket.once(name, () => resolve()));

  try {
    let heard = 0;
    const receiver = await open("udp6", 0, () => heard++);
    const sender = await open({ type: "udp6", ipv6Only: true });
    const { port } = receiver.address();
    const inbox = receiver[Symbol.asyncIterator]();
    async function arrives(send: () => void, text: string, fields: Partial<so.RemoteInfo> = {}) {
      const next = inbox.next();
      send();
      const [message, rinfo]: [Uint8Array, so.RemoteInfo] = (await next).value;
      like([message, rinfo], [ascii(text), { address: "::1", headers: [], ...fields }]);
      return rinfo;
    }

    const marked: so.SendOptions = {
      hopLimit: 9,
      trafficClass: 0x28,
      sourceAddress: "::1",
      interface: "lo",
      routing: undefined,
    };
    const { control } = await arrives(() => sender.send("a", port, "::1", marked), "a", {
      port: sender.address().port,
      destinationAddress: "::1",
      interface: 1,
      hopLimit: 9,
      trafficClass: 0x28,
    });
    const limit = cm.parseControl(control).filter(({ type }) => type === cm.IPV6_HOPLIMIT);
    like([heard, limit], [1, [{ level: 41, data: raw("09000000") }]]);
    const own = { control: cm.buildControl(limit) };
    await arrives(() => sender.send(["b", ascii("c")], port, own), "bc", { hopLimit: 9 });
    like(
      sender.setTrafficClass(0x20).setSource({ sourceAddress: "::1", interface: 1 }).setTTL(7),
      7,
    );
    await arrives(() => sender.send(ascii("defg"), 1, 2, port, "::1"), "ef", {
      hopLimit: 7,
      trafficClass: 0x20,
    });

    const connected = event(sender, "connect");
    sender.setSource(null).connect(port, "::1");
    await connected;
    like(sender.remoteAddress(), { address: "::1", family: "IPv6", port });
    await arrives(() => sender.send("h", { hopLimit: 3 }), "h", { hopLimit: 3 });
    await arrives(() => sender.send(new DataView(ascii("ijk").buffer), 2, 1), "k");
    sender.disconnect();
    throws(() => sender.remoteAddress(), { code: "ERR_SOCKET_DGRAM_NOT_CONNECTED" });
    ok(!(await new Promise((resolve) => sender.connect(port, resolve))));
    sender.disconnect();

    like([sender.setMulticastTTL(2), sender.setMulticastLoopback(false)], [2, false]);
    sender.setMulticastInterface("::%lo");
    sender.addMembership("ff02::114", "lo");
    throws(() => sender.addMembership("ff02::114", 1), { code: "EADDRINUSE" });
    sender.dropMembership("ff02::114", 1);
    sender.addSourceSpecificMembership("::1", "ff32::8000:1", "lo");
    sender.dropSourceSpecificMembership("::1", "ff32::8000:1", "lo");
    sender.setBroadcast(true);
    sender.setRecvBufferSize(10_000);
    sender.setSendBufferSize(20_000);
    // Linux doubles both sizes.
    like([sender.getRecvBufferSize(), sender.getSendBufferSize()], [20_000, 40_000]);
    like(sender.getSendQueueSize(), 0);

    for (const shared of [{ reuseAddr: true }, { reusePort: true }]) {
      const first = (await open(shared)).address().port;
      like((await open(shared, first)).address().port, first);
    }

    const sendBlockList = new BlockList();
    sendBlockList.addAddress("::1", "ipv6");
    let checks = 0;
    const picky = await open({ sendBlockList, receiveBlockList: { check: () => checks++ === 0 } });
    like(await new Promise((resolve) => picky.send("x", port, "::1", resolve)), {
      code: "ERR_IP_BLOCKED",
    });
    for (const text of ["dropped", "kept"]) sender.send(text, picky.address().port, "::1");
    const kept: string[] = [];
    for await (const [message] of picky) {
      kept.push(message.toString());
      picky.close();
    }
    like(kept, ["kept"]);

    const controller = new AbortController();
    const aborted = event(await open({ signal: controller.signal }), "close");
    controller.abort();
    await aborted;
    await event(receiver.destroy(), "close");
    like((await inbox.next()).done, true);
    // A realm that Node did not set up, such as Jest's, may lack this symbol.
    if (Symbol.asyncDispose) {
      await sender[Symbol.asyncDispose]();
      throws(() => sender.address(), { code: "ERR_SOCKET_DGRAM_NOT_RUNNING" });
    }
  } finally {
    for (const socket of opened) socket.destroy();
  }
}

type Constants = Partial<Record<keyof typeof all, number>>;

/** The constants that each package gained, with the values of Linux and IANA. */
const CONSTANTS: [object, Constants][] = [
  [
    ai,
    {
      AF_INET: 2,
      AF_INET6: 10,
      AF_UNSPEC: 0,
      AI_ADDRCONFIG: 0x20,
      AI_ALL: 0x10,
      AI_CANONNAME: 2,
      AI_NUMERICHOST: 4,
      AI_NUMERICSERV: 0x400,
      AI_PASSIVE: 1,
      AI_V4MAPPED: 8,
      EAI_AGAIN: -3,
      EAI_BADFLAGS: -1,
      EAI_CANCELED: -101,
      EAI_FAIL: -4,
      EAI_FAMILY: -6,
      EAI_NONAME: -2,
      EAI_SERVICE: -8,
      EAI_SOCKTYPE: -7,
      EAI_SYSTEM: -11,
      IPPROTO_TCP: 6,
      IPPROTO_UDP: 17,
      SOCK_DGRAM: 2,
      SOCK_RAW: 3,
      SOCK_SEQPACKET: 5,
      SOCK_STREAM: 1,
    },
  ],
  [
    cm,
    {
      IPPROTO_IPV6: 41,
      IPV6_2292RTHDR: 5,
      IPV6_DSTOPTS: 59,
      IPV6_HOPLIMIT: 52,
      IPV6_HOPOPTS: 54,
      IPV6_PKTINFO: 50,
      IPV6_RTHDR: 57,
      IPV6_RTHDRDSTOPTS: 55,
      IPV6_TCLASS: 67,
    },
  ],
  [
    op,
    {
      IP6OPT_IOAM: 0x31,
      IP6OPT_IOAM_DESTINATION: 0x11,
      IP6OPT_PAD1: 0,
      IP6OPT_PADN: 1,
      IP6OPT_RPL: 0x23,
      IP6OPT_RPL_DEPRECATED: 0x63,
      IP6_ALERT_AN: 2,
      IP6_ALERT_MLD: 0,
      IP6_ALERT_RSVP: 1,
    },
  ],
];

/** The functions that `@inet/all` gained. They may be another copy's than those called above. */
const FUNCTIONS: (keyof typeof all)[] = [
  "CMSG_DATA",
  "CMSG_FIRSTHDR",
  "CMSG_LEN",
  "CMSG_NXTHDR",
  "CMSG_SPACE",
  "buildControl",
  "cidrCovers",
  "cmsgTypesFor",
  "createAddrResolver",
  "createCidrList",
  "createCidrMap",
  "diagnoseCidr",
  "diagnoseDrop",
  "diagnoseEndpoint",
  "findAddresses",
  "getaddrinfo",
  "getaddrinfoSync",
  "getservbyname",
  "hmacTlv",
  "ioamTraceOption",
  "ipFromBigInt",
  "ipToBigInt",
  "lookup",
  "parseControl",
  "parseLines",
  "parsePacket",
  "parseURLIPv4",
  "readHmacTlv",
  "readIoamTrace",
  "readRplOption",
  "requireIP",
  "rplOption",
  "splitCidr",
];

/** The types that `@inet/all` gained. */
export type Types = [
  all.Addresses,
  all.AddrInfo,
  all.AddrInfoHints,
  all.AddrResolver,
  all.AddrResolverOptions,
  all.Bytes,
  all.CidrDiagnosis,
  all.CidrList,
  all.CidrMap<string>,
  all.CmsgTypes,
  all.ControlMessage,
  all.DropDiagnosis,
  all.EndpointDiagnosis,
  all.ExtensionHeader,
  all.Hmac,
  all.IndexedCidrSet,
  all.InetErrorCode,
  all.IoamTrace,
  all.Lookup,
  all.LookupAddress,
  all.LookupError,
  all.LookupOptions,
  all.Packet,
  all.ParsedRouting,
  all.RplInfo,
];

export async function main(folder: string, server: string): Promise<string> {
  for (const [part, constants] of CONSTANTS) like([part, all], [constants, constants]);
  for (const name of FUNCTIONS) ok(typeof all[name] === "function", name);
  bytes();
  addresses();
  prefixes();
  bulk();
  control();
  options();
  routing();
  packets();
  await names(server);
  await literals();
  await ownSources(folder);
  await dns(server);
  await sockets();
  return "passed";
}
