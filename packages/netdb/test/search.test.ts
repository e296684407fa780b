// Which name and which server give the answer. The expected ones are those of glibc 2.36.
import { expect, test } from "vitest";
import { inTurn, PROBE, world } from "./world";

const BOTH = { kind: 0 };
const [ONE, TWO] = [1, 2].map((n) => `192.0.2.${n} 2001:db8::${n}`);
const QUICK = "options timeout:1 attempts:1\n";
const asked = (queries) => [...new Set(queries().map(({ name }) => name))].join(" ");

test.each([
  ["h", "", "h.a h.b h"],
  ["h.x", "", "h.x h.x.a h.x.b"],
  ["h.x", "options ndots:2", "h.x.a h.x.b h.x"],
  ["h", "options ndots:0", "h h.a h.b"],
  ["h.", "", "h"],
  ["h", "search a . b", "h.a h h.b"],
  ["h", "search .a.x. a.x", "h.a.x h"],
  ["h", "options no-tld-query", "h.a h.b"],
  ["h.x", "options no-tld-query ndots:2", "h.x.a h.x.b h.x"],
  ["h", `search ${"x".repeat(64)} b`, "h.b h"],
  ["a b", "", ""],
  ["h..", "", ""],
])("%s with %j is searched as %s", async (name, conf, expected) => {
  const { ask, queries } = world([{}], { conf: `search a b\n${conf}` });
  expect(await ask(name)).toBe("none");
  expect(
    queries()
      .map((query) => query.name)
      .join(" "),
  ).toEqual(expected);
});

test("the options win over resolv.conf, and an address or a name to verify is never completed", async () => {
  const own = world([{}], {
    conf: "search a\noptions ndots:1 no-tld-query",
    search: ["z"],
    ndots: 2,
  });
  await own.ask("h.x");
  expect(asked(own.queries)).toBe("h.x.z h.x");
  const bare = world([{}], { conf: "options no-tld-query" });
  await bare.ask("h");
  expect(asked(bare.queries)).toBe("h");
  const { ask, queries } = world(["ok"], { conf: "search a", type: "names" });
  expect(await ask("2001:db8::1", { kind: "names" })).toBe("peer1.test");
  expect(await ask("h")).toBe("192.0.2.1");
  expect(asked(queries)).toMatch(/^1(\.0){23}\.8\.b\.d\.0\.1\.0\.0\.2\.ip6\.arpa h$/);
});

test.each([
  ["h", [{ "h.a": "nodata", "h.b": "ok" }], "h.a h.b", ONE],
  ["h", [{ "h.a": "servfail", "h.b": "ok" }], "h.a h.b", ONE],
  ["h", [{ "h.a": "servfail" }], "h.a h.b h", "EAI_AGAIN"],
  ["h", [{ "h.a": "refused", "h.b": "ok", h: "ok" }], "h.a h", ONE],
  ["h", [{ "h.a": "silent", "h.b": "ok" }], "h.a h", "EAI_AGAIN"],
  ["h.x", [{ "h.x": "refused", "h.x.b": "ok" }], "h.x h.x.a h.x.b", ONE],
  ["h.x", [{ "h.x": "silent", "h.x.a": "ok" }], "h.x h.x.a", ONE],
  ["h.x", [{ "h.x.a": "refused", "h.x.b": "ok" }], "h.x h.x.a", "EAI_AGAIN"],
  ["h", [{ "h.a": "nx/refused", "h.b": "ok/refused" }], "h.a h.b", "192.0.2.1"],
  ["h", [{ "h.a": "nx/silent", "h.b": "ok" }], "h.a h.b", ONE],
  ["h", [{ "h.a": "nx/silent", "h.b": "refused/ok" }], "h.a h.b h", "EAI_AGAIN"],
  ["h", ["nx/refused"], "h.a h.b h", "none"],
  ["h", [{ "h.a": "refused/nx" }], "h.a h.b h", "EAI_AGAIN"],
  ["h", [{ "h.a": "nodata/refused" }], "h.a h.b h", "EAI_AGAIN"],
  ["h", [{ "h.a": "nodata/ok", "h.b": "ok" }], "h.a", "2001:db8::1"],
  // The last server that replied decides whether the other domains are tried, by its first reply.
  ["h", [{ "h.a": "refused" }, { "h.a": "servfail" }], "h.a h.b h", "EAI_AGAIN"],
  ["h", [{ "h.a": "servfail" }, { "h.a": "refused" }], "h.a h", "EAI_AGAIN"],
  ["h", [{ "h.a": "servfail" }, "silent"], "h.a h.b h", "EAI_AGAIN"],
  ["h", [{ "h.a": "servfail" }, "closed"], "h.a h.b h", "EAI_AGAIN"],
  ["h", [{ "h.a": "servfail" }, { "h.a": "silent/nx" }], "h.a h", "EAI_AGAIN"],
  ["h", [{ "h.a": "servfail@50/refused" }], "h.a h", "EAI_AGAIN"],
])("%s in %j asks for %s", async (name, scripts, names, expected) => {
  const { ask, queries, open } = world(scripts, { conf: `${QUICK}search a b` });
  expect(await ask(name, BOTH)).toEqual(expected);
  expect(asked(queries)).toEqual(names);
  // At most a probe is left.
  expect(open.size).toBeLessThanOrEqual(Number(scripts.includes("silent")));
});

