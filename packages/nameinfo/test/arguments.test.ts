import * as ni from "@inet/nameinfo";
import { expect, test } from "vitest";
import { bytes, expectInetError } from "../../../test/support/bytes";
import { hostOf, offline } from "./setup";

const { NI_NUMERICHOST, NI_NUMERICSERV, NI_NAMEREQD, NI_NOFQDN, NI_DGRAM, NI_NUMERICSCOPE } = ni;
const resolver = offline({ hosts: "127.0.0.1 localhost alias\n192.0.2.9 hôte\n:: nothing" });
const local = { address: "127.0.0.1", port: 514 };

test.each([
  [local, 0x20, {}, "EAI_BADFLAGS", -1],
  [local, 2 ** 32, {}, "EAI_BADFLAGS", -1],
  [bytes("0100".padEnd(64, "0")), 0, {}, "EAI_FAMILY", -6],
  [bytes("0a00".padEnd(54, "0")), 0, {}, "EAI_FAMILY", -6],
  ...[
    "localhost",
    "127.1",
    "1.2.3.4:80",
    "[::1]",
    "1.2.3.4%lo",
    "::1%",
    "::1%a\nb",
    bytes("01"),
  ].map((address) => [{ address }, 0, {}, "EAI_FAMILY", -6]),
  [{ address: "::1", port: 65536 }, 0, {}, "EAI_FAMILY", -6],
  [{ address: "::1", scopeId: -1 }, 0, {}, "EAI_FAMILY", -6],
  [{ address: "fe80::1%lo", zone: "eth0" }, 0, {}, "EAI_FAMILY", -6],
  [null, 0, {}, "EAI_FAMILY", -6],
  [local, 0, { hostlen: 0, servlen: 0 }, "EAI_NONAME", -2],
  [local, NI_NUMERICHOST | NI_NAMEREQD, {}, "EAI_NONAME", -2],
  [{ address: "192.0.2.1" }, NI_NAMEREQD, {}, "EAI_NONAME", -2],
  [{ address: "::" }, NI_NAMEREQD, {}, "EAI_NONAME", -2],
  [local, 0, { hostlen: 9 }, "EAI_OVERFLOW", -12],
  [local, 0, { servlen: 5 }, "EAI_OVERFLOW", -12],
  [local, 0, { hostlen: -1 }, "EAI_OVERFLOW", -12],
  [{ address: "192.0.2.9" }, 0, { hostlen: 5 }, "EAI_OVERFLOW", -12],
])("bad call %# rejects", async (sa, flags, options, code, errno) => {
  await expect(resolver.getnameinfo(sa, flags, options)).rejects.toMatchObject({
    code,
    errno,
    message: expect.stringContaining(ni.gai_strerror(errno)),
  });
  expect(ni[code]).toBe(errno);
});

test.each([
  [0, { hostlen: 10, servlen: 6 }, "localhost", "shell", false],
  [NI_DGRAM, {}, "localhost", "syslog", false],
  [NI_NUMERICHOST | NI_NUMERICSERV, {}, "127.0.0.1", "514", true],
  [NI_NUMERICHOST | NI_NAMEREQD, { hostlen: 0 }, "", "shell", false],
  [NI_NAMEREQD, { servlen: 0 }, "localhost", "", false],
])("flags %i with %j", async (flags, options, host, service, hostIsNumeric) => {
  expect(await resolver.getnameinfo(local, flags, options)).toEqual({
    host,
    service,
    hostIsNumeric,
  });
});

test("the synchronous form looks up no host", () => {
  expect(resolver.getnameinfoSync(local, NI_NUMERICHOST).service).toBe("shell");
  expect(resolver.getnameinfoSync(local, 0, { hostlen: 0 }).service).toBe("shell");
  expect(() => resolver.getnameinfoSync(local, 0)).toThrow(
    expect.objectContaining({ code: "EAI_BADFLAGS" }),
  );
});

