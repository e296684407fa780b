// The resolver over real sockets. Its clock is fake, so that a busy machine causes no retry.
import { createSocket } from "node:dgram";
import nodeDns from "node:dns";
import { EventEmitter, once } from "node:events";
import { NI_NAMEREQD } from "@inet/nameinfo";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { fakeClock } from "../../../test/support/clock";
import { ptr, replyTo, startDoh } from "../../../test/support/dns";
import { seeded } from "../../../test/support/random";
import { hostOf, offline, server } from "./setup";

const PEER = "192.0.2.1";
const GOOD = ptr("good.example");
const FORGED = ptr("forged.example");
const nth = (i) => `10.${i >> 16}.${(i >> 8) & 255}.${i & 255}`;
const echo = (name) => ptr(`h${name.split(".", 4).reverse().join("-")}`);
const over = (servers, options) =>
  offline({ servers: servers.map((one) => one.address ?? one.url), ...options });

let clock;
beforeEach(() => {
  clock = fakeClock();
});

/** How many of `count` addresses get their own name, when all are asked at once. */
async function named(resolver, count) {
  const hosts = await Promise.all(
    Array.from({ length: count }, (_, i) => hostOf(resolver, nth(i))),
  );
  return hosts.filter((host, i) => host === `h${nth(i).replaceAll(".", "-")}`).length;
}

test("a reply with another id, or from another port, is not heard", async () => {
  const forger = createSocket("udp4");
  onTestFinished(() => void forger.close());
  const dns = await server((_, __, query) => {
    const send = (socket, plan, onSent) =>
      socket.send(replyTo(query, plan), query.from.port, "127.0.0.1", onSent);
    send(forger, FORGED, () =>
      send(dns.udp, { ...FORGED, packet: { id: query.id ^ 1 } }, () => send(dns.udp, GOOD)),
    );
    return { silent: true };
  });
  expect(await hostOf(over([dns]), PEER)).toBe("good.example");
});

test("a closed port is known at once", async () => {
  const dns = await server(() => GOOD);
  dns.close();
  await expect(over([dns]).getnameinfo(PEER, NI_NAMEREQD)).rejects.toThrow("ECONNREFUSED");
});

test("sixty queries at once are spread over 16 ports", async () => {
  const dns = await server(echo);
  await named(over([dns]), 60);
  expect(new Set(dns.queries.map(({ from }) => from.port)).size).toBe(16);
});

test("loss, duplicates and reordering lose no name, and ports and ids keep changing", async () => {
  const random = seeded(5452);
  const seen = new Set();
  // Only a first try may be lost.
  const copies = (name) =>
    random.pick(seen.has(name) ? [1, 2] : seen.add(name) && [0, 1, 1, 1, 2, 3]);
  const dns = await server(
    (name) => Array.from({ length: copies(name) }, () => ({ ...echo(name), delay: random(20) })),
    { after: clock.after },
  );
  let count;
  named(over([dns], { concurrency: 250, timeout: 3_600_000 }), 1000).then((found) => {
    count = found;
  });
  await clock.advance(3_600_000, () => count !== undefined);
  expect(count).toBe(1000);
  expect(new Set(dns.queries.map(({ from }) => from.port)).size).toBeGreaterThanOrEqual(1000 / 128);
  const steps = dns.queries.slice(1).map(({ id }, i) => id - dns.queries[i].id);
  expect(new Set(steps).size).toBeGreaterThan(900);
});

test.each([true, false])(
  "many queries share a few TCP connections (kept open: %s)",
  async (keepsTcpOpen) => {
    const dns = await server((name) => ({ ...echo(name), truncated: true }), { keepsTcpOpen });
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
  clock.block(1000);
  expect(await hostOf(resolver, PEER)).toBe("second.example");
});

test.each([
  ["a valid reply", GOOD, "^good.example$"],
  ["no record", undefined, "No name is known: http://127.0.0.1:\\d+ has"],
  ["status 500", { ...GOOD, status: 500 }, "HTTP status 500"],
  ["a redirect", { ...GOOD, status: 302, headers: { location: "/" } }, "HTTP status 302"],
  [
    "the wrong content type",
    { ...GOOD, headers: { "content-type": "text/html" } },
    "not application/dns-message",
  ],
  ["the wrong ID", { ...GOOD, packet: { id: 1 } }, "the wrong ID"],
  [
    "the wrong question",
    { ...GOOD, packet: { questions: [{ type: "A", name: "x" }] } },
    "malformed",
  ],
  ["a truncated reply", { flags: 0x280 }, "malformed"],
  ["an oversized reply", { body: Buffer.alloc(65_536) }, "over 65,535 bytes"],
])("over HTTP: %s", async (_, plan, expected) => {
  const doh = await startDoh(() => plan);
  onTestFinished(doh.close);
  const call = over([doh]).getnameinfo(PEER, NI_NAMEREQD);
  expect(
    await call.then(
      ({ host }) => host,
      ({ message }) => message,
    ),
  ).toMatch(new RegExp(expected));
  // RFC 8484, section 4.1: the id 0, and base64url without padding.
  const [{ request, query }] = doh.requests;
  expect(query.id).toBe(0);
  expect(request.headers.accept).toBe("application/dns-message");
  expect(request.url).toEqual(expect.stringMatching(/^\/dns-query\?dns=[\w-]+$/));
});

test("an HTTP request that hangs is sent a second time, and both end with the answer", async () => {
  const plans = [{ silent: true }, GOOD];
  const arrivals = new EventEmitter();
  const doh = await startDoh((name) => {
    arrivals.emit("request");
    return name.startsWith("1.2.") ? plans.shift() : undefined;
  });
  onTestFinished(doh.close);
  const call = hostOf(over([doh]), PEER);
  await once(arrivals, "request");
  const { socket } = doh.requests[0].request;
  const closed = new Promise((resolve) => socket.once("close", resolve));
  await clock.advance(1300);
  expect(await call).toBe("good.example");
  await closed;
  expect(plans).toEqual([]);
});
