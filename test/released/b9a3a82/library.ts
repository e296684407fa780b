// A program written against the release b9a3a82. It must compile and pass with every later release,
// so it is never edited. It takes a folder to write in, and a DNS server that names every address
// `peer.example` and gives that name the address 192.0.2.9.
import { ok, rejects, deepStrictEqual as same, throws } from "node:assert";
import { writeFileSync } from "node:fs";
import * as all from "@inet/all";
import * as by from "@inet/bytes";
import * as ci from "@inet/cidr";
import * as op from "@inet/ip6-opt";
import * as rt from "@inet/ip6-rth";
import * as ni from "@inet/nameinfo";
import * as pr from "@inet/presentation";
import * as old from "@inet/rthdr-2292-compat";
import * as so from "@inet/socket";
import * as v4 from "@inet/v4-legacy";

const ip = (text: string): Uint8Array => pr.parseIP(text) as Uint8Array;
const raw = (text: string): Uint8Array => by.fromHex(text) as Uint8Array;
const hex = (view: Uint8Array | null | undefined): string => by.toHex(view as Uint8Array);
const texts = (list: ci.Cidr[]): string => list.map(ci.formatCidr).join(" ");

function bytes(): void {
  const view = new Uint8Array(8);
  by.writeUint32(view, 0, 0xc0000201);
  by.writeUint16(view, 4, 0x1234);
  by.copyBytes(view, 6, view, 0, 2);
  same(
    [hex(view), by.readUint16(view, 4), by.readUint32(view, 0)],
    ["c00002011234c000", 0x1234, 0xc0000201],
  );
  same(
    [by.isBytes(view), by.isUint(3, 2), by.fits(view, 4, 4), by.requireUint(1, 1, "n")],
    [true, false, true, 1],
  );
  same(
    [by.AF_INET, by.AF_INET6, by.fromHex("0g"), by.headerLength(new Uint8Array(8))],
    [2, 10, null, 8],
  );
  same(by.detectEncoding(raw("fffe3100")), "utf-16le");
  const pair = raw("11".repeat(16) + "22".repeat(16));
  by.reverseAddresses(pair, 0, 2);
  same(hex(pair), "22".repeat(16) + "11".repeat(16));

  const platform: by.Platform = "darwin";
  const head: by.Cmsghdr = { length: 0, level: 0, type: 0 };
  const control = new Uint8Array(12);
  same([by.cmsgLength(5, platform), by.cmsgSpace(5, "linux")], [17, 24]);
  ok(by.writeCmsghdr(control, 0, { length: 12, level: 41, type: 51 }, platform));
  ok(by.readCmsghdr(control, 0, head, platform));
  same([hex(control), head], ["0c0000002900000033000000", { length: 12, level: 41, type: 51 }]);

  const mine: string = "MINE";
  const error = new by.InetError(mine, "text", 3);
  ok(error.code === "MINE" && error instanceof Error);
  same([error.name, error.message, error.offset], ["InetError", "text", 3]);
}

function legacy(): void {
  const addr: v4.InAddr = new Uint8Array(4);
  const text = new Uint8Array(10);
  same(
    [v4.inet_aton("0x7f.1", addr), v4.inet_aton("1.2.3.4 x"), v4.inet_ntoa(addr)],
    [1, 0, "127.0.0.1"],
  );
  same(
    [v4.inet_addr("010.0.0.1"), v4.inet_network("10.1"), v4.inet_addr("x")],
    [0x08000001, 0x0a01, v4.INADDR_NONE],
  );
  same(
    [v4.inet_netof(0xac100102), v4.inet_lnaof(0xac100102), hex(v4.inet_makeaddr(0xac10, 258))],
    [0xac10, 258, "ac100102"],
  );
  same(
    [v4.inet_ntoa_r(addr, text), v4.inet_ntoa_r(addr, text, 9), hex(v4.parseLegacyIPv4("10.1"))],
    [9, -1, "0a000001"],
  );
}

