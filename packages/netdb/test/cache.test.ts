import dns from "node:dns";
import { expect, onTestFinished, test, vi } from "vitest";
import { soa } from "../../../test/support/dns";
import { now } from "../src/clock";
import { readResolvConf } from "../src/files/resolv-conf";
import { world } from "./world";

const BOTH = { kind: 0 };
const A = { answers: [{ type: "A", data: "192.0.2.1", ttl: 30 }] };
const SEARCH = { conf: "search a" };

test.each([
  ["an answer", ["ok"], {}, 30_000],
  ["both families", ["ok"], BOTH, 30_000],
  ["IPv6, beside no IPv4", ["nodata/ok"], BOTH, 40_000],
  ["an answer, under the option", ["ok"], { cache: { ttl: 5000 } }, 5000],
  [
    "an answer, under the default limit",
    [() => ({ answers: [{ ...A.answers[0], ttl: 999 }] })],
    {},
    60_000,
  ],
  ["an answer that an HTTP cache has had", [() => ({ ...A, age: 20 })], {}, 10_000],
  ["an answer that is older than its TTL", [() => ({ ...A, age: 50 })], {}, 0],
  ["the name of an address, whatever its TTL", ["ok"], { type: "names", kind: "names" }, 60_000],
  ["no such name", ["nx"], {}, 10_000],
  ["no such name, under negativeTtl", ["nx"], { cache: { negativeTtl: 2000 } }, 2000],
  ["no such name, with a negativeTtl of 0", ["nx"], { cache: { negativeTtl: 0 } }, 0],
  ["no such name, under ttl", ["nx"], { cache: { ttl: 1000, negativeTtl: 2000 } }, 1000],
  ["an answer, whatever negativeTtl is", ["ok"], { cache: { negativeTtl: 0 } }, 30_000],
  ["no records of either family", ["nodata/nx"], BOTH, 10_000],
  ["no such name, without an SOA", [() => ({ rcode: 3 })], {}, 0],
  [
    "no such name, when the first of the search is the shortest",
    [{ "h.a": { rcode: 3, authorities: soa(5) } }],
    SEARCH,
    4990,
  ],
  [
    "no such name, when the last of the search is the shortest",
    [{ "h.a": "nodata" }],
    SEARCH,
    10_000,
  ],
  ["the second server's answer", ["servfail", "ok"], {}, 5000],
  ["the second server's no such name", ["servfail", "nx"], {}, 0],
  ["the same, for one name of the search", [{ h: "servfail" }, "nx"], SEARCH, 0],
  ["an answer after another name has failed", [{ "h.a": "servfail", h: "ok" }], SEARCH, 5000],
  ["a failure", ["servfail"], {}, 0],
  ["no records, beside a failure", ["nodata/servfail"], BOTH, 0],
  ["one family, beside a failure", ["ok/refused"], BOTH, 30_000],
  ["one family that has no route, beside a failure", ["refused/ok"], { ...BOTH, routes: [4] }, 0],
  ["an answer, with no cache", ["ok"], { cache: false }, 0],
])("%s is kept for its time", async (_, scripts, { kind, ...options }, ms) => {
  const { call, clock } = world(scripts, { cache: true, ...options });
  const isKept = [];
  for (const step of [0, Math.max(0, ms - 1), 1]) {
    await clock.advance(step);
    isKept.push((await call(kind === "names" ? "192.0.2.9" : "h", { kind })).took === 0);
  }
  expect(isKept).toEqual([false, ms > 0, false]);
});

test("the cache drops the least recently used", async () => {
  const { ask, queries } = world(["ok"], { cache: { size: 2 } });
  for (const name of "abbacab") await ask(name);
  expect(queries().map(({ name }) => name)).toEqual([..."abcb"]);
});

test("a family that is always dropped costs one wait, and a late reply completes the cache", async () => {
  const { call, clock, open, queries } = world([{ dropped: "ok/silent", late: "ok/ok@3000" }], {
    cache: true,
  });
  for (const [name, later] of [
    ["dropped", "192.0.2.1"],
    ["late", "192.0.2.1 2001:db8::1"],
  ]) {
    expect(await call(name, BOTH)).toMatchObject({ text: "192.0.2.1", took: 1010 });
    expect(clock.holdsProcess()).toBe(false);
    expect(await call(name, BOTH)).toMatchObject({ text: "192.0.2.1", took: 0 });
    await clock.advance(10_000);
    expect(await call(name, BOTH)).toMatchObject({ text: later, took: 0 });
    expect(open.size).toBe(0);
  }
  expect(queries().filter(({ type }) => type === "A").length).toBe(2);
});

test("a search that has served its calls gives way to those that wait, and what it had is kept", async () => {
  const { start, call, clock } = world(["ok/silent"], { cache: true, concurrency: 2 });
  const calls = [start("a", BOTH), start("b", BOTH)];
  await clock.advance(2500);
  expect([...calls, await call("a", BOTH)].map(({ took }) => took)).toEqual([1010, 2020, 0]);
});

