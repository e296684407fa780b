// One question to one server: what each kind of reply means, EDNS, and the move to a stream.
import { expect, test } from "vitest";
import { RCODE } from "../../../test/support/dns";
import { inTurn, world } from "./world";

const GOOD = { answers: [{ type: "A", data: "192.0.2.1", ttl: 60 }] };
const FORGED = { answers: [{ type: "A", data: "203.0.113.1" }] };
const BARE = { packet: { questions: [] } };
const hasEdns = (query) => query.additionals.length > 0;

test.each([
  [{ rcode: RCODE.SERVFAIL }, "EAI_AGAIN SERVFAIL name"],
  [{ rcode: RCODE.REFUSED }, "EAI_AGAIN REFUSED server"],
  [{ rcode: RCODE.REFUSED, ...BARE }, "EAI_AGAIN REFUSED server"],
  [{ rcode: RCODE.NOTIMP }, "EAI_AGAIN NOTIMP server"],
  [{ rcode: RCODE.FORMERR }, "EAI_FAIL FORMERR server"],
  [{ rcode: 9 }, "EAI_FAIL rcode 9 server"],
  [{ flags: 0 }, "EAI_AGAIN a referral without recursion server"],
  [{ ...GOOD, cut: true }, "EAI_FAIL a malformed reply server"],
  [{ flags: 0x280 }, "EAI_FAIL a malformed reply server"],
  [{ fail: "EHOSTUNREACH" }, "EAI_AGAIN EHOSTUNREACH network"],
])("%j is a failure, with no wait", async (plan, expected) => {
  const { call, open } = world([() => plan]);
  const { answer, took } = await call("h");
  const { code, detail, scope } = answer.fault;
  expect(`${code} ${detail.replace(" from s1", "")} ${scope}`).toEqual(expected);
  expect(took).toBeLessThanOrEqual(40);
  expect(open.size).toBe(0);
});

test.each([
  { flags: 0x400 },
  { ...GOOD, rcode: RCODE.NXDOMAIN },
  { rcode: RCODE.NXDOMAIN, flags: 0 },
])("%j says that there is no record", async (plan) =>
  expect(await world([() => plan]).call("h")).toMatchObject({ text: "none", took: 10 }),
);

test("a datagram that does not fit the question is dropped, but such a stream has failed", async () => {
  const strays = [
    { ...FORGED, packet: { questions: [{ type: "A", name: "other" }] } },
    { ...FORGED, packet: { type: "query" } },
    { rcode: RCODE.NXDOMAIN, ...BARE },
    BARE,
  ];
  const { ask, queries } = world([() => [...strays, { ...GOOD, delay: 20 }]]);
  expect(await ask("h")).toBe("192.0.2.1");
  expect(queries().length).toBe(1);
  for (const stray of strays)
    expect(await world([() => stray], { conf: "options use-vc" }).ask("h")).toBe("EAI_FAIL");
});

test.each([
  ["no records", {}],
  ["a partial record", { cut: true }],
  ["only a header", BARE],
])("a truncated reply with %s is retried over a stream", async (_, more) => {
  const { ask, queries, open } = world([
    (_, __, { isUdp }) => ({ ...GOOD, truncated: true, ...(isUdp && more) }),
  ]);
  expect(await ask("h")).toBe("192.0.2.1");
  expect(queries().map(({ isUdp }) => isUdp)).toEqual([true, false]);
  expect(open.size).toBe(0);
});

test("a stream's reply counts if it has records, even with the truncation flag", async () => {
  expect(await world([() => ({ ...GOOD, flags: 0x280 })]).ask("h")).toBe("192.0.2.1");
});

test("a query that hangs on a stream is sent a second time, and either may be answered", async () => {
  const conf = "options use-vc";
  const hanging = world([{ h: "silent" }], { conf });
  await hanging.ask("h");
  expect(hanging.queries().map(({ at, isUdp }) => [at, isUdp])).toEqual([
    [0, false],
    [1274, false],
    [4522, false],
  ]);
  const late = inTurn("ok@2000", "silent");
  const { call, open } = world([(name) => (name === "h" ? late() : "nx")], { conf });
  expect(await call("h")).toMatchObject({ text: "192.0.2.1", took: 2000 });
  expect(open.size).toBe(0);
});

test("EDNS is used only with options edns0, and is given up where it is dropped", async () => {
  const gateway = (_, __, query) => (hasEdns(query) ? "silent" : "ok");
  expect((await world([gateway]).call("h")).took).toBe(10);
  const { call, queries } = world([gateway], { conf: "options edns0" });
  expect(await call("h")).toMatchObject({ text: "192.0.2.1", took: 1284 });
  expect(queries().map(({ edns }) => edns)).toEqual([true, true, true, false]);
});

test.each([
  ["FORMERR with a bare header", { rcode: RCODE.FORMERR, ...BARE }],
  ["NOTIMP", { rcode: RCODE.NOTIMP }],
  ["BADVERS", { packet: { additionals: [{ type: "OPT", name: ".", extendedRcode: 1 }] } }],
])("a server that answers EDNS with %s is asked without it from then on", async (_, plan) => {
  const { ask, queries } = world([(_, __, query) => (hasEdns(query) ? plan : GOOD)], {
    conf: "options edns0 attempts:1",
  });
  expect(await ask("h")).toBe("192.0.2.1");
  expect(await ask("g")).toBe("192.0.2.1");
  expect(queries().map(({ edns }) => edns)).toEqual([true, false, false]);
});

test("a denial by Node's permission model is not a temporary failure", async () => {
  const { answer } = await world([() => ({ fail: "ERR_ACCESS_DENIED" })]).call("h");
  expect(answer.fault).toMatchObject({ code: "EAI_SYSTEM", cause: { code: "ERR_ACCESS_DENIED" } });
});

test("a chain of 20 CNAMEs is followed, and the canonical name is the last valid one", async () => {
  const chain = (end) => {
    const names = ["h", ...Array.from({ length: 19 }, (_, i) => `c${i}.test`), end];
    const aliases = names.slice(1).map((data, i) => ({ type: "CNAME", name: names[i], data }));
    return () => ({ answers: [...aliases, { ...GOOD.answers[0], name: end }] });
  };
  for (const [end, canonical] of [
    ["End.test", "End.test"],
    ["<b>.test", "c18.test"],
  ])
    expect((await world([chain(end)]).call("h")).answer).toMatchObject({
      values: ["192.0.2.1"],
      canonical,
    });
});
