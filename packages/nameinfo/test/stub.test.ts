import { createSocket } from "node:dgram";
import nodeDns from "node:dns";
import { setTimeout as sleep } from "node:timers/promises";
import { NI_NAMEREQD } from "@inet/nameinfo";
import { expect, onTestFinished, test, vi } from "vitest";
import { ptr, RCODE, replyTo, startDns, startDoh } from "../../../test/support/dns";
import { seeded } from "../../../test/support/random";
import { hostOf, offline, server } from "./setup";

const PEER = "192.0.2.1";
const GOOD = ptr("good.example");
const FORGED = ptr("forged.example");
const nth = (i) => `10.${i >> 16}.${(i >> 8) & 255}.${i & 255}`;
const echo = (name) => ptr(`h${name.split(".", 4).reverse().join("-")}`);
const over = (servers, options) =>
  offline({ servers: servers.map((one) => one.address ?? one.url), ...options });
const inTurn =
  (...plans) =>
  () =>
    plans.length > 1 ? plans.shift() : plans[0];
const hasEdns = (query) => query.additionals.length > 0;

/** How many of `count` addresses get their own name, when all are asked at once. */
async function named(resolver, count) {
  const hosts = await Promise.all(
    Array.from({ length: count }, (_, i) => hostOf(resolver, nth(i))),
  );
  return hosts.filter((host, i) => host === `h${nth(i).replaceAll(".", "-")}`).length;
}

test.each([
  ["a reply to the first try, after later ones", inTurn({ ...GOOD, delay: 500 }, { silent: true })],
  ["a truncated reply, cut inside a record", () => ({ ...GOOD, truncated: true, cut: true })],
  [
    "a truncated reply that is a bare header",
    (_, __, { isUdp }) => ({ ...GOOD, truncated: true, packet: isUdp && { questions: [] } }),
  ],
  ["one SERVFAIL", inTurn({ rcode: RCODE.SERVFAIL }, GOOD)],
  ["one malformed reply", inTurn({ ...FORGED, cut: true }, GOOD)],
  [
    "a PTR of another owner",
    () => ({ answers: [{ ...FORGED.answers[0], name: "other" }, ...GOOD.answers] }),
  ],
  ["a server that drops EDNS", (_, __, query) => (hasEdns(query) ? { silent: true } : GOOD)],
  [
    "replies with another id or question, or none",
    (name, _, { id }) => [
      { ...FORGED, packet: { id: id ^ 1 } },
      { ...FORGED, packet: { questions: [{ type: "PTR", name: `1${name}` }] } },
      { ...FORGED, packet: { questions: [{ type: "A", name }] } },
      { ...FORGED, packet: { type: "query" } },
      ...Array(3).fill({ rcode: RCODE.NXDOMAIN, packet: { questions: [] } }),
      { ...GOOD, delay: 20 },
    ],
  ],
])("the name survives %s", async (_, answer) => {
  expect(await hostOf(over([await server(answer)], { timeout: 1200 }), PEER, NI_NAMEREQD)).toBe(
    "good.example",
  );
});

test("a reply from another port is not heard", async () => {
  const forger = createSocket("udp4");
  onTestFinished(() => void forger.close());
  const dns = await server((_, __, query) => {
    forger.send(replyTo(query, FORGED), query.from.port, "127.0.0.1");
    return { ...GOOD, delay: 30 };
  });
  expect(await hostOf(over([dns]), PEER)).toBe("good.example");
});

test.each([
  ["FORMERR with a bare header", { rcode: RCODE.FORMERR, packet: { questions: [] } }],
  ["NOTIMP", { rcode: RCODE.NOTIMP }],
  ["BADVERS", { packet: { additionals: [{ type: "OPT", name: ".", extendedRcode: 1 }] } }],
])("a server that answers EDNS with %s is asked without it from then on", async (_, plan) => {
  const dns = await server((_, __, query) => (hasEdns(query) ? plan : GOOD));
  const resolver = over([dns]);
  expect([await hostOf(resolver, nth(1)), await hostOf(resolver, nth(2))]).toEqual([
    "good.example",
    "good.example",
  ]);
  expect(dns.queries.map(hasEdns)).toEqual([true, false, false]);
});

test.each([
  ["refers elsewhere", { flags: 0, authorities: [{ type: "NS", name: ".", data: "root.test" }] }],
  ["refuses", { rcode: RCODE.REFUSED }],
  ["is silent", { silent: true }],
])("a first server that %s is passed over, and for the next calls too", async (_, plan) => {
  const [first, second] = [await server(() => plan), await server(() => GOOD)];
  const resolver = over([first, second], { timeout: 400 });
  for (let i = 0; i < 3; i++) expect(await hostOf(resolver, nth(i))).toBe("good.example");
  expect([first.asked.length, second.asked.length]).toEqual([1, 3]);
});