test.each([
  ["ok", "ok", ONE, 10],
  ["servfail", "ok", TWO, 20],
  ["refused", "ok", TWO, 20],
  ["closed", "ok", TWO, 20],
  ["silent", "ok", TWO, 2510],
  ["ok@600", "nx", ONE, 600],
  ["ok@2400", "nx", ONE, 2400],
  ["ok@3000", "silent", ONE, 3000],
  ["refused@2600", "ok@500", TWO, 3000],
  ["refused", "ok@4900", TWO, 4910],
  ["nx", "ok", "none", 10],
  ["ok/servfail", "ok", "192.0.2.1", 10],
  ["servfail/ok", "ok", "2001:db8::1", 10],
  ["servfail/nodata", "ok", "EAI_AGAIN", 20],
  ["nodata/silent", "ok", "EAI_AGAIN", 5000],
  ["silent/nodata", "ok", TWO, 2520],
  ["silent/nodata", "servfail/ok", "EAI_AGAIN", 5000],
  ["servfail/silent", "ok", TWO, 2510],
  ["servfail", "refused", "EAI_AGAIN", 40],
  ["silent", "silent", "EAI_AGAIN", 5000],
])("servers that give %s and %s lead to %s after %i ms", async (first, second, text, took) => {
  expect(await world([first, second]).call("h", BOTH)).toMatchObject({ text, took });
});

test.each(["servfail", "refused", "silent", "ok@600"])(
  "%s on one name says nothing about the next",
  async (word) => {
    const { ask } = world([{ other: word, inside: "ok@100" }, {}]);
    for (let i = 0; i < 5; i++) await ask("other");
    expect(await ask("inside")).toBe("192.0.2.1");
  },
);

test.each([
  ["a lost query", ["silent", "ok"], 360],
  ["one SERVFAIL", ["servfail", "ok"], 20],
])("%s is asked again", async (_, words, took) => {
  expect(await world([inTurn(...words)]).call("h")).toMatchObject({ text: "192.0.2.1", took });
});

test("a type that failed is asked again only while there is no address", async () => {
  const first = inTurn("servfail", "ok");
  const { ask, queries } = world([
    (name, type) => (name === "h" ? (type === "A" ? first() : "nodata") : "ok/servfail"),
  ]);
  expect(await ask("h", BOTH)).toBe("192.0.2.1");
  expect(await ask("g", BOTH)).toBe("192.0.2.1");
  expect(queries().length).toBe(5);
});

test("eight tries fit into five seconds, each after a longer wait, and a burst is spread", async () => {
  const { ask, queries, clock } = world(["silent"]);
  await ask("h");
  expect(queries().map(({ at }) => at)).toEqual([0, 350, 770, 1274, 1879, 2605, 3476, 4522]);
  clock.random.mockReturnValue(0.99);
  await ask("g");
  expect(queries()[9].at - queries()[8].at).toBe(371);
});

