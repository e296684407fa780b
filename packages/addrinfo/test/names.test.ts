import {
  AF_INET,
  AF_INET6,
  AI_ALL,
  AI_CANONNAME,
  AI_V4MAPPED,
  createAddrResolver,
} from "@inet/addrinfo";
import { expect, onTestFinished, test, vi } from "vitest";
import { RCODE, soa, startDoh, zone } from "../../../test/support/dns";
import { addressesOf, resolverFor } from "./setup";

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
  "192.0.2.9 Main.test alias four.test.\n192.0.2.8 alias\n192.0.2.9 alias\n::1 six\nfe80::1%lo near\nfe80::2%gone near\n::ffff:192.0.2.7 mapped";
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
  ["half.test", {}, "192.0.2.1", 3],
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
  ["App.Localhost.", {}, "127.0.0.1 ::1", 0],
  ["localhost", { family: AF_INET6 }, "::1", 0],
  ["notlocalhost", {}, "EAI_NONAME", 2],
  ["localhost.test", {}, "EAI_NONAME", 2],
])("%s with %j", async (node, hints, expected, queries) => {
  const resolver = await resolverFor(ZONE, { hosts: HOSTS });
  expect([await addressesOf(resolver, node, hints), resolver.asked().length]).toEqual([
    expected,
    queries,
  ]);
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

test.each([
  ["h", 1, {}, "EAI_NONAME", "h.a h.b h"],
  ["h.x", 1, {}, "EAI_NONAME", "h.x h.x.a h.x.b"],
  ["h.x", 2, {}, "EAI_NONAME", "h.x.a h.x.b h.x"],
  ["h.", 1, {}, "EAI_NONAME", "h"],
  ["h", 1, { "h.a": [], "h.b": BOTH }, "192.0.2.1", "h.a h.b"],
  ["h", 1, { "h.a": SERVFAIL, "h.b": BOTH }, "192.0.2.1", "h.a h.a h.b"],
  ["h", 1, { "h.a": SERVFAIL }, "EAI_AGAIN", "h.a h.a h.b h"],
  ["h", 1, { "h.a": { rcode: RCODE.REFUSED }, h: BOTH }, "EAI_AGAIN", "h.a h.a"],
])("searching %s with ndots %i in %j", async (node, ndots, table, expected, asked) => {
  const resolver = await resolverFor(table, { search: ["a.", ".b", "a"], ndots });
  expect(await addressesOf(resolver, node, { family: AF_INET })).toBe(expected);
  expect(resolver.asked().join(" ").replaceAll("A ", "")).toBe(asked);
});

test("a silent family holds up the other for a moment, and is asked again", async () => {
  let other = { silent: true };
  const resolver = await resolverFor(
    { "h.test": (type) => onlyA(other)(type) },
    { cache: true, timeout: 3_600_000 },
  );
  expect(await addressesOf(resolver, "h.test")).toBe("192.0.2.1");
  other = BOTH;
  expect(await addressesOf(resolver, "h.test")).toBe("192.0.2.1 2001:db8::1");
  expect(resolver.asked().filter((query) => query.startsWith("A ")).length).toBe(1);
});

test("equal calls share their queries, and an abort or a close ends a call", async () => {
  const resolver = await resolverFor({ ...ZONE, "slow.test": { silent: true } });
  await Promise.all(
    ["both.test", "Both.Test", "both.test."].map((node) => addressesOf(resolver, node)),
  );
  expect(resolver.asked()).toEqual(["A both.test", "AAAA both.test"]);
  await expect(
    resolver.getaddrinfo("slow.test", 80, { signal: AbortSignal.timeout(10) }),
  ).rejects.toMatchObject({ name: "TimeoutError" });
  const waiting = addressesOf(resolver, "slow.test");
  resolver.close();
  expect([await waiting, await addressesOf(resolver, "::1")]).toEqual([
    "EAI_CANCELED",
    "EAI_CANCELED",
  ]);
});

test.each([
  ["an answer", BOTH, 20, true, 20],
  ["an answer, under the option", BOTH, 20, { ttl: 5000 }, 5],
  ["no such name", { rcode: RCODE.NXDOMAIN, authorities: soa(30, 10) }, 0, true, 10],
  ["no such name, without an SOA", undefined, 0, true, 0],
  ["an answer with a TTL of 0", BOTH, 0, true, 0],
  ["an answer, with no cache", BOTH, 20, undefined, 0],
])("%s is kept for its time", async (_, entry, ttl, cache, seconds) => {
  const resolver = await resolverFor({ "h.test": entry }, { cache }, ttl);
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => vi.useRealTimers());
  const counts = [];
  for (const step of [0, Math.max(0, 1000 * seconds - 1), 1]) {
    vi.advanceTimersByTime(step);
    await addressesOf(resolver, "h.test", { family: AF_INET });
    counts.push(resolver.asked().length);
  }
  expect(counts).toEqual(seconds > 0 ? [1, 1, 2] : [1, 2, 3]);
});

test("the cache is bounded, and keeps calls with other hints apart", async () => {
  const resolver = await resolverFor({ a: BOTH, b: BOTH, c: BOTH }, { cache: { size: 2 } });
  for (const node of "aabbca") await addressesOf(resolver, node, { family: AF_INET });
  expect(resolver.asked()).toEqual(["A a", "A b", "A c", "A a"]);
  expect([
    await addressesOf(resolver, "a", MAPPED),
    await addressesOf(resolver, "a", { ...MAPPED, flags: AI_V4MAPPED | AI_ALL }),
  ]).toEqual(["2001:db8::1", "2001:db8::1 ::ffff:192.0.2.1"]);
});

test("over HTTP, an answer's age comes off its TTL", async () => {
  const doh = await startDoh((name, type) => ({
    ...zone(ZONE)(name, type),
    headers: { age: "45" },
  }));
  onTestFinished(doh.close);
  const resolver = createAddrResolver({ hosts: "", servers: [`${doh.url}{?dns}`], search: [] });
  expect(await resolver.getaddrinfo("four.test")).toMatchObject([{ ttl: 15 }, { ttl: 15 }]);
});

test("a source of the caller's own gives addresses of the asked family only", async () => {
  const resolver = createAddrResolver({
    hosts: "",
    forwardLookup: (name) => (name === "h" ? [...BOTH, "x"] : []),
  });
  expect([await addressesOf(resolver, "h"), await addressesOf(resolver, "g")]).toEqual([
    "192.0.2.1 2001:db8::1",
    "EAI_NONAME",
  ]);
});
