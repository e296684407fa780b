import { getEventListeners } from "node:events";
import { expect, test } from "vitest";
import { failure } from "../src/errors";
import { functionSource } from "../src/search/function-source";
import { PROBE, world } from "./world";

const names = (count, stem = "h") => Array.from({ length: count }, (_, i) => `${stem}${i}`);
const texts = (calls) => calls.map(({ text }) => text);
const tally = (calls) =>
  texts(calls).reduce((sums, text) => Object.assign(sums, { [text]: (sums[text] ?? 0) + 1 }), {});

/** A source whose calls stay open until the test answers them. */
function stalled(name) {
  const open = [];
  const source = functionSource(
    name,
    (asked, kind, signal) => new Promise((answer) => open.push({ asked, kind, signal, answer })),
  );
  return { open, source };
}

test.each([
  [{}, 0, 64],
  [{}, 4, 128],
  [{ type: "names" }, 4, 64],
  [{ concurrency: 6 }, 0, 3],
  [{ concurrency: 6, conf: "options single-request" }, 0, 6],
])(
  "with %j and the kind %j, %i names run at once, in their order",
  async (options, kind, width) => {
    const { start, queries, clock } = world(["ok"], options);
    const calls = names(2 * width + 1).map((name) => start(name, { kind }));
    expect(new Set(queries().map(({ name }) => name)).size).toBe(width);
    await clock.advance(100);
    expect(calls.map(({ took }) => took / calls[0].took)).toEqual(
      calls.map((_, i) => 1 + Math.floor(i / width)),
    );
  },
);

test("a new call does not pass those that wait", async () => {
  const { start, clock, queries } = world(["ok"], { concurrency: 1 });
  const controller = new AbortController();
  start("a", { signal: controller.signal });
  start("b");
  controller.abort();
  start("c");
  await clock.advance(100);
  expect(queries().map(({ name }) => name)).toEqual(["a", "b", "c"]);
});

test("equal calls share a search, but a final dot or another kind makes them unequal", async () => {
  const { start, clock, queries } = world([{ "db.a": "ok" }], { conf: "search a" });
  const calls = [start("db."), start("db"), start("DB"), start("db", { kind: 6 })];
  await clock.advance(100);
  expect(texts(calls)).toEqual(["none", "192.0.2.1", "192.0.2.1", "2001:db8::1"]);
  expect(queries().length).toBe(3);
});

test("an abort ends its own calls, and a search only when nobody waits", async () => {
  const { start, clock, open, queries } = world(["ok"], { concurrency: 2 });
  const controller = new AbortController();
  const { signal } = controller;
  const aborted = [...names(20), "h0", "h0"].map((name) => start(name, { signal }));
  const patient = start("h0");
  expect(getEventListeners(signal, "abort").length).toBe(1);
  controller.abort("enough");
  expect(tally(aborted)).toEqual({ enough: 22 });
  expect(open.size).toBe(1);
  expect(getEventListeners(signal, "abort")).toEqual([]);
  const later = start("h0");
  await clock.advance(100);
  expect(texts([patient, later, start("h0", { signal })])).toEqual([
    "192.0.2.1",
    "192.0.2.1",
    "enough",
  ]);
  expect(queries().length).toBe(2);
});

