// A call's way through its sources, and what is published of it.
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { expect, onTestFinished, test } from "vitest";
import { noAnswer } from "../src/errors";
import { readNsswitch } from "../src/files/nsswitch";
import { functionSource } from "../src/search/function-source";
import { world } from "./world";

const through = (line) => ({ steps: readNsswitch(`hosts: ${line}`), files: "line" });

test.each([
  ["files dns", "ok", "line"],
  ["dns files", "ok", "192.0.2.1 2001:db8::1"],
  ["dns files", "nx", "line"],
  ["dns [NOTFOUND=return] files", "nx", "none"],
  ["dns [NOTFOUND=return] files", "silent", "line"],
  ["dns [!UNAVAIL=return] files", "servfail", "line"],
  ["dns [!UNAVAIL=return] files", "nodata/servfail", "EAI_AGAIN"],
  ["dns [UNAVAIL=return] files", "refused", "EAI_AGAIN"],
])("%s, with a server that gives %s", async (line, word, expected) => {
  expect(await world([word]).ask("h", { ...through(line), kind: 0 })).toBe(expected);
});

test.each([
  ["h", 4, { "h.a": "servfail" }, "line"],
  ["h", 4, { h: "servfail" }, "EAI_AGAIN"],
  ["192.0.2.9", "names", "silent", "line"],
  ["192.0.2.9", "names", "closed", "EAI_AGAIN"],
])(
  "as in glibc, whether DNS is unavailable for %s of kind %s depends on its last failure: %j",
  async (name, kind, script, expected) => {
    const { ask } = world([script], { conf: "search a" });
    expect(await ask(name, { ...through("dns [UNAVAIL=return] files"), kind })).toBe(expected);
  },
);

test("a failure is not forgotten at a later source, and leaves that source its time", async () => {
  const { call, database } = world(["silent"], { timeout: 60_000 });
  database.system = functionSource("system", () => []);
  expect(await call("h", through("dns system"))).toMatchObject({ text: "EAI_AGAIN", took: 5000 });
  expect(await call("h", through("dns files"))).toMatchObject({ text: "line", took: 60_000 });
  expect(await world([], { sources: {} }).call("h")).toMatchObject({ text: "none", took: 0 });
});

test("an error names the server", async () => {
  const { call } = world([{ down: "servfail" }]);
  expect(noAnswer((await call("down")).answer)).toMatchObject({
    code: "EAI_AGAIN",
    errno: -3,
    message: "The name server gave no answer for now: SERVFAIL from s1",
  });
  expect(noAnswer((await call("h")).answer)).toMatchObject({
    code: "EAI_NONAME",
    errno: -2,
    message: "No name is known: s1 has no such record",
  });
  expect(noAnswer({})).toMatchObject({ code: "EAI_NONAME", message: "No name is known" });
});

test("each lookup is published once, if anyone listens", async () => {
  const scripts = [{ h: "ok@30", down: "servfail", half: "ok/refused" }];
  const { ask, start, clock, database } = world(scripts, { cache: { ttl: 1000, stale: 9000 } });
  const events = [];
  const listen = (event) => events.push(event);
  start("unheard");
  subscribe("inet:lookup", listen);
  onTestFinished(() => void unsubscribe("inet:lookup", listen));
  await ask("h");
  const found = { name: "h", type: "addresses", outcome: "found", results: ["192.0.2.1"] };
  expect(events).toEqual([{ ...found, source: "dns", server: "s1", duration: 30 }]);
  events[0].results.length = 0;

  expect(await ask("h")).toBe("192.0.2.1");
  await ask("none");
  await ask("down");
  await ask("down", through("dns files"));
  await ask("half", { kind: 0 });
  await clock.advance(1000);
  scripts[0] = "refused";
  await ask("h");
  for (const name of ["system", "function"]) {
    database.system = functionSource(name, () => ["192.0.2.9"]);
    await ask("h", through("system"));
  }
  await ask("h", { signal: AbortSignal.abort("enough") });
  start("g", { signal: new AbortController().signal });
  database.close();
  expect(
    events
      .slice(1)
      .map(({ source, server, outcome, failure }) => [source, server, outcome, failure]),
  ).toEqual([
    ["cache", "s1", "found", undefined],
    ["dns", "s1", "EAI_NONAME", undefined],
    ["dns", "s1", "EAI_AGAIN", "SERVFAIL from s1"],
    ["files", undefined, "found", "SERVFAIL from s1"],
    ["dns", "s1", "found", "REFUSED from s1"],
    ["stale", "s1", "found", undefined],
    ["system", undefined, "found", undefined],
    ["function", undefined, "found", undefined],
    ["dns", undefined, "aborted", undefined],
    ["dns", undefined, "EAI_CANCELED", undefined],
  ]);
});