function presentation(other: Uint8Array): void {
  let address = pr.parseIP("2001:DB8:0:0:0:0:0:1") ?? other;
  same(
    [pr.formatIP(address), pr.expandIPv6(address)],
    ["2001:db8::1", "2001:0db8:0000:0000:0000:0000:0000:0001"],
  );
  address = other;
  let parsed = pr.parseIPv6("::");
  parsed = address.subarray(0);
  same([parsed, pr.parseIPv4("::1"), pr.parseIP("010.0.0.1")], [other, null, null]);
  same(["1.2.3.4", "::", 7].map(pr.ipFamily), [4, 6, 0]);
  const both = new Uint8Array(20);
  ok(pr.parseIPv4Into("192.0.2.1", both, 0) && pr.parseIPv6Into("::1.2.3.4", both, 4));
  same([pr.formatIPv4At(both, 0), pr.formatIPv6At(both, 4)], ["192.0.2.1", "::102:304"]);
  same(
    [pr.inet_pton(pr.AF_INET6, "::1.2.3.4", both), pr.inet_ntop(pr.AF_INET6, both)],
    [1, "::1.2.3.4"],
  );
  same([pr.inet_ntop(pr.AF_INET, both, new Uint8Array(20), 7), pr.errno()], [null, pr.ENOSPC]);
  same([pr.inet_pton(99, "", both), pr.errno()], [-1, pr.EAFNOSUPPORT]);
  same(
    [pr.EINVAL, pr.ENOSPC, pr.EAFNOSUPPORT, pr.INET_ADDRSTRLEN, pr.INET6_ADDRSTRLEN],
    [22, 28, 97, 16, 46],
  );
  const { code, index } = pr.diagnoseIP("192.168.010.1") as pr.Diagnosis;
  same([code, index], ["LEADING_ZERO", 8]);
  const endpoint: pr.Endpoint = { address: ip("fe80::1"), zone: "eth0", port: 80 };
  same(
    [pr.parseEndpoint("[FE80::1%eth0]:80"), pr.formatEndpoint(endpoint)],
    [endpoint, "[fe80::1%eth0]:80"],
  );
  same(
    [pr.mapIPv4(ip("1.2.3.4")), pr.unmapIPv4(ip("::ffff:1.2.3.4"))],
    [ip("::ffff:102:304"), ip("1.2.3.4")],
  );
  same(["::1", "9.0.0.0", "1.0.0.0"].map(ip).sort(pr.compareIP).map(pr.formatIP), [
    "1.0.0.0",
    "9.0.0.0",
    "::1",
  ]);
}

function prefixes(): void {
  const cidr: ci.Cidr = { address: ip("10.1.2.3"), prefix: 20 };
  same([ci.parseCidr("10.1.2.3/255.255.240.0"), ci.parseCidr("10.0.0.0/33")], [cidr, null]);
  same([ci.cidrFirst(cidr), ci.cidrLast(cidr), ci.maskIP(cidr.address, 8)].map(pr.formatIP), [
    "10.1.0.0",
    "10.1.15.255",
    "10.0.0.0",
  ]);
  same(
    [ci.cidrSize(cidr), [...ci.cidrAddresses("::/127")].map(pr.formatIP)],
    [4096n, ["::", "::1"]],
  );
  same(
    [ci.cidrContains(cidr, "::ffff:10.1.0.1"), ci.cidrOverlaps(cidr, "10.2.0.0/16")],
    [true, false],
  );
  throws(() => ci.cidrContains(cidr, "010.0.0.1"), { code: "BAD_ADDRESS" });
  throws(() => ci.createCidrSet(["::1", "x"]), { code: "BAD_CIDR", offset: 1 });
  const { has, match } = ci.createCidrSet(new Set([cidr, "10.0.0.0/8"]));
  same(
    [["10.9.0.0", "11.0.0.0"].map(has), match("10.1.0.1")],
    [[true, false], ci.parseCidr("10.1.0.0/20")],
  );
  const everything: ci.CidrSet = { has: () => true, match: () => null };
  ok(everything.has("::"));
  same(texts(ci.mergeCidrs(["::1", "10.0.1.0/24", "10.0.0.0/24"])), "10.0.0.0/23 ::1/128");
  same(texts(ci.subtractCidrs(["10.0.0.0/22"], ["10.0.0.0/24"])), "10.0.1.0/24 10.0.2.0/23");
  same(texts(ci.rangeToCidrs("10.0.0.1", "10.0.0.3")), "10.0.0.1/32 10.0.0.2/31");
  const { kind, global, registry }: ci.Classification = ci.classifyIP("100.64.0.1");
  const kinds: Record<ci.AddressKind, number> = {
    unspecified: 0,
    loopback: 1,
    private: 2,
    shared: 3,
    "link-local": 4,
    multicast: 5,
    broadcast: 6,
    documentation: 7,
    benchmarking: 8,
    "this-network": 9,
    reserved: 10,
    protocol: 11,
    discard: 12,
    nat64: 13,
    "6to4": 14,
    teredo: 15,
    "ipv4-compatible": 16,
    unicast: 17,
  };
  same([kinds[kind], global, (registry as ci.RegistryRow).rfc], [3, false, 6598]);
  ok(ci.IANA_REGISTRY_DATE >= "2025-06-30");
}

