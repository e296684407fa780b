import {
  AF_INET,
  AF_INET6,
  AI_ADDRCONFIG,
  AI_ALL,
  AI_CANONNAME,
  AI_V4MAPPED,
  createAddrResolver,
} from "@inet/addrinfo";
import { expect, onTestFinished, test, vi } from "vitest";
import { fakeClock, fakeRoutes } from "../../../test/support/clock";
import { RCODE, startDoh, zone } from "../../../test/support/dns";
import { addressesOf, resolverFor, textOf } from "./setup";

const BOTH = ["192.0.2.1", "2001:db8::1"];
const SERVFAIL = { rcode: RCODE.SERVFAIL };
const onlyA = (other) => (type) => (type === "A" ? BOTH : other);
const ZONE = {
  "both.test": BOTH,
  "four.test": ["192.0.2.4"],
  "empty.test": [],
  "half.test": onlyA(SERVFAIL),
  "down.test": SERVFAIL,
  "xn--bcher-kva.test": BOTH,
};
const HOSTS =
  "192.0.2.9 Main.test alias four.test.\n192.0.2.8 alias\n192.0.2.9 alias\n::1 six\nfe80::1%lo near\nfe80::2%gone near\n::ffff:192.0.2.7 mapped\n192.0.2.6 123456789012";
const MAPPED = { family: AF_INET6, flags: AI_V4MAPPED };

test.each([
  ["both.test", {}, "192.0.2.1 2001:db8::1", 2],
  ["BOTH.test.", { family: AF_INET }, "192.0.2.1", 1],
  ["both.test", MAPPED, "2001:db8::1", 1],
  [
    "both.test",
    { family: AF_INET6, flags: AI_V4MAPPED | AI_ALL },
    "2001:db8::1 ::ffff:192.0.2.1",
    2,
  ],
  ["both.test", { family: AF_INET6, flags: AI_ALL }, "2001:db8::1", 1],
  ["half.test", MAPPED, "::ffff:192.0.2.1", 3],
  ["half.test", {}, "192.0.2.1", 2],
  ["down.test", MAPPED, "EAI_AGAIN", 4],
  ["empty.test", {}, "EAI_NONAME", 2],
  ["Bücher.test", { family: AF_INET }, "192.0.2.1", 1],
  ["１２７.０.０.１", {}, "127.0.0.1", 0],
  ["ALIAS.", {}, "192.0.2.8 192.0.2.9", 0],
  ["four.test", {}, "192.0.2.9", 0],
  ["four.test", MAPPED, "::ffff:192.0.2.9", 0],
  ["four.test", { family: AF_INET6 }, "EAI_NONAME", 1],
  ["six", { family: AF_INET }, "EAI_NONAME", 1],
  ["near", {}, "fe80::1%1", 0],
  ["mapped", { family: AF_INET }, "192.0.2.7", 0],
  ["123456789012", {}, "192.0.2.6", 0],
  ["256.1.1.1", {}, "EAI_NONAME", 0],
  ["four.test", { family: AF_INET6, flags: AI_V4MAPPED | AI_ALL }, "::ffff:192.0.2.9", 0],
  ["App.Localhost.", {}, "127.0.0.1 ::1", 0],
  ["localhost", { family: AF_INET6 }, "::1", 0],
  ["notlocalhost", {}, "EAI_NONAME", 2],
  ["localhost.test", {}, "EAI_NONAME", 2],
])("%s with %j", async (node, hints, expected, queries) => {
  const resolver = await resolverFor(ZONE, { hosts: HOSTS });
  expect(await addressesOf(resolver, node, hints)).toEqual(expected);
  expect(resolver.asked().length).toEqual(queries);
});

test("the canonical name is the end of the chain, the searched name, or a hosts line's first", async () => {
  const chain = (to) => ({
    answers: [
      { type: "CNAME", data: to, ttl: 30 },
      { type: "A", name: to, data: "192.0.2.1", ttl: 90 },
    ],
  });
  const resolver = await resolverFor(
    { ...ZONE, "www.test": chain("Edge.Example"), "odd.test": chain("<b>.example") },
    { hosts: HOSTS, search: ["test"] },
  );
  const first = async (node) =>
    (await resolver.getaddrinfo(node, null, { flags: AI_CANONNAME }))[0];
  expect(await first("www")).toMatchObject({ canonname: "Edge.Example", ttl: 30 });
  expect(
    (await Promise.all(["both", "odd", "alias", "localhost."].map(first))).map(
      (one) => one.canonname,
    ),
  ).toEqual(["both.test", "odd.test", "Main.test", "localhost"]);
});

