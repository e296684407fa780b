// What must hold alike in every package, asked of each.
import { runInNewContext } from "node:vm";
import * as inet from "@inet/all";
import { describe, expect, test } from "vitest";
import { bytes, expectInetError, hex } from "./support/bytes";

// macOS has a 12-byte cmsghdr aligned to 4 bytes, and a sockaddr with a length byte and family 30.
const CONTROL = "10000000 29000000 2f000000 09000000";
const SOCKADDR = `1c1e0050 00000000 ${"00".repeat(15)}01 00000000`;
const message = { level: 41, type: 47, data: bytes("09000000") };
const NUMERIC = inet.NI_NUMERICHOST | inet.NI_NUMERICSERV;

function written(platform) {
  const view = new Uint8Array(12);
  inet.writeCmsghdr(view, 0, { length: 16, level: 41, type: 47 }, platform);
  return view;
}

function read(platform) {
  const head = {};
  inet.readCmsghdr(bytes(CONTROL), 0, head, platform);
  return head;
}

function second(platform) {
  const control = bytes(CONTROL + CONTROL);
  return inet.CMSG_NXTHDR(control, control, platform);
}

describe.each([
  ["buildControl", (p) => inet.buildControl([message], p), bytes(CONTROL)],
  ["parseControl", (p) => inet.parseControl(bytes(CONTROL), p), [{ ...message, offset: 0 }]],
  ["CMSG_LEN", (p) => inet.CMSG_LEN(5, p), 17],
  ["CMSG_SPACE", (p) => inet.CMSG_SPACE(4, p), 16],
  ["CMSG_FIRSTHDR", (p) => inet.CMSG_FIRSTHDR(new Uint8Array(12), p), new Uint8Array(12)],
  ["CMSG_NXTHDR", second, bytes(CONTROL)],
  ["CMSG_DATA", (p) => inet.CMSG_DATA(bytes(CONTROL), p), message.data],
  ["cmsgLength", (p) => inet.cmsgLength(5, p), 17],
  ["cmsgSpace", (p) => inet.cmsgSpace(5, p), 20],
  ["readCmsghdr", read, { length: 16, level: 41, type: 47 }],
  ["writeCmsghdr", written, bytes(CONTROL).subarray(0, 12)],
  ["cmsgTypesFor", (p) => inet.cmsgTypesFor(p).IPV6_HOPLIMIT, 47],
  [
    "rthdrFor",
    (p) => hex(inet.rthdrFor(p).inet6_rthdr_init(new Uint8Array(20), 0)).slice(0, 24),
    "140000002900000018000000",
  ],
  ["encodeSockaddr", (p) => inet.encodeSockaddr({ address: "::1", port: 80 }, p), bytes(SOCKADDR)],
  [
    "decodeSockaddr",
    (p) => inet.formatEndpoint(inet.decodeSockaddr(bytes(SOCKADDR), p)),
    "[::1]:80",
  ],
  ["getnameinfoSync", (p) => inet.getnameinfoSync(bytes(SOCKADDR), NUMERIC, p).host, "::1"],
  ["getnameinfo", async (p) => (await inet.getnameinfo(bytes(SOCKADDR), NUMERIC, p)).host, "::1"],
])("%s", (_, call, expected) => {
  test("takes a platform in both forms", async () => {
    expect(await call("darwin")).toEqual(expected);
    expect(await call({ platform: "darwin" })).toEqual(expected);
  });

  test.each(["macos", { platform: "macos" }])("refuses %j", async (platform) => {
    await expect(async () => call(platform)).rejects.toThrow(/linux/i);
  });
});

test("the index that `map` passes is not taken for a platform, and C's macros refuse a number", () => {
  const linux = bytes("14000000 00000000 29000000 2f000000 09000000 00000000");
  expect([[message], [message]].map(inet.buildControl)).toEqual([linux, linux]);
  expect([linux, linux].map(inet.parseControl)[1]).toEqual([{ ...message, offset: 0 }]);
  const raw = [{ address: "::1" }, { address: "::2" }].map(inet.encodeSockaddr);
  expect(raw.map(inet.decodeSockaddr).map(inet.formatEndpoint)).toEqual(["[::1]:0", "[::2]:0"]);
  expectInetError(() => inet.CMSG_SPACE(4, 32), "BAD_PLATFORM");
});