function options(): void {
  const header = new Uint8Array(8);
  const out: op.OptionOut = {};
  const value = new Uint8Array(2);
  same([op.inet6_opt_init(header, 8), op.inet6_opt_append(header, 8, 2, 5, 2, 2, out)], [2, 6]);
  same(
    [
      op.inet6_opt_set_val(out.databuf as Uint8Array, 0, raw("0001")),
      op.inet6_opt_finish(header, 8, 6),
    ],
    [2, 8],
  );
  same(
    [hex(header), op.inet6_opt_next(header, 8, 0, out), op.inet6_opt_find(header, 8, 6, 5, out)],
    ["0000050200010100", 6, -1],
  );
  same(
    [op.inet6_opt_get_val(out.databuf as Uint8Array, 0, value), hex(value), out.type, out.len],
    [2, "0001", 5, 2],
  );

  const mtu: op.MinPathMtu = { minMtu: 1500, returnedMtu: 1280, returnRequested: true };
  const inputs: op.OptionInput[] = [
    op.routerAlertOption(1),
    op.jumboPayloadOption(70000),
    op.tunnelLimitOption(3),
    op.homeAddressOption(ip("::1")),
    op.minPathMtuOption(mtu),
    { type: 0x1e, data: raw("aabb"), align: 2 },
  ];
  const parsed: op.OptionsHeader = op.parseOptions(op.buildOptions(inputs, { nextHeader: 59 }));
  const [alert, jumbo, limit, home, path]: op.ParsedOption[] = parsed.options;
  same(
    [parsed.nextHeader, parsed.length, parsed.options.map((one) => one.offset)],
    [59, 56, [2, 6, 12, 22, 42, 48]],
  );
  same(
    [op.readRouterAlert(alert), op.readJumboPayload(jumbo), op.readTunnelLimit(limit)],
    [1, 70000, 3],
  );
  same([op.readHomeAddress(home), op.readMinPathMtu(path)], [ip("::1"), mtu]);
  same(
    [
      op.IP6OPT_ROUTER_ALERT,
      op.IP6OPT_JUMBO,
      op.IP6OPT_TUNNEL_LIMIT,
      op.IP6OPT_HOME_ADDRESS,
      op.IP6OPT_MIN_PATH_MTU,
    ],
    [5, 194, 4, 201, 48],
  );
  const description: op.OptionDescription = {
    name: "Router Alert",
    action: "skip",
    mayChange: false,
  };
  same(op.describeOption(5), description);
  throws(() => op.parseOptions(raw("11001e05aaaaaaaa")), { code: "OVERRUN", offset: 2 });
}

interface Labelled extends rt.RoutingHeader {
  label: string;
}

function routing(anyType: number): void {
  const route = ["fd00::2", "fd00::301"].map(ip);
  const header = rt.inet6_rth_init(
    new Uint8Array(40),
    rt.inet6_rth_space(0, 2),
    rt.IPV6_RTHDR_TYPE_0,
    2,
  ) as Uint8Array;
  same(
    [...route, route[0]].map((one) => rt.inet6_rth_add(header, one)),
    [0, 0, -1],
  );
  same(
    [
      rt.inet6_rth_reverse(header, header),
      rt.inet6_rth_segments(header),
      rt.inet6_rth_getaddr(header, 0),
    ],
    [0, 2, route[1]],
  );
  same(rt.inet6_rth_space(rt.IPV6_RTHDR_TYPE_2, 1), 24);

  const destination = ip("fd00::1");
  const rpl = rt.buildRouting({ type: 3, addresses: route, destination });
  same(hex(rpl), "00010302fe5000000203010000000000");
  let parsed = rt.parseRouting(rpl, { destination });
  same([parsed.addresses, parsed.cmprI, parsed.cmprE, parsed.pad], [route, 15, 14, 5]);
  const tlv: rt.Tlv = { type: 1, data: raw("aa") };
  const input: rt.RoutingInput = {
    type: 4,
    path: route,
    tag: 7,
    flags: 1,
    tlvs: [tlv],
    nextHeader: 17,
  };
  const labelled: Labelled = { ...rt.parseRouting(rt.buildRouting(input)), label: "srh" };
  parsed = labelled;
  same([parsed.path, parsed.tag, parsed.segmentsLeft, parsed.tlvs?.[0].offset], [route, 7, 1, 40]);
  same(rt.buildRouting(parsed), rt.buildRouting(input));
  const unknown = rt.parseRouting(raw("0000fd00aabbccdd"));
  let { type } = unknown;
  ok(type === 253 && hex(unknown.data) === "aabbccdd");
  type = anyType;
  unknown.type = type;
  same(hex(rt.buildRouting(unknown)), "0000fe00aabbccdd");
}