test("equal calls share their queries, and an abort or a close ends a call", async () => {
  const resolver = await resolverFor({ ...ZONE, "slow.test": { silent: true } });
  await Promise.all(["both.test", "Both.Test"].map((node) => addressesOf(resolver, node)));
  expect(resolver.asked()).toEqual(["A both.test", "AAAA both.test"]);
  const controller = new AbortController();
  const aborted = resolver.getaddrinfo("slow.test", 80, controller);
  controller.abort("enough");
  await expect(aborted).rejects.toBe("enough");
  const waiting = addressesOf(resolver, "slow.test");
  resolver.close();
  expect(await waiting).toBe("EAI_CANCELED");
  expect(await addressesOf(resolver, "::1")).toBe("EAI_CANCELED");
});

test("the cache is bounded, and keeps calls with other hints apart", async () => {
  const resolver = await resolverFor({ a: BOTH, b: BOTH, c: BOTH }, { cache: { size: 2 } });
  for (const node of "aabbca") await addressesOf(resolver, node, { family: AF_INET });
  expect(resolver.asked()).toEqual(["A a", "A b", "A c", "A a"]);
  expect(await addressesOf(resolver, "a", MAPPED)).toBe("2001:db8::1");
  expect(await addressesOf(resolver, "a", { ...MAPPED, flags: AI_V4MAPPED | AI_ALL })).toBe(
    "2001:db8::1 ::ffff:192.0.2.1",
  );
});

test("over HTTP, an answer's age comes off its TTL", async () => {
  fakeClock();
  const doh = await startDoh((name, type) => ({
    ...zone(ZONE)(name, type),
    headers: { age: "45" },
  }));
  onTestFinished(doh.close);
  const resolver = createAddrResolver({ hosts: "", servers: [`${doh.url}{?dns}`], search: [] });
  expect(await resolver.getaddrinfo("four.test")).toMatchObject([{ ttl: 15 }, { ttl: 15 }]);
});

// The query is the example of RFC 8484, section 4.1.1.
const QUERY = "AAABAAABAAAAAAAAA3d3dwdleGFtcGxlA2NvbQAAAQAB";

test.each([
  ["/q", `/q?dns=${QUERY}`],
  ["/q{?dns}", `/q?dns=${QUERY}`],
  ["/q?key=a%20b,c{&dns}", `/q?key=a%20b,c&dns=${QUERY}`],
  ["/q?key=a%20b,c", `/q?key=a%20b,c&dns=${QUERY}`],
  ["/q/{dns}", `/q/${QUERY}`],
  ["/q{/dns}?key=abc", `/q/${QUERY}?key=abc`],
  ["/q{?ct,dns}", `/q?dns=${QUERY}`],
])("the URI template %s is expanded", async (template, path) => {
  const spy = vi.spyOn(globalThis, "fetch").mockResolvedValue(new Response("", { status: 500 }));
  onTestFinished(() => spy.mockRestore());
  const resolver = createAddrResolver({ hosts: "", servers: [`http://127.0.0.1:1${template}`] });
  await addressesOf(resolver, "www.example.com.", { family: 4 });
  expect(spy.mock.calls[0][0].url).toBe(`http://127.0.0.1:1${path}`);
});

test("a name of digits alone, such as a container's ID, is asked for", async () => {
  const resolver = await resolverFor({ 123456789012: ["192.0.2.1"] });
  expect(await addressesOf(resolver, "123456789012")).toBe("192.0.2.1");
});

test("a source of the caller's own gives addresses of the asked family only", async () => {
  const resolver = createAddrResolver({
    hosts: "",
    forwardLookup: (name) => (name === "h" ? [...BOTH, "x"] : []),
  });
  expect(await addressesOf(resolver, "h")).toBe("192.0.2.1 2001:db8::1");
  expect(await addressesOf(resolver, "g")).toBe("EAI_NONAME");
});

test("the search list and ndots are the caller's, in Punycode", async () => {
  const resolver = await resolverFor(
    { "h.x.xn--bcher-kva": BOTH },
    { search: ["a.", "bücher"], ndots: 2 },
  );
  expect(await addressesOf(resolver, "h.x", { family: AF_INET })).toBe("192.0.2.1");
  expect(resolver.asked()).toEqual(["A h.x.a", "A h.x.xn--bcher-kva"]);
});

test("as in glibc, the addresses to be mapped come from a search of their own", async () => {
  const resolver = await resolverFor(
    { "h.a": [BOTH[0]], "h.b": [BOTH[1]], "g.a": (type) => (type === "A" ? [] : SERVFAIL) },
    { search: ["a", "b"] },
  );
  const hints = { family: AF_INET6, flags: AI_V4MAPPED | AI_ALL | AI_CANONNAME, socktype: 1 };
  const found = await resolver.getaddrinfo("h", null, hints);
  expect(found.map(textOf).sort()).toEqual(["2001:db8::1", "::ffff:192.0.2.1"]);
  expect(found[0].canonname).toBe("h.b");
  expect(await addressesOf(resolver, "g", hints)).toBe("EAI_AGAIN");
  expect(await addressesOf(resolver, "f", hints)).toBe("EAI_NONAME");
});

