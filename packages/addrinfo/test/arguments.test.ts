import * as ai from "@inet/addrinfo";
import { expect, test } from "vitest";
import { expectInetError } from "../../../test/support/bytes";
import { addressesOf, resolverFor, SERVICES, textOf } from "./setup";

const { AF_INET, AF_INET6, AI_NUMERICHOST, AI_V4MAPPED } = ai;
const resolver = ai.createAddrResolver({
  hosts: "",
  services: SERVICES,
  interfaces: { lo: 1 },
  order: ["files"],
});

function outcome(show, ...args) {
  try {
    return resolver
      .getaddrinfoSync(...args)
      .map(show)
      .join(" ");
  } catch (error) {
    expect(error.errno).toBe(ai[error.code]);
    return error.code;
  }
}

test("the constants are Linux's", () => {
  expect(ai).toMatchObject({
    AF_UNSPEC: 0,
    AI_PASSIVE: 1,
    AI_CANONNAME: 2,
    AI_NUMERICHOST: 4,
    AI_V4MAPPED: 8,
    AI_ALL: 16,
    AI_ADDRCONFIG: 32,
    AI_NUMERICSERV: 1024,
    SOCK_STREAM: 1,
    SOCK_DGRAM: 2,
    SOCK_RAW: 3,
    SOCK_SEQPACKET: 5,
    IPPROTO_TCP: 6,
    IPPROTO_UDP: 17,
    EAI_SOCKTYPE: -7,
    EAI_SERVICE: -8,
  });
});

test.each([
  [null, {}, "::1 127.0.0.1"],
  [undefined, { flags: ai.AI_PASSIVE }, "0.0.0.0 ::"],
  [null, { family: AF_INET6, flags: AI_V4MAPPED | ai.AI_ALL }, "::1"],
  [null, { flags: ai.AI_CANONNAME }, "EAI_BADFLAGS"],
  ["::1", { flags: 0x40 }, "EAI_BADFLAGS"],
  ["::1", { flags: -1 }, "EAI_BADFLAGS"],
  ["::1", { family: 7 }, "EAI_FAMILY"],
  ["name", {}, "EAI_BADFLAGS"],
  [7, {}, "EAI_NONAME"],
  ["0x7f.1", { flags: ai.AI_PASSIVE }, "127.0.0.1"],
  ["fe80::1%lo", {}, "fe80::1%1"],
  ["2001:db8::1%99", {}, "2001:db8::1%99"],
  ["::ffff:192.0.2.1", { family: AF_INET }, "192.0.2.1"],
  ["192.0.2.1", { family: AF_INET6, flags: AI_V4MAPPED }, "::ffff:192.0.2.1"],
  ["192.0.2.1", { flags: AI_V4MAPPED }, "192.0.2.1"],
  ["192.0.2.1", { family: AF_INET6 }, "EAI_NONAME"],
  ["::1", { family: AF_INET }, "EAI_NONAME"],
  ...[
    "08.0.0.1",
    "1.2.3.4 ",
    "1.2.3.4:80",
    "[::1]",
    "fe80::1%nope",
    "2001:db8::1%lo",
    "name",
    "",
  ].map((node) => [node, { flags: AI_NUMERICHOST }, "EAI_NONAME"]),
])("the node %j with %j", (node, hints, expected) => {
  expect(outcome(textOf, node, 80, { socktype: 1, ...hints })).toBe(expected);
});

test.each([
  [null, null, "1/6/0 2/17/0"],
  ["", { socktype: 3, protocol: 58 }, "3/58/0"],
  [65535, { protocol: 17 }, "2/17/65535"],
  ["080", { socktype: 5, flags: ai.AI_NUMERICSERV }, "5/132/80"],
  ["www", {}, "1/6/80"],
  ["domain", {}, "1/6/53 2/17/53"],
  ["amqp", {}, "1/132/5672 5/132/5672"],
  ["http", { flags: ai.AI_NUMERICSERV }, "EAI_NONAME"],
  ["tftp", { socktype: 1 }, "EAI_SERVICE"],
  [80, { socktype: 3 }, "EAI_SERVICE"],
  [80, { socktype: 9 }, "EAI_SOCKTYPE"],
  [80, { socktype: 1, protocol: 17 }, "EAI_SOCKTYPE"],
  [null, { protocol: 0.5 }, "EAI_SOCKTYPE"],
  ...["HTTP", "65536", "+80", " 80", "80 ", "-1", "0x50", 0.5, {}].map((service) => [
    service,
    {},
    "EAI_SERVICE",
  ]),
])("the service %j with %j", (service, hints, expected) => {
  expect(
    outcome((one) => `${one.socktype}/${one.protocol}/${one.port}`, "::1", service, hints),
  ).toBe(expected);
});

test("an entry has only the fields that apply, and bytes of its own", async () => {
  const [first, second] = await ai.getaddrinfo("127.1", 80, { flags: ai.AI_CANONNAME });
  const address = Uint8Array.of(127, 0, 0, 1);
  expect(first).toStrictEqual({
    family: 2,
    socktype: 1,
    protocol: 6,
    address,
    port: 80,
    canonname: "127.1",
  });
  first.address.fill(0);
  expect(second).toStrictEqual({ family: 2, socktype: 2, protocol: 17, address, port: 80 });
  expect(outcome(textOf, null, null)).toBe("EAI_NONAME");
  expect(ai.getaddrinfoSync("::")[0].family).toBe(10);
  expect(ai.getservbyname("no such")).toBe(null);
});

test("getservbyname finds names and aliases", () => {
  expect(resolver.getservbyname("www")).toEqual({
    name: "http",
    aliases: ["www"],
    port: 80,
    proto: "tcp",
  });
  expect(resolver.getservbyname("domain", "udp").proto).toBe("udp");
  expect(resolver.getservbyname("http", "udp")).toBe(null);
  expect(resolver.getservbyname(80)).toBe(null);
});

test.each([
  "",
  "*",
  ".",
  "256.1.1.1",
  "1.2.3.4.",
  "-a.test",
  "a b",
  "a..b",
  "a".repeat(64),
  "é/x",
  "\u0080é",
])("%j is not a valid name, and is never queried", async (node) => {
  const own = await resolverFor();
  expect(await addressesOf(own, node)).toBe("EAI_NONAME");
  expect(own.asked()).toEqual([]);
});

test.each([
  { search: "a.test" },
  { search: ["a b"] },
  { search: [1] },
  { ndots: -1 },
  { timeout: 0 },
  { roundRobin: 1 },
  { cache: { stale: -1 } },
  { cache: { stale: "1" } },
])("the options %j are refused", (options) => {
  expectInetError(() => ai.createAddrResolver(options), "BAD_ARGUMENT");
});