function rfc2292(): void {
  const cmsg = old.inet6_rthdr_init(
    new Uint8Array(old.inet6_rthdr_space(old.IPV6_RTHDR_TYPE_0, 1)),
    0,
  ) as Uint8Array;
  same(
    [
      old.inet6_rthdr_add(cmsg, ip("::1"), old.IPV6_RTHDR_STRICT),
      old.inet6_rthdr_lasthop(cmsg, old.IPV6_RTHDR_LOOSE),
    ],
    [0, 0],
  );
  same(hex(cmsg.subarray(0, 24)), "280000000000000029000000390000000002000100800000");
  same(
    [
      old.inet6_rthdr_reverse(cmsg, cmsg),
      old.inet6_rthdr_segments(cmsg),
      old.inet6_rthdr_getflags(cmsg, 1),
    ],
    [0, 1, 1],
  );
  same(old.inet6_rthdr_getaddr(cmsg, 1), ip("::1"));
  throws(() => old.toRfc3542(cmsg), { code: "STRICT_HOP" });
  const header = old.toRfc3542(cmsg, { dropStrict: true });
  const darwin: old.Rthdr = old.rthdrFor("darwin");
  same(
    [old.fromRfc3542(header).length, hex(darwin.fromRfc3542(header).subarray(0, 12))],
    [40, "240000002900000018000000"],
  );
}

async function names(folder: string, server: string): Promise<void> {
  const sa: ni.SocketAddress = { address: "192.0.2.1", port: 514 };
  const numeric: ni.NameInfo = { host: "192.0.2.1", service: "514", hostIsNumeric: true };
  const flags = ni.NI_NUMERICHOST | ni.NI_NUMERICSERV;
  same(
    [await ni.getnameinfo(sa, flags), ni.getnameinfoSync(ni.encodeSockaddr(sa), flags)],
    [numeric, numeric],
  );
  same(hex(ni.encodeSockaddr(sa, { platform: "darwin" })), "10020202c00002010000000000000000");
  same(ni.decodeSockaddr(ni.encodeSockaddr({ address: "::1", scopeId: 7 })), {
    address: ip("::1"),
    port: 0,
    scopeId: 7,
  });
  same(
    [ni.reverseName("192.0.2.1"), await ni.gethostbyaddr("x"), ni.getservbyport(0, "x")],
    ["1.2.0.192.in-addr.arpa", null, null],
  );
  same(
    [ni.if_nametoindex("no such"), ni.if_indextoname(0), typeof ni.gai_strerror(ni.EAI_AGAIN)],
    [0, null, "string"],
  );
  same(
    [
      ni.EAI_BADFLAGS,
      ni.EAI_NONAME,
      ni.EAI_AGAIN,
      ni.EAI_FAIL,
      ni.EAI_FAMILY,
      ni.EAI_SYSTEM,
      ni.EAI_OVERFLOW,
      ni.EAI_CANCELED,
    ],
    [-1, -2, -3, -4, -6, -11, -12, -101],
  );
  same(
    [
      flags,
      ni.NI_NOFQDN,
      ni.NI_NAMEREQD,
      ni.NI_DGRAM,
      ni.NI_NUMERICSCOPE,
      ni.NI_MAXHOST,
      ni.NI_MAXSERV,
    ],
    [3, 4, 8, 16, 256, 1025, 32],
  );

  const settings: ni.ResolverOptions = {
    hosts: "192.0.2.1 logs.corp.test logs2",
    services: "syslog 514/udp log",
    interfaces: { eth0: 2 },
    order: ["files", "dns"],
    domain: "corp.test",
    timeout: 200,
    concurrency: 2,
    cache: { size: 10, ttl: 1000 },
    reverseLookup: (address, signal) =>
      address === "192.0.2.2"
        ? ["two.example"]
        : new Promise((_, reject) => signal.addEventListener("abort", reject)),
    forwardLookup: async (name, family) =>
      name === "two.example" && family === 4 ? ["192.0.2.2"] : [],
  };
  const own: ni.Resolver = ni.createResolver(settings);
  const checked: ni.NameInfoOptions = {
    verify: true,
    servlen: 0,
    signal: new AbortController().signal,
  };
  same(await own.getnameinfo(sa, ni.NI_DGRAM | ni.NI_NOFQDN), {
    host: "logs",
    service: "syslog",
    hostIsNumeric: false,
  });
  same(await own.getnameinfo({ address: "192.0.2.2" }, 0, checked), {
    host: "two.example",
    service: "",
    hostIsNumeric: false,
  });
  same(own.getnameinfoSync({ address: "fe80::1", scopeId: 2 }, flags).host, "fe80::1%eth0");
  const host: ni.HostEntry = {
    name: "logs.corp.test",
    aliases: ["logs2"],
    addrtype: 2,
    address: ip("192.0.2.1"),
  };
  const service: ni.ServiceEntry = { name: "syslog", aliases: ["log"], port: 514, proto: "udp" };
  same([await own.gethostbyaddr(ip("192.0.2.1"), 4, 2), own.getservbyport(514)], [host, service]);
  same((await own.getnameinfo({ address: "192.0.2.3" })).host, "192.0.2.3");
  await rejects(own.getnameinfo({ address: "192.0.2.3" }, ni.NI_NAMEREQD), {
    code: "EAI_AGAIN",
    errno: -3,
  });
  await rejects(
    own.getnameinfo(sa, 0, { hostlen: 3 }),
    (error: ni.NameInfoError) => error.code !== "EAI_MEMORY" && error.errno === -12,
  );
  own.close();
  await rejects(own.getnameinfo(sa), { code: "EAI_CANCELED" });

  const [hostsFile, servicesFile] = [`${folder}/hosts`, `${folder}/services`];
  writeFileSync(hostsFile, "192.0.2.1 from-file\n");
  writeFileSync(servicesFile, "shell 514/tcp\n");
  const real = ni.createResolver({
    hostsFile,
    servicesFile,
    servers: [server],
    useSystemResolver: false,
    cache: true,
  });
  same(await real.getnameinfo(sa), { host: "from-file", service: "shell", hostIsNumeric: false });
  same((await real.getnameinfo({ address: "192.0.2.9" }, 0, checked)).host, "peer.example");
}