test.each([
  ["timeout:1 attempts:1", ["silent"], [0], 1000],
  ["timeout:2", ["silent", "silent"], [0, 2000, 4000, 6000], 8000],
  ["attempts:1", ["silent", "silent", "silent"], [0, 5000, 8000], 14_000],
  ["timeout:1 attempts:1", ["silent", "silent", "silent"], [0, 1000, 2000], 3000],
  ["attempts:3", ["servfail", "refused"], [0, 10, 20, 30, 40, 50], 60],
  ["timeout:1 attempts:1", ["nodata/silent", "ok"], [0], 3000],
  ["timeout:1 attempts:1", ["silent/nodata", "silent"], [0, 2000], 3000],
])("options %s with %j has glibc's turns", async (options, scripts, turns, took) => {
  const { call, queries } = world(scripts, { conf: `options ${options}` });
  expect(await call("h", BOTH)).toMatchObject({ text: "EAI_AGAIN", took });
  const firsts = queries().filter(({ server }, i, all) => server !== all[i - 1]?.server);
  expect(firsts.map(({ at }) => at)).toEqual(turns);
});

test.each([
  [400, ["silent", "ok"], "192.0.2.2", 210],
  [400, [inTurn("silent", "ok")], "192.0.2.1", 144],
  [60_000, ["silent", "ok"], "192.0.2.2", 2510],
  [60_000, [{ h: "ok@20000", "h.a": "silent" }], "192.0.2.1", 25_000],
  [60_000, ["silent"], "EAI_AGAIN", 60_000],
])("a timeout of %i replaces resolv.conf's (%#)", async (timeout, scripts, text, took) => {
  const conf = `${QUICK}${scripts[0].h ? "search a" : ""}`;
  expect(await world(scripts, { timeout, conf }).call("h")).toMatchObject({ text, took });
});

test("under a long timeout, a silent name leaves time for a search domain", async () => {
  const { call } = world([{ "h.x": "silent", "h.x.a": "ok@9000" }], {
    timeout: 60_000,
    conf: "search a",
  });
  expect(await call("h.x")).toMatchObject({ text: "192.0.2.1", took: 14_000 });
});

test.each([
  ["ok/silent", [4, 6], "192.0.2.1", 1010],
  ["ok/ok@900", [4, 6], ONE, 900],
  ["ok@2000/silent", [4], "192.0.2.1", 3000],
  ["silent/ok", [6], "2001:db8::1", 1010],
  ["ok@3000/ok", [4], ONE, 3000],
  ["silent/ok", [4], "2001:db8::1", 5000],
  ["ok/ok@3000", [6], ONE, 3000],
])("%s on a machine with routes for %j gives %s after %i ms", async (word, routes, text, took) => {
  const { call, open } = world([{ h: word }], { routes });
  expect(await call("h", BOTH)).toMatchObject({ text, took });
  expect(open.size).toBe(0);
});

test("addresses that have no route give way to a later name, and are the last resort", async () => {
  const options = { conf: "search a", routes: [4] };
  expect(await world([{ "h.a": "silent/ok", h: "ok/nodata" }], options).ask("h", BOTH)).toBe(
    "192.0.2.1",
  );
  expect(await world([{ "h.a": "silent/ok" }], options).ask("h", BOTH)).toBe("2001:db8::1");
  const { call } = world([{ "h.a": "silent/ok", h: "silent" }], { ...options, timeout: 7000 });
  expect(await call("h", BOTH)).toMatchObject({ text: "2001:db8::1", took: 7000 });
});

test("the options rotate, single-request and no-aaaa", async () => {
  const rotating = world(["ok", "ok", "servfail"], { conf: "options rotate" });
  for (const expected of [1, 2, 1, 1]) expect(await rotating.ask("h")).toBe(`192.0.2.${expected}`);
  for (const options of [
    { conf: "options single-request" },
    { conf: "options rotate single-request-reopen" },
    { concurrency: 1 },
  ])
    expect(await world(["ok"], options).call("h", BOTH)).toMatchObject({ text: ONE, took: 20 });
  const { ask, queries } = world(["ok"], { conf: "options no-aaaa" });
  expect(await ask("h", BOTH)).toBe("192.0.2.1");
  expect(await ask("h", { kind: 6 })).toBe("none");
  expect(queries().length).toBe(2);
});

test("a server that says nothing at all is still asked but not waited for, until its first reply", async () => {
  const scripts = ["silent", "ok"];
  const { call, queries, clock } = world(scripts);
  const times = async (count) => {
    const calls = [];
    for (let i = 0; i < count; i++) calls.push((await call("h")).took);
    return calls;
  };
  expect(await times(5)).toEqual([2510, 2510, 2510, 60, 60]);
  expect(
    queries()
      .slice(-2)
      .map(({ server }) => server),
  ).toEqual([1, 2]);
  // Each query ends before this reply comes, but the server is still listened to.
  await clock.advance(60_000);
  scripts[0] = "ok@1500";
  expect(await times(1)).toEqual([60]);
  await clock.advance(1500);
  expect(await times(1)).toEqual([1500]);
  scripts[0] = "silent";
  expect(await times(4)).toEqual([2510, 2510, 2510, 60]);
});