test.each([
  [[4], "both.test", 0, "192.0.2.1", "A"],
  [[6], "both.test", 0, "2001:db8::1", "AAAA"],
  [[4, 6], "both.test", 0, "192.0.2.1 2001:db8::1", "A AAAA"],
  [[], "both.test", 0, "192.0.2.1 2001:db8::1", "A AAAA"],
  [[], "both.test", AF_INET, "EAI_NONAME", "A"],
  [[4], "both.test", AF_INET6, "EAI_NONAME", "AAAA"],
  [[4], "me", 0, "192.0.2.5 ::1", ""],
  [[6], "me", 0, "2001:db8::5 ::1", ""],
  [[], "me", AF_INET6, "::1", ""],
  [[4], null, 0, "0.0.0.0", ""],
  [[4], null, AF_INET6, "EAI_NONAME", ""],
])(
  "AI_ADDRCONFIG on a machine with %j: %s, family %i",
  async (families, node, family, expected, types) => {
    fakeRoutes(families);
    const resolver = await resolverFor(ZONE, { hosts: "192.0.2.5 me\n2001:db8::5 me\n::1 me" });
    expect(await addressesOf(resolver, node, { family, flags: AI_ADDRCONFIG | 1 })).toBe(expected);
    expect(
      resolver
        .asked()
        .map((query) => query.split(" ")[0])
        .join(" "),
    ).toBe(types);
  },
);

const inOrder = async (resolver, node) =>
  (await resolver.getaddrinfo(node, null, { socktype: 1 })).map(textOf).join(" ");

test("a cached answer counts down its TTL, follows the routes, and has a TTL of 0 once it is stale", async () => {
  fakeRoutes([4]);
  const table = { h: BOTH };
  const resolver = await resolverFor(table, { cache: { ttl: 30_000, stale: 60_000 } });
  const ttls = async () =>
    (await resolver.getaddrinfo("h", null, { socktype: 1 })).map(({ ttl }) => ttl);
  expect(await inOrder(resolver, "h")).toBe("192.0.2.1 2001:db8::1");
  expect(await ttls()).toEqual([60, 60]);
  fakeRoutes([6]);
  expect(await inOrder(resolver, "h")).toBe("192.0.2.1 2001:db8::1");
  resolver.clock.block(29_500);
  expect(await inOrder(resolver, "h")).toBe("2001:db8::1 192.0.2.1");
  expect(await ttls()).toEqual([31, 31]);
  table.h = SERVFAIL;
  resolver.clock.block(500);
  expect(await ttls()).toEqual([0, 0]);
  resolver.clearCache();
  expect(await addressesOf(resolver, "h")).toBe("EAI_AGAIN");
});

test.each([
  ["the cache", { cache: true }],
  ["one query", {}],
  [
    "the hosts file",
    { hosts: "2001:db8::1 h\n192.0.2.1 h\n192.0.2.2 h\n192.0.2.3 h\n2001:db8::2 h" },
  ],
])("with roundRobin, calls that share %s take turns among equals", async (_, options) => {
  fakeRoutes([4]);
  const table = {
    h: ["192.0.2.1", "192.0.2.2", "192.0.2.3", "2001:db8::1", "2001:db8::2"],
    g: BOTH,
  };
  const orders = async (resolver) => {
    const calls = ["h", "g", "h", "::1", "h", "h"].map((node) => inOrder(resolver, node));
    return (await Promise.all(calls)).map((text) => text.replace(/192.0.2.| ?2001:db8:/g, ""));
  };
  expect(await orders(await resolverFor(table, { ...options, roundRobin: true }))).toEqual([
    "1 2 3:1:2",
    "1:1",
    "2 3 1:2:1",
    "::1",
    "3 1 2:1:2",
    "1 2 3:2:1",
  ]);
  expect(new Set(await orders(await resolverFor(table, options))).size).toBe(3);
});

test("an abort while the addresses are sorted still rejects", async () => {
  const resolver = await resolverFor({}, { hosts: "::1 me\n127.0.0.1 me" });
  const controller = new AbortController();
  const call = resolver.getaddrinfo("me", null, controller);
  controller.abort("enough");
  await expect(call).rejects.toBe("enough");
});

test("on a machine with IPv6 alone, AI_ADDRCONFIG lets AI_V4MAPPED map for any family", async () => {
  fakeRoutes([6]);
  const resolver = await resolverFor(ZONE, { hosts: "192.0.2.5 me" });
  const hints = { flags: AI_ADDRCONFIG | AI_V4MAPPED };
  expect(await addressesOf(resolver, "four.test", hints)).toBe("::ffff:192.0.2.4");
  expect(await addressesOf(resolver, "me", hints)).toBe("::ffff:192.0.2.5");
});