async function socket(): Promise<void> {
  const kind: so.HeaderKind = "hopByHop";
  same(
    (so.diagnoseDrop(kind, raw("00000104000000ff")) as so.DropDiagnosis).code,
    "NONZERO_PADDING",
  );
  if (process.platform !== "linux") return;
  const settings: so.SocketOptions = {
    recvBufferSize: 65536,
    sendBufferSize: 65536,
    maxMessageSize: 4,
    maxControlSize: 64,
  };
  const one: so.Socket = so.createSocket(settings).unref().ref().setHeader("routing", null);
  await new Promise<void>((resolve) => one.bind({ port: 0, address: "::1" }, resolve));
  const { address, family, port } = one.address();
  const arrived = new Promise<[string, so.RemoteInfo]>((resolve) =>
    one.on("message", (message, rinfo) => resolve([message.toString(), rinfo])),
  );
  const none: so.SendHeaders = {};
  same(
    await new Promise((resolve) =>
      one.send("hello", port, address, none, (_, size) => resolve(size)),
    ),
    5,
  );
  const [message, rinfo] = await arrived;
  const headers: so.ReceivedHeader[] = rinfo.headers;
  same([message, family, headers, one.getSendQueueCount()], ["hell", "IPv6", [], 0]);
  same(
    [rinfo.address, rinfo.family, rinfo.port, rinfo.size, rinfo.truncated, rinfo.headersTruncated],
    ["::1", "IPv6", port, 4, true, false],
  );
  throws(() => one.send("x", port, "127.0.0.1"), { code: "BAD_ADDRESS" });
  await new Promise<void>((resolve) => one.close(resolve));
  throws(() => one.address(), { code: "ERR_SOCKET_DGRAM_NOT_RUNNING" });
}