test.each([
  ["clearCache", ({ database }) => database.queue.clearCache()],
  ["a change of resolv.conf", ({ state }) => Object.assign(state, { config: readResolvConf("") })],
  ["a change of servers", ({ state }) => Object.assign(state, { servers: [...state.servers] })],
])("%s forgets every answer, also a stale one and one on its way", async (_, change) => {
  const scripts = [{ kept: "ok", coming: "ok@300" }];
  const setup = world(scripts, { cache: { stale: 60_000 } });
  const { ask, start, clock } = setup;
  await ask("kept");
  const coming = start("coming");
  change(setup);
  scripts[0] = "servfail";
  expect(await ask("kept")).toBe("EAI_AGAIN");
  expect(await ask("coming")).toBe("EAI_AGAIN");
  await clock.advance(500);
  expect(coming.text).toBe("192.0.2.1");
  expect(await ask("coming")).toBe("EAI_AGAIN");
});

/** A resolver whose answer for `h` has just expired. */
async function expired(word, options) {
  const scripts = ["ok"];
  const setup = world(scripts, { cache: { ttl: 5000, stale: 60_000 }, ...options });
  await setup.ask("h");
  await setup.clock.advance(5000);
  scripts[0] = word;
  return { ...setup, scripts };
}

test.each([
  ["servfail", {}, "192.0.2.1", 20, true],
  ["silent", {}, "192.0.2.1", 1800, true],
  ["silent", { timeout: 500 }, "192.0.2.1", 500, true],
  ["ok@1700", {}, "192.0.2.1", 1700, false],
  ["nx", {}, "none", 10, false],
  ["servfail", { cache: { ttl: 5000 } }, "EAI_AGAIN", 20, false],
  ["servfail", { cache: { ttl: 5000, stale: 20 } }, "EAI_AGAIN", 20, false],
  ["silent", { cache: { ttl: 5000, stale: 1000 } }, "EAI_AGAIN", 5000, false],
])("an expired answer, then %s with %j", async (word, options, text, took, isStale) => {
  const result = await (await expired(word, options)).call("h");
  expect(result.text).toEqual(text);
  expect(result.took).toEqual(took);
  expect(result.answer.expires <= now()).toEqual(isStale);
});

test("a slow query serves later calls at once, and still refreshes the cache", async () => {
  const { call, clock } = await expired("ok@3000");
  expect((await call("h")).took).toBe(1800);
  expect((await call("h")).took).toBe(0);
  expect(clock.holdsProcess()).toBe(false);
  await clock.advance(1200);
  const { took, answer } = await call("h");
  expect(took).toBe(0);
  expect(answer.expires - now()).toBe(30_000);
});

test("a stale answer is given while its query still waits in the queue, and the query is sent later", async () => {
  const { start, call, clock } = await expired({ busy: "nx@3000", h: "nx" }, { concurrency: 1 });
  start("busy");
  expect(await call("h")).toMatchObject({ text: "192.0.2.1", took: 1800 });
  await clock.advance(1300);
  expect(await call("h")).toMatchObject({ text: "none", took: 0 });
});

test.each([
  ["with an SOA", "nx"],
  ["without an SOA", () => ({ rcode: 3 })],
])("nothing stale is served after NXDOMAIN %s", async (_, script) => {
  const { ask, clock, scripts } = await expired(script);
  await ask("h");
  await clock.advance(5000);
  scripts[0] = "servfail";
  expect(await ask("h")).toBe("EAI_AGAIN");
});

test("the second server's answer is kept for its TTL while the first is down", async () => {
  const { call, clock } = world(["silent", "ok"], { cache: true });
  for (const name of "abch") await call(name);
  await clock.advance(29_000);
  expect((await call("h")).took).toBe(0);
});

test("a stale answer is refreshed by a server that is slower than the timeout", async () => {
  const { call, clock } = await expired("nx@2200", { timeout: 1000 });
  expect(await call("h")).toMatchObject({ text: "192.0.2.1", took: 1000 });
  await clock.advance(1200);
  expect(await call("h")).toMatchObject({ text: "none", took: 0 });
});

test.each([
  [{ "h.a": "ok" }, { "h.a": "servfail/ok" }, "192.0.2.1 2001:db8::1", "h.a"],
  [{ "h.a": "ok" }, { "h.a": "ok/servfail" }, "192.0.2.1", "h.a"],
  [{ "h.a": "ok" }, { "h.a": "servfail", h: "ok/nodata" }, "192.0.2.1 2001:db8::1", "h.a"],
  [{ "h.a": "ok" }, { "h.a": "servfail", h: "ok/silent" }, "192.0.2.1 2001:db8::1", "h.a"],
  [{ "h.a": "refused", h: "ok" }, { "h.a": "refused", h: "ok/nodata" }, "192.0.2.1", "h"],
])(
  "a stale answer wins over a family without a route, and over another host: %j, then %j",
  async (before, after, text, canonical) => {
    const scripts = [before];
    const { call, clock } = world(scripts, {
      cache: { ttl: 1000, stale: 60_000 },
      routes: [4],
      ...SEARCH,
    });
    await call("h", BOTH);
    scripts[0] = after;
    for (let i = 0; i < 2; i++) {
      await clock.advance(1000);
      expect(await call("h", BOTH)).toMatchObject({ text, answer: { canonical } });
    }
  },
);