test("a server that is down for every name but its own still gives those", async () => {
  const { ask, clock, open } = world([(name) => (name === "inside" ? "ok@20" : "silent"), "ok@1"]);
  for (let i = 0; i < 4; i++) await ask("outside");
  expect(await ask("inside")).toBe("192.0.2.1");
  await clock.advance(2500);
  expect(open.size).toBe(0);
  expect(clock.timerCount()).toBe(0);
});

test("one query counts once against a server, however many rounds it has", async () => {
  const { call } = world(["silent", { good: "ok", h: "silent" }], {
    conf: "options timeout:2 attempts:5",
  });
  await call("h");
  expect((await call("good")).took).toBe(2010);
});

test("a failure is known at once beside a server that is down, and servers that are all down are waited for", async () => {
  const scripts = ["silent", "servfail"];
  const { call, clock } = world(scripts);
  for (let i = 0; i < 3; i++) await call("h");
  expect((await call("h")).took).toBe(70);
  scripts[1] = "silent";
  for (let i = 0; i < 3; i++) await call("h");
  await clock.advance(60_000);
  scripts[0] = "ok@100";
  expect(await call("h")).toMatchObject({ text: "192.0.2.1", took: 100 });
});

test("a server is probed only when it is silent on every name, and the probe ends by itself", async () => {
  const probes = ({ sent }) => sent.filter(({ name }) => name === PROBE).map(({ at }) => at);
  const busy = world([{ h: "ok@2000" }]);
  busy.start("g");
  await busy.call("h");
  expect(probes(busy)).toEqual([]);
  const dead = world(["silent"]);
  await dead.call("h");
  await dead.clock.advance(60_000);
  expect(probes(dead)).toEqual(Array.from({ length: 10 }, (_, i) => 1274 + 500 * i));
  expect(dead.open.size).toBe(0);
  expect(dead.clock.timerCount()).toBe(0);
  await dead.call("h");
  dead.database.close();
  expect(dead.open.size).toBe(0);
  expect(dead.clock.timerCount()).toBe(0);
  expect(dead.closed.slice(0, 2)).toEqual([1, 1]);
});

test("time does not run while the event loop is blocked, and a reply that has come counts", async () => {
  for (const [options, word] of [
    [{}, "ok@1000"],
    [{ timeout: 300 }, "ok@20"],
    [{ conf: QUICK }, "ok@20"],
  ]) {
    const { start, clock } = world([word, "nx"], options);
    const call = start("h");
    clock.block(60_000);
    await clock.advance(1000);
    expect(call.text).toBe("192.0.2.1");
  }
  const { start, clock } = world(["silent"]);
  const call = start("h");
  clock.block(60_000);
  await clock.advance(10_000);
  // The block counts as one wait of 350 ms, and the timer gives the loop 250 ms to catch up.
  expect(call.took).toBe(60_000 + 250 + 5000 - 350);
});

test.each([
  [["servfail", "silent"], {}, "SERVFAIL from s1"],
  [["closed"], {}, "ECONNREFUSED from s1"],
  [["silent", "silent"], {}, "timed out waiting for s1 and s2"],
  [["refused", "silent"], { timeout: 500 }, "timed out waiting for s2"],
  [["nodata/silent"], {}, "timed out waiting for s1"],
  [["refused/nodata"], {}, "REFUSED from s1"],
  [
    [{ "h.a": "nodata/servfail", "h.b": "servfail", h: "refused" }],
    { conf: "search a b" },
    "SERVFAIL from s1",
  ],
])("the failure of %j names its server", async (scripts, options, detail) => {
  expect((await world(scripts, options).call("h", BOTH)).answer.fault).toMatchObject({
    code: "EAI_AGAIN",
    detail,
  });
});

test("an answer has its server, its canonical name, and each family's own end", async () => {
  const { answer } = await world([{ "h.a": "ok" }], { conf: "search a" }).call("h", BOTH);
  const [four, six] = answer.parts.map(({ expires }) => expires);
  expect(answer).toMatchObject({ server: "s1", canonical: "h.a", expires: four, fault: undefined });
  expect(six - four).toBe(10_000);
});