/** Every name of the release, which `@inet/all` and one of the packages still have. */
const NAMES: (keyof typeof all)[] = [
  "AF_INET",
  "AF_INET6",
  "EAFNOSUPPORT",
  "EAI_AGAIN",
  "EAI_BADFLAGS",
  "EAI_CANCELED",
  "EAI_FAIL",
  "EAI_FAMILY",
  "EAI_NONAME",
  "EAI_OVERFLOW",
  "EAI_SYSTEM",
  "EINVAL",
  "ENOSPC",
  "IANA_REGISTRY_DATE",
  "INADDR_NONE",
  "INET6_ADDRSTRLEN",
  "INET_ADDRSTRLEN",
  "IP6OPT_HOME_ADDRESS",
  "IP6OPT_JUMBO",
  "IP6OPT_MIN_PATH_MTU",
  "IP6OPT_ROUTER_ALERT",
  "IP6OPT_TUNNEL_LIMIT",
  "IPV6_RTHDR_LOOSE",
  "IPV6_RTHDR_STRICT",
  "IPV6_RTHDR_TYPE_0",
  "IPV6_RTHDR_TYPE_2",
  "InetError",
  "NI_DGRAM",
  "NI_MAXHOST",
  "NI_MAXSERV",
  "NI_NAMEREQD",
  "NI_NOFQDN",
  "NI_NUMERICHOST",
  "NI_NUMERICSCOPE",
  "NI_NUMERICSERV",
  "buildOptions",
  "buildRouting",
  "cidrAddresses",
  "cidrContains",
  "cidrFirst",
  "cidrLast",
  "cidrOverlaps",
  "cidrSize",
  "classifyIP",
  "cmsgLength",
  "cmsgSpace",
  "compareIP",
  "copyBytes",
  "createCidrSet",
  "createResolver",
  "decodeSockaddr",
  "describeOption",
  "detectEncoding",
  "diagnoseIP",
  "encodeSockaddr",
  "errno",
  "expandIPv6",
  "fits",
  "formatCidr",
  "formatEndpoint",
  "formatIP",
  "formatIPv4At",
  "formatIPv6At",
  "fromHex",
  "fromRfc3542",
  "gai_strerror",
  "gethostbyaddr",
  "getnameinfo",
  "getnameinfoSync",
  "getservbyport",
  "headerLength",
  "homeAddressOption",
  "if_indextoname",
  "if_nametoindex",
  "inet6_opt_append",
  "inet6_opt_find",
  "inet6_opt_finish",
  "inet6_opt_get_val",
  "inet6_opt_init",
  "inet6_opt_next",
  "inet6_opt_set_val",
  "inet6_rth_add",
  "inet6_rth_getaddr",
  "inet6_rth_init",
  "inet6_rth_reverse",
  "inet6_rth_segments",
  "inet6_rth_space",
  "inet6_rthdr_add",
  "inet6_rthdr_getaddr",
  "inet6_rthdr_getflags",
  "inet6_rthdr_init",
  "inet6_rthdr_lasthop",
  "inet6_rthdr_reverse",
  "inet6_rthdr_segments",
  "inet6_rthdr_space",
  "inet_addr",
  "inet_aton",
  "inet_lnaof",
  "inet_makeaddr",
  "inet_netof",
  "inet_network",
  "inet_ntoa",
  "inet_ntoa_r",
  "inet_ntop",
  "inet_pton",
  "ipFamily",
  "isBytes",
  "isUint",
  "jumboPayloadOption",
  "mapIPv4",
  "maskIP",
  "mergeCidrs",
  "minPathMtuOption",
  "parseCidr",
  "parseEndpoint",
  "parseIP",
  "parseIPv4",
  "parseIPv4Into",
  "parseIPv6",
  "parseIPv6Into",
  "parseLegacyIPv4",
  "parseOptions",
  "parseRouting",
  "rangeToCidrs",
  "readCmsghdr",
  "readHomeAddress",
  "readJumboPayload",
  "readMinPathMtu",
  "readRouterAlert",
  "readTunnelLimit",
  "readUint16",
  "readUint32",
  "requireUint",
  "reverseAddresses",
  "reverseName",
  "routerAlertOption",
  "rthdrFor",
  "subtractCidrs",
  "toHex",
  "toRfc3542",
  "tunnelLimitOption",
  "unmapIPv4",
  "writeCmsghdr",
  "writeUint16",
  "writeUint32",
];

export async function main(folder: string, server: string): Promise<string> {
  const parts: Record<string, unknown> = {
    ...by,
    ...v4,
    ...pr,
    ...ci,
    ...op,
    ...rt,
    ...old,
    ...ni,
  };
  for (const name of NAMES) ok(all[name] !== undefined && all[name] === parts[name], name);
  bytes();
  legacy();
  presentation(new Uint8Array(new SharedArrayBuffer(4)));
  prefixes();
  options();
  routing(254);
  rfc2292();
  await names(folder, server);
  await socket();
  return "passed";
}
