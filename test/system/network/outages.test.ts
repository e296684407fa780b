// Faults of networks and servers that `dns.lookup` survives, each with `lookup` beside it.
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { createAddrResolver } from "@inet/all";
import { afterEach, expect, test } from "vitest";
import { RCODE, zone } from "../../support/dns";
import { scratchFolder } from "../../support/files";
import { configure, serve, startRealServer } from "./names-setup";
import { bundleAddrinfo, lookupsBy, nodeLookups, runProgram } from "./processes";
import { sh } from "./setup";

// This machine has a route for IPv4, and none for IPv6.
sh(`ip link add near type veth peer name far
  for name in near far; do ip link set $name addrgenmode none; ip link set $name up; done
  ip address add 198.51.100.1/24 dev near; ip route add default dev near`);

const { folder } = scratchFolder();
const [V4, OTHER, V6] = ["192.0.2.1", "192.0.2.2", "2001:db8::1"];
const TWO = "nameserver 127.0.0.1\nnameserver 127.0.0.2\n";
const db = zone({ "db.test": [V4] });

afterEach(() => configure());

/** Expects the same of both, for each name in turn, from one resolver of ours. */
async function expectBoth(expected, { lookup } = createAddrResolver()) {
  for (const [name, outcome] of Object.entries(expected)) {
    const [[theirs], [ours]] = await Promise.all([nodeLookups(name), lookupsBy(lookup, name)]);
    expect({ theirs, ours }, name).toEqual({ theirs: outcome, ours: outcome });
  }
}

/** A server that loses each client's first query for the A of db.test. */
function losingOnce(answer) {
  const clients = new Set();
  return (name, type, { flag_ad: isGlibc }) => {
    if (name !== "db.test" || type !== "A" || clients.has(isGlibc)) return answer(name, type);
    clients.add(isGlibc);
    return { silent: true };
  };
}

const INTERNAL = {
  "db.test": [V4],
  "cache.test": [OTHER],
  "quick.test": [V4],
  "bad.test": { rcode: RCODE.SERVFAIL },
};

test.each([
  ["fails another name", zone(INTERNAL), { "bad.test": "ENOTFOUND" }],
  ["loses a packet", losingOnce(zone(INTERNAL)), {}],
  [
    "takes 600 ms",
    (name, type) => ({ ...zone(INTERNAL)(name, type), delay: name === "db.test" ? 600 : 0 }),
    { "quick.test": [V4] },
  ],
])("an internal server that %s stays ahead of a public one", async (_, answer, before) => {
  configure({ "resolv.conf": TWO });
  await serve(answer);
  await serve(() => undefined, "127.0.0.2");
  await expectBoth({ ...before, "db.test": [V4], "cache.test": [OTHER] });
});

const dual = zone({ "db.test": [V4, V6] });

test.each([
  ["is lost once", losingOnce(dual)],
  ["takes 1.6 s", (name, type) => ({ ...dual(name, type), delay: type === "A" ? 1600 : 0 })],
])("without IPv6, an A reply that %s is waited for", async (_, answer) => {
  await serve(answer);
  await expectBoth({ "db.test": [V4, V6] });
});

test("a gateway that drops EDNS loses no query", async () => {
  const dns = await serve((name, type, { additionals }) =>
    additionals.length > 0 ? { silent: true } : db(name, type),
  );
  await expectBoth({ "db.test": [V4] });
  expect(dns.queries.flatMap(({ additionals }) => additionals)).toEqual([]);
});

test("a reply counts that came while the event loop was blocked past the time limit", async () => {
  configure({ "resolv.conf": "nameserver 127.0.0.1\noptions timeout:1 attempts:1\n" });
  const { pid, stop } = await startRealServer(
    "dnsmasq",
    `local=/test/\nhost-record=db.test,${V4}\n`,
  );
  expect(await nodeLookups("db.test")).toEqual([[V4]]);
  for (const options of [{}, { timeout: 1500 }]) {
    // The server is held until the queries are out, so that it answers during the block.
    process.kill(pid, "SIGSTOP");
    const found = lookupsBy(createAddrResolver(options).lookup, "db.test");
    await sleep(100);
    // After a block in this phase of the loop, timers run before any socket is read.
    await setImmediate();
    process.kill(pid, "SIGCONT");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
    expect(await found).toEqual([[V4]]);
  }
  await stop();
});

test("with DNS down, a later files gives its line", async () => {
  configure({ "nsswitch.conf": "hosts: dns [!UNAVAIL=return] files\n", hosts: `${V4} db.test\n` });
  await expectBoth({ "db.test": [V4] });
});

test("with rules in gai.conf, lookup gives the system's order", async () => {
  await serve(zone({ "db.test": ["127.0.0.5", "::1"] }));
  const copy = bundleAddrinfo(`${folder}/addrinfo.mjs`);
  for (const [rules, order] of [
    ["", ["::1", "127.0.0.5"]],
    ["precedence ::ffff:0:0/96 100\n", ["127.0.0.5", "::1"]],
  ]) {
    configure({ "gai.conf": rules });
    expect(await nodeLookups("db.test")).toEqual([order]);
    expect(await runProgram("lookups.mjs", [copy, "db.test"])).toEqual([order]);
  }
});

test("unbound's refusal, which is a bare header, is not a timeout", async () => {
  const { stop } = await startRealServer("unbound", "access-control: 127.0.0.0/8 refuse\n");
  await expectBoth({ "db.test": "EAI_AGAIN" });
  await expect(createAddrResolver().getaddrinfo("db.test")).rejects.toThrow(
    /REFUSED from 127\.0\.0\.1/,
  );
  // A client that missed the refusal would wait 30 s before it asked the second server.
  configure({ "resolv.conf": `${TWO}options timeout:30\n` });
  await serve(db, "127.0.0.2");
  const signal = AbortSignal.timeout(10_000);
  expect(await promisify(createAddrResolver().lookup)("db.test", { signal })).toMatchObject({
    address: V4,
  });
  await stop();
});

test("the cache does not outlive a change of resolv.conf", async () => {
  await serve(db);
  await serve(zone({ "db.test": [OTHER], "new.test": [OTHER] }), "127.0.0.2");
  const resolver = createAddrResolver({ cache: true });
  await expectBoth({ "db.test": [V4], "new.test": "ENOTFOUND" }, resolver);
  configure({ "resolv.conf": "nameserver 127.0.0.2\n" });
  await expectBoth({ "db.test": [OTHER], "new.test": [OTHER] }, resolver);
});

test.each([{}, { useSystemResolver: true }])(
  "the cache keeps db. and db apart, with %j",
  async (options) => {
    configure({ "resolv.conf": "nameserver 127.0.0.1\nsearch test\n" });
    await serve(db);
    const resolver = createAddrResolver({ ...options, cache: true });
    await expectBoth({ "db.": "ENOTFOUND", db: [V4] }, resolver);
  },
);

test("a chain of 20 CNAMEs is followed", async () => {
  // One-letter names keep the reply within 512 bytes.
  const names = ["db.test", ..."abcdefghijklmnopqrst"];
  const chain = names.slice(1).map((data, i) => ({ type: "CNAME", name: names[i], data }));
  await serve((_, type) => ({
    answers: [...chain, ...(type === "A" ? [{ type, name: "t", data: V4 }] : [])],
  }));
  await expectBoth({ "db.test": [V4] });
});

test("a name of digits is found in hosts, as a container's may be", async () => {
  configure({ hosts: `${V4} 123456789012\n` });
  await expectBoth({ 123456789012: [V4] });
});