test("a call that has ended leaves no listener, no timer, and nothing that holds the process", async () => {
  const { start, clock } = world([{ a: "ok", b: "ok@50" }], { timeout: 9000 });
  const { signal } = new AbortController();
  expect(clock.holdsProcess()).toBe(false);
  for (const name of ["a", "b"]) start(name, { signal });
  await clock.advance(20);
  expect(clock.holdsProcess()).toBe(true);
  expect(getEventListeners(signal, "abort").length).toBe(1);
  await clock.advance(40);
  expect(clock.holdsProcess()).toBe(false);
  expect(clock.timerCount()).toBe(0);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("each call has its own deadline, which covers the queue", async () => {
  const { start, clock, queries } = world([{ a: "ok@1200", c: "ok" }], {
    timeout: 1000,
    concurrency: 1,
  });
  const early = [start("a"), start("b"), start("c")];
  await clock.advance(600);
  const late = [start("a"), start("c")];
  await clock.advance(2000);
  expect([...early, ...late].map(({ text, took }) => `${text} ${took}`)).toEqual([
    ...Array(3).fill("EAI_AGAIN 1000"),
    "192.0.2.1 600",
    "192.0.2.1 610",
  ]);
  expect(early[1].answer.fault.detail).toBe("timed out before a server was asked");
  expect(queries().filter(({ name }) => name === "b")).toEqual([]);
});

test("a call whose deadline passed while the event loop was blocked is not sent, unless another shares it", async () => {
  const { start, clock, queries } = world(["ok"], { timeout: 1000, concurrency: 1 });
  const calls = [start("a"), start("b"), start("c")];
  clock.block(1001);
  calls.push(start("c"));
  await clock.advance(500);
  expect(calls[0].text).toBe("192.0.2.1");
  expect(calls[1].text).toBe("EAI_AGAIN");
  expect(calls[3].text).toBe("192.0.2.1");
  expect(new Set(queries().map(({ name }) => name))).toEqual(new Set(["a", "c"]));
});

test("at its deadline, a call takes the family that is in hand", async () => {
  expect(await world(["ok/silent"], { timeout: 300 }).call("h", { kind: 0 })).toMatchObject({
    text: "192.0.2.1",
    took: 300,
  });
});

test("close ends the calls that wait, and later ones", async () => {
  const { start, database, open, clock, queries } = world(["silent"], { concurrency: 1 });
  const calls = names(3).map((name) => start(name));
  database.close();
  await clock.advance(10);
  expect(tally([...calls, start("later")])).toEqual({ EAI_CANCELED: 4 });
  expect(open.size).toBe(0);
  expect(clock.timerCount()).toBe(0);
  expect(queries().length).toBe(1);
});

test.each([
  ["answers the probe", { [PROBE]: "nx", good: "ok" }, 1100],
  ["answers nothing else", { good: "ok" }, 300],
])("a good name behind dead ones is found, if the server %s", async (_, known, dead) => {
  const { start, clock } = world([(name) => known[name] ?? "silent"], {
    concurrency: known[PROBE] ? 400 : 8,
  });
  const calls = [...names(dead), "good", ...names(20, "g")].map((name) => start(name));
  await clock.advance(60_000, () => calls[dead].text);
  expect(calls[dead]).toMatchObject({ text: "192.0.2.1", took: known[PROBE] ? 10_010 : 5010 });
});

test("when the servers are down, a thousand more names are asked, and the rest of the queue fails", async () => {
  const scripts = ["silent"];
  const { start, clock, queries } = world(scripts, { concurrency: 4 });
  const calls = names(1500).map((name) => start(name));
  await clock.advance(5000);
  expect(new Set(queries().map(({ name }) => name)).size).toBe(4 + 4 + 1000);
  expect(tally(calls)).toEqual({ EAI_AGAIN: 1500 - 1004, undefined: 1004 });
  expect(calls.at(-1).answer.fault.detail).toBe("timed out waiting for s1");
});

test("the queue waits while one of the servers is up", async () => {
  const { start, clock } = world(
    ["silent", { [PROBE]: "nx", h0: "silent", h1: "silent", h2: "silent" }],
    { concurrency: 3 },
  );
  const calls = names(9).map((name) => start(name));
  await clock.advance(6000);
  expect(calls.map(({ took }) => took)).toEqual(
    [5000, 5060, 5120].flatMap((took) => [took, took, took]),
  );
});

test("a file that cannot be read when a call's turn comes fails that call alone", async () => {
  const { start, clock, state } = world(["ok"], { concurrency: 1 });
  const calls = [start("a"), start("b"), start("b"), start("c")];
  const { config } = state;
  Object.defineProperty(state, "config", {
    get() {
      if (calls[1].text) return config;
      throw failure("EAI_SYSTEM");
    },
  });
  await clock.advance(100);
  expect(texts(calls)).toEqual(["192.0.2.1", "EAI_SYSTEM", "EAI_SYSTEM", "192.0.2.1"]);
});

test("a function has five seconds a call, is never probed, and keeps to the limit", async () => {
  const { open, source } = stalled("function");
  const { start, clock } = world([], { concurrency: 4, sources: { forward: source } });
  const calls = names(9).map((name) => start(name));
  await clock.advance(20_000);
  expect(calls.map(({ took }) => took / 5000)).toEqual([1, 1, 1, 1, 2, 2, 2, 2, 3]);
  expect(open.map(({ asked, signal }) => [asked, signal.aborted])).toEqual(
    names(9).map((name) => [name, true]),
  );
  open[0].answer(["192.0.2.1"]);
  await clock.advance(10);
  expect(calls[0].answer.fault.detail).toBe("timed out waiting for the lookup function");
});

test("the system's resolver gets one call for both families, has no time limit, and holds up no query", async () => {
  const { open, source } = stalled("system");
  const { start, clock, database, ask } = world(["ok"], { concurrency: 2, conf: "search a" });
  database.system = source;
  const steps = [{ name: "system", returnsOn: ["success"] }];
  const calls = ["db.", "db", "third"].map((name) => start(name, { steps, kind: 0 }));
  expect(await ask("db", { kind: 0 })).toBe("192.0.2.1 2001:db8::1");
  await clock.advance(60_000);
  expect(open.map(({ asked, kind }) => [asked, kind])).toEqual([
    ["db.", 0],
    ["db", 0],
  ]);
  open[0].answer(["::1", "x", "127.0.0.1"]);
  await clock.advance(10);
  expect(calls[0].answer).toMatchObject({
    values: ["::1", "127.0.0.1"],
    server: "the system's resolver",
  });
  expect(open.length).toBe(3);
});

const throwing = (value) => () => {
  throw value;
};

test.each([
  ["returns mixed strings", () => ["192.0.2.1", "::1", "x"], "192.0.2.1"],
  [
    "returns a string",
    () => "192.0.2.1",
    "EAI_FAIL an invalid result (expected an array of strings)",
  ],
  [
    "returns a number in its array",
    () => ["192.0.2.1", 1],
    "EAI_FAIL an invalid result (expected an array of strings)",
  ],
  ["throws undefined", throwing(undefined), "EAI_AGAIN an exception"],
  ...["ENOTFOUND", "ENODATA", "EBADNAME", "EAI_NONAME"].map((code) => [
    `throws ${code}`,
    throwing({ code }),
    "none",
  ]),
  ...["EBADRESP", "EFORMERR", "EAI_FAIL"].map((code) => [
    `throws ${code}`,
    throwing({ code }),
    `EAI_FAIL ${code}`,
  ]),
  ...["ESERVFAIL", "XENODATA", "ENODATAX", "XEFORMERR", "EFORMERRX"].map((code) => [
    `throws ${code}`,
    throwing({ code }),
    `EAI_AGAIN ${code}`,
  ]),
  ["throws EAI_SYSTEM", throwing({ code: "EAI_SYSTEM" }), "EAI_SYSTEM EAI_SYSTEM"],
])("the answer of a function that %s", async (_, ask, expected) => {
  let calls = 0;
  const forward = functionSource("function", () => ++calls && ask());
  const { text, answer } = await world([], { sources: { forward } }).call("h");
  const detail = answer.fault?.detail.replace(" from the lookup function", "");
  expect(detail ? `${text} ${detail}` : text).toEqual(expected);
  expect(calls).toBe(1);
});