test.each([
  [{ address: "fe80::1", scopeId: 1 }, 0, "fe80::1%lo"],
  [{ address: "fe80::1", scopeId: 1 }, NI_NUMERICSCOPE, "fe80::1%1"],
  [{ address: "fe80::1", scopeId: 0 }, 0, "fe80::1"],
  [{ address: "fe80::1", scopeId: 7 }, 0, "fe80::1%7"],
  [{ address: "fe80::1", scopeId: 7 }, NI_NUMERICSCOPE, "fe80::1%7"],
  [{ address: "fe80::1", scopeId: 2 ** 32 - 1 }, 0, "fe80::1%4294967295"],
  [{ address: "fe80::1", zone: "eth0" }, NI_NUMERICSCOPE, "fe80::1%2"],
  ["fe80::1%7", NI_NUMERICSCOPE, "fe80::1%3"],
  ["febf::1%02", 0, "febf::1%eth0"],
  ["ff01::1%1", 0, "ff01::1%lo"],
  ["ff12::1%1", 0, "ff12::1%lo"],
  ["ff05::1%1", 0, "ff05::1%1"],
  ["fec0::1%lo", 0, "fec0::1%1"],
  ["fe80::1%br_0", NI_NUMERICSCOPE, "fe80::1%br_0"],
  ["fe80::1%constructor", 0, "fe80::1%constructor"],
  ["0000:0000:0000:0000:0000:ffff:192.168.100.200%lo", 0, "::ffff:192.168.100.200%1"],
])("%j with flags %i is %s", async (sa, flags, host) => {
  expect(await hostOf(resolver, sa, flags)).toBe(host);
});

test.each([
  ["a.corp.test", "a"],
  ["a.b.CORP.Test", "a.b"],
  ["a.corp.test.", "a"],
  ["corp.test", "corp.test"],
  ["acorp.test", "acorp.test"],
  ["a.corp.testing", "a.corp.testing"],
  ["a.corp.test.other.example", "a.corp.test.other.example"],
  ["10.1.1.1.corp.test", "10.1.1.1.corp.test"],
])("NI_NOFQDN turns %s into %s", async (name, host) => {
  expect(await hostOf(offline({ reverseLookup: () => [name] }), "192.0.2.1", NI_NOFQDN)).toBe(host);
});

test("gethostbyaddr and getservbyport", async () => {
  const entry = { name: "localhost", aliases: ["alias"], addrtype: 2, address: bytes("7f000001") };
  expect(await resolver.gethostbyaddr("127.0.0.1")).toEqual(entry);
  expect(await resolver.gethostbyaddr(bytes("7f000001ffff"), 4, 2)).toEqual(entry);
  for (const args of [["192.0.2.1"], ["x"], [entry.address, 16], [entry.address, 4, 10]]) {
    expect(await resolver.gethostbyaddr(...args)).toBeNull();
  }
  resolver.getservbyport(514).aliases.pop();
  expect(resolver.getservbyport(514)).toEqual({
    name: "shell",
    aliases: ["cmd"],
    port: 514,
    proto: "tcp",
  });
  expect(resolver.getservbyport(514, "udp").name).toBe("syslog");
  expect(resolver.getservbyport(80, "udp")).toBe(null);
});

test.each([
  { timeout: 0 },
  { timeout: 2 ** 31 },
  { concurrency: 1.5 },
  { cache: { size: -1 } },
  { servers: [] },
  { servers: ["localhost"] },
  { servers: ["127.0.0.1:0"] },
  { servers: ["http://192.0.2.1/dns-query"] },
  { servers: ["http://localhost.example/"] },
  { servers: ["https://a:b@127.0.0.1/"] },
  { servers: ["https://"] },
  { order: ["mdns"] },
  { interfaces: { lo: 0 } },
  { hosts: "", hostsFile: "hosts" },
  { servers: ["127.0.0.1"], useSystemResolver: true },
])("the options %j are refused", (options) => {
  expectInetError(() => ni.createResolver(options), "BAD_ARGUMENT");
});