test.each([
  ["SERVFAIL", { rcode: RCODE.SERVFAIL }, 2],
  ["REFUSED", { rcode: RCODE.REFUSED }, 2],
  ["does not recurse", { flags: 0 }, 2],
  ["rcode 9", { rcode: 9 }, 2],
  ["malformed", { ...GOOD, cut: true }, 2],
  ["No name is known$", { flags: 0x400 }, 1],
  ["No name is known$", { ...GOOD, rcode: RCODE.NXDOMAIN }, 1],
])("the error names its cause, %s, with no wait (%#)", async (cause, plan, tries) => {
  const dns = await server(() => plan);
  await expect(over([dns]).getnameinfo(PEER, NI_NAMEREQD)).rejects.toThrow(new RegExp(cause));
  expect(dns.asked.length).toBe(tries);
});

test("a closed port is known at once", async () => {
  const dns = await server(() => GOOD);
  dns.close();
  await expect(over([dns]).getnameinfo(PEER, NI_NAMEREQD)).rejects.toThrow("ECONNREFUSED");
});

test("retries wait longer each time", async () => {
  const dns = await server(() => ({ silent: true }));
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  const call = hostOf(over([dns]), PEER, NI_NAMEREQD);
  for (let step = 0; step < 50; step++) await sleep(1).then(() => vi.advanceTimersByTimeAsync(100));
  const gaps = dns.queries.slice(1).map(({ at }, i) => at - dns.queries[i].at);
  expect([await call, gaps.length, gaps[2] > gaps[0]]).toEqual(["EAI_AGAIN", 3, true]);
});

test("loss, duplicates and reordering lose no name, and ports and ids keep changing", async () => {
  const random = seeded(5452);
  const dns = await server((name) =>
    Array.from({ length: random.pick([0, 1, 1, 1, 1, 1, 2, 2, 3, 3]) }, () => ({
      ...echo(name),
      delay: random(20),
    })),
  );
  expect(await named(over([dns], { concurrency: 250 }), 1000)).toBe(1000);
  expect(new Set(dns.queries.map(({ from }) => from.port)).size).toBeGreaterThanOrEqual(1000 / 128);
  const steps = dns.queries.slice(1).map(({ id }, i) => id - dns.queries[i].id);
  expect(new Set(steps).size).toBeGreaterThan(900);
});

test.each([true, false])(
  "many queries share a few TCP connections (kept open: %s)",
  async (keepsTcpOpen) => {
    const dns = await startDns((name) => ({ ...echo(name), truncated: true }), { keepsTcpOpen });
    onTestFinished(dns.close);
    expect(await named(over([dns]), 100)).toBe(100);
    expect(dns.connections.size <= 16).toBe(keepsTcpOpen);
  },
);

test("off Linux, a change in Node's list of servers is noticed", async () => {
  const [first, second] = [
    await server(() => ptr("first.example")),
    await server(() => ptr("second.example")),
  ];
  const listed = vi
    .spyOn(nodeDns.Resolver.prototype, "getServers")
    .mockReturnValue([first.address]);
  const real = Object.getOwnPropertyDescriptor(process, "platform");
  Object.defineProperty(process, "platform", { value: "win32" });
  onTestFinished(() => {
    Object.defineProperty(process, "platform", real);
    listed.mockRestore();
  });
  const resolver = offline({ reverseLookup: undefined });
  expect(await hostOf(resolver, PEER)).toBe("first.example");
  listed.mockReturnValue([second.address]);
  await sleep(1050);
  expect(await hostOf(resolver, PEER)).toBe("second.example");
});

test.each([
  [GOOD, "^good.example$"],
  [undefined, "No name is known$"],
  [{ ...GOOD, status: 500 }, "HTTP status 500"],
  [{ ...GOOD, status: 302, headers: { location: "/" } }, "HTTP status 302"],
  [{ ...GOOD, headers: { "content-type": "text/html" } }, "not application/dns-message"],
  [{ ...GOOD, packet: { id: 1 } }, "another id"],
  [{ ...GOOD, packet: { questions: [{ type: "A", name: "x" }] } }, "malformed"],
  [{ flags: 0x280 }, "malformed"],
  [{ body: Buffer.alloc(65_536) }, "over 65,535 bytes"],
  [{ silent: true }, "timed out"],
])("over HTTP (%#)", async (plan, expected) => {
  const doh = await startDoh(() => plan);
  onTestFinished(doh.close);
  const call = over([doh], { timeout: plan?.silent ? 300 : 9000 }).getnameinfo(PEER, NI_NAMEREQD);
  expect(
    await call.then(
      ({ host }) => host,
      ({ message }) => message,
    ),
  ).toMatch(new RegExp(expected));
  // RFC 8484, section 4.1: the id 0, and base64url without padding.
  const [{ request, query }] = doh.requests;
  expect([query.id, request.headers.accept, request.url]).toEqual([
    0,
    "application/dns-message",
    expect.stringMatching(/^\/dns-query\?dns=[\w-]+$/),
  ]);
});