test("a scope id survives from each function that gives one to each that takes one", () => {
  const [info] = inet.getaddrinfoSync("fe80::1%77", 80);
  const decoded = inet.decodeSockaddr(inet.encodeSockaddr(info));
  expect([info, decoded].map(inet.formatEndpoint)).toEqual(["[fe80::1%77]:80", "[fe80::1%77]:80"]);
  expect(inet.getnameinfoSync(info, NUMERIC | inet.NI_NUMERICSCOPE).host).toBe("fe80::1%77");
});

test("formatEndpoint prints a scope id only for IPv6 without a zone", () => {
  const [v6, v4] = ["fe80::1", "192.0.2.1"].map(inet.parseIP);
  expect(inet.formatEndpoint({ address: v6, zone: "eth0", scopeId: 2 })).toBe("fe80::1%eth0");
  expect(inet.formatEndpoint({ address: v6, scopeId: 0 })).toBe("fe80::1");
  expect(inet.formatEndpoint({ address: v4, scopeId: 2 })).toBe("192.0.2.1");
  for (const scopeId of [-1, 1.5, 2 ** 32, "2"])
    expectInetError(() => inet.formatEndpoint({ address: v6, scopeId }), "BAD_ZONE");
});

test.each([
  [4, inet.AF_INET, "192.0.2.1"],
  [6, inet.AF_INET6, "2001:db8::1"],
])("the name packages take the family %i", async (family, af, text) => {
  const options = { hosts: "192.0.2.1 web\n2001:db8::1 web", order: ["files"] };
  const found = await inet.createAddrResolver(options).getaddrinfo("web", 80, { family });
  expect(found.map((one) => `${one.family} ${inet.formatIP(one.address)}`)).toEqual([
    `${af} ${text}`,
    `${af} ${text}`,
  ]);
  const { gethostbyaddr } = inet.createResolver(options);
  expect(await gethostbyaddr(text, undefined, family)).toMatchObject({ name: "web", addrtype: af });
  expect(await gethostbyaddr(text, undefined, 10 - family)).toBe(null);
});

test("a bare value in the place of a resolver's options or hints is refused, not ignored", async () => {
  for (const create of [inet.createResolver, inet.createAddrResolver]) {
    expectInetError(() => create("127.0.0.1"), "BAD_ARGUMENT");
    expectInetError(() => create(["127.0.0.1"]), "BAD_ARGUMENT");
  }
  expect(() => inet.getaddrinfoSync("192.0.2.1", 80, 6)).toThrow(/hints must be an object/);
  const { gethostbyaddr } = inet.createResolver({ hosts: "192.0.2.1 web", order: ["files"] });
  await expect(gethostbyaddr("192.0.2.1", { verify: true })).rejects.toThrow(/options come after/);
});

test("isInetError knows an error of any copy or realm, and nothing else", () => {
  const foreign = runInNewContext('Object.assign(new Error(), { name: "InetError", code: "X" })');
  expect([new inet.InetError("TRUNCATED", ""), foreign].map(inet.isInetError)).toEqual([
    true,
    true,
  ]);
  const system = Object.assign(new Error(), { code: "ENOENT" });
  const others = [system, { name: "InetError" }, "InetError", null, undefined];
  expect(others.filter(inet.isInetError)).toEqual([]);
});

test("the protocol numbers are IANA's", () => {
  const names = "HOPOPTS ROUTING FRAGMENT ESP AH ICMPV6 NONE DSTOPTS MH HIP SHIM6".split(" ");
  expect(names.map((name) => inet[`IPPROTO_${name}`])).toEqual([
    0, 43, 44, 50, 51, 58, 59, 60, 135, 139, 140,
  ]);
});