const MOVED = { answers: [{ type: "A", data: "192.0.2.77", ttl: 30 }] };

test.each([
  [
    "a search domain fails and the name has moved",
    "h",
    { "h.a": "servfail", h: MOVED },
    "192.0.2.77",
  ],
  [
    "a search domain refuses and the name has moved",
    "h",
    { "h.a": "refused", h: MOVED },
    "192.0.2.77",
  ],
  [
    "a search domain is silent and the name has moved",
    "h",
    { "h.a": "silent", h: MOVED },
    "192.0.2.77",
  ],
  ["a search domain fails and the name is gone", "h", { "h.a": "servfail" }, "EAI_AGAIN"],
  ["a search domain is silent and the name is gone", "h", { "h.a": "silent" }, "EAI_AGAIN"],
  ["a search domain and the name both fail", "h", { "h.a": "silent", h: "servfail" }, "192.0.2.1"],
  ["an earlier name has appeared", "h", { "h.a": MOVED, h: "ok" }, "192.0.2.77"],
  ["the name is gone and a later one answers", "h.a", { h: MOVED }, "192.0.2.77"],
  ["the name fails and a later one answers", "h.a", { "h.a": "servfail", h: MOVED }, "192.0.2.1"],
])("with a stale answer, when %s", async (_, cached, after, expected) => {
  const scripts = [{ [cached]: "ok" }];
  const { ask, clock } = world(scripts, { cache: { ttl: 1000, stale: 60_000 }, ...SEARCH });
  await ask("h");
  await clock.advance(1000);
  scripts[0] = after;
  expect(await ask("h")).toBe(expected);
});

test("an address that was replaced while a search domain was silent does not come back", async () => {
  const scripts = [{ "h.b": "ok" }];
  const { ask, clock } = world(scripts, {
    cache: { ttl: 1000, stale: 60_000 },
    conf: "search a b",
  });
  for (const next of [{ "h.a": "silent", "h.b": MOVED }, "servfail"]) {
    await ask("h");
    await clock.advance(12_000);
    scripts[0] = next;
  }
  expect(await ask("h")).toBe("192.0.2.77");
});

test("one family's answer becomes stale, though its TTL ran out while the other was silent", async () => {
  const brief = { answers: [{ ...MOVED.answers[0], ttl: 1 }] };
  const scripts = [(_, type) => (type === "A" ? brief : "silent")];
  const { ask, clock } = world(scripts, { cache: { stale: 60_000 } });
  await ask("h", BOTH);
  await clock.advance(6000);
  scripts[0] = "servfail";
  expect(await ask("h", BOTH)).toBe("192.0.2.77");
});

test.each([
  [0, 4, "nx", "EAI_AGAIN"],
  [4, 0, "nx", "EAI_AGAIN"],
  [4, 0, "nodata", "192.0.2.1 2001:db8::1"],
  [6, 4, "nx", "192.0.2.1"],
])(
  "no name for the kind %i, and a stale answer of the kind %i",
  async (kind, held, word, expected) => {
    const scripts = ["ok"];
    const { ask, clock } = world(scripts, { cache: { ttl: 1000, stale: 60_000 } });
    await ask("h", { kind: held });
    await clock.advance(1000);
    scripts[0] = word;
    await ask("h", { kind });
    scripts[0] = "servfail";
    expect(await ask("h", { kind: held })).toBe(expected);
  },
);

test("an address from the system's resolver, which tells no TTL, is kept for a second", async () => {
  const system = vi.spyOn(dns.promises, "lookup").mockResolvedValue([{ address: "192.0.2.9" }]);
  onTestFinished(() => system.mockRestore());
  const { ask, clock } = world([], { cache: true });
  const counts = [];
  for (const step of [0, 999, 1]) {
    await clock.advance(step);
    expect(await ask("h", { steps: [{ name: "system", returnsOn: [] }] })).toBe("192.0.2.9");
    counts.push(system.mock.calls.length);
  }
  expect(counts).toEqual([1, 1, 2]);
});

test("a call that runs out of time in the queue takes the stale answer, and its query is still sent", async () => {
  const { start, call, clock } = await expired(
    { busy: "silent" },
    { concurrency: 1, timeout: 500 },
  );
  start("busy");
  expect(await call("h")).toMatchObject({ text: "192.0.2.1", took: 500 });
  await clock.advance(100);
  expect(await call("h")).toMatchObject({ text: "none", took: 0 });
});
