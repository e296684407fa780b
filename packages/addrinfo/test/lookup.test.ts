import { AsyncLocalStorage } from "node:async_hooks";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import dns from "node:dns";
import { promisify } from "node:util";
import { createAddrResolver, lookup } from "@inet/addrinfo";
import { expect, onTestFinished, test, vi } from "vitest";
import { bundleSource } from "../../../scripts/bundle.mjs";
import { run } from "../../../test/support/cli";
import { RCODE } from "../../../test/support/dns";
import { resolverFor } from "./setup";

const BUNDLE = await bundleSource("addrinfo", "index");
const ZONE = {
  "both.test": ["192.0.2.1", "2001:db8::1"],
  "four.test": ["192.0.2.4"],
  "down.test": { rcode: RCODE.SERVFAIL },
};
const [FOUR, SIX] = [
  { address: "192.0.2.1", family: 4 },
  { address: "2001:db8::1", family: 6 },
];

/** The callback's arguments, or the code of what is thrown. It fails if the callback comes at once. */
function call(implementation, ...args) {
  return new Promise((resolve) => {
    let hasReturned = false;
    try {
      implementation(...args, (...results) => resolve(hasReturned ? results : "in the same tick"));
    } catch (error) {
      resolve(error.code);
    }
    hasReturned = true;
  });
}

// `dns.lookup` answers an address by itself, so it can be asked here.
test.each(
  [
    ["192.0.2.1"],
    ["192.0.2.1", 6],
    ["::A", { all: true, family: "IPv4" }],
    ["fe80::1%lo", null],
    ["::1", undefined],
    ["::1", { family: null, hints: null, all: null, order: null }],
    [1],
    ["::1", 5],
    ["::1", "4"],
    ["::1", { family: 5 }],
    ["::1", { hints: 1 }],
    ["::1", { hints: "1" }],
    ["::1", { all: 1 }],
    ["::1", { verbatim: 1 }],
    ["::1", { order: "x" }],
  ].map((args) => [args]),
)("%j gives what dns.lookup gives", async (args) => {
  expect(await call(lookup, ...args)).toEqual(await call(dns.lookup, ...args));
});

test("a callback is required", () => {
  expect(() => lookup("::1", {})).toThrow(
    expect.objectContaining({ code: "ERR_INVALID_ARG_TYPE" }),
  );
});

test.each([
  ["both.test", 4, ["192.0.2.1", 4]],
  ["both.test", { family: "IPv6" }, ["2001:db8::1", 6]],
  ["both.test", { verbatim: false }, ["192.0.2.1", 4]],
  ["both.test", { all: true, order: "ipv4first" }, [[FOUR, SIX]]],
  ["both.test", { all: true, order: "ipv6first", verbatim: false }, [[SIX, FOUR]]],
  ["four.test", { family: 6, hints: dns.V4MAPPED }, ["::ffff:192.0.2.4", 6]],
  [
    "both.test",
    { family: 6, all: true, hints: dns.V4MAPPED | dns.ALL },
    [expect.arrayContaining([SIX, { address: "::ffff:192.0.2.1", family: 6 }])],
  ],
  ["127.1", {}, ["127.0.0.1", 4]],
  ["near", {}, ["fe80::1%lo", 6]],
])("%s with %j, and again from the cache", async (name, options, expected) => {
  const resolver = await resolverFor(ZONE, { cache: true, hosts: "fe80::1%1 near" });
  for (let i = 0; i < 2; i++) {
    const results = await call(resolver.lookup, name, options);
    expect(results).toEqual([null, ...expected]);
    if (options.all) results[1][0].address = "changed by the caller";
  }
});

test("the default order is Node's", async () => {
  const before = dns.getDefaultResultOrder();
  onTestFinished(() => dns.setDefaultResultOrder(before));
  dns.setDefaultResultOrder("ipv4first");
  const resolver = await resolverFor();
  expect(await call(resolver.lookup, "localhost")).toEqual([null, "127.0.0.1", 4]);
  expect((await call(resolver.lookup, "localhost", { verbatim: true }))[2]).toBe(6);
});

test.each([
  ["none.test", {}, "ENOTFOUND", -3008],
  ["", {}, "ENOTFOUND", -3008],
  ["down.test", {}, "EAI_AGAIN", -3001],
  ["x", { hosts: undefined, hostsFile: "/no/such" }, "ENOENT", -2],
])("%j with %j fails with %s, as in Node", async (hostname, options, code, errno) => {
  const [error, ...rest] = await call((await resolverFor(ZONE, options)).lookup, hostname, {
    all: true,
  });
  expect({ ...error }).toEqual({ errno, code, syscall: "getaddrinfo", hostname });
  expect(error.message).toEqual(`getaddrinfo ${code} ${hostname}`);
  expect(rest).toEqual([]);
});

test("util.promisify gives objects, and rejects", async () => {
  const promised = promisify((await resolverFor(ZONE)).lookup);
  expect(await promised("both.test", 4)).toEqual(FOUR);
  expect(await promised("both.test", { all: true, family: 6 })).toEqual([SIX]);
  await expect(promised("none.test")).rejects.toMatchObject({ code: "ENOTFOUND" });
});

test("callers that share a query each keep their own context", async () => {
  const [resolver, storage] = [await resolverFor(ZONE), new AsyncLocalStorage()];
  const seen = (id) =>
    storage.run(
      id,
      () =>
        new Promise((resolve) => resolver.lookup("four.test", () => resolve(storage.getStore()))),
    );
  expect(await Promise.all([1, 2].map(seen))).toEqual([1, 2]);
});

test("a callback that throws is called once, and its exception does not become a rejection", async () => {
  const script = `process.on("uncaughtException", (error, origin) => console.log(origin));
    require(${JSON.stringify(BUNDLE)}).createAddrResolver({ hosts: "::1 me" }).lookup("me", () => { throw new Error(); })`;
  expect((await run(process.execPath, ["-e", script])).stdout).toBe("uncaughtException\n");
});

test("verbatim: false puts IPv4 first, and order wins over it", async () => {
  const { lookup: own } = await resolverFor({}, { hosts: "::1 me\n127.0.0.1 me" });
  const first = async (options) => (await call(own, "me", options))[2];
  expect(await first({ verbatim: false })).toBe(4);
  expect(await first({ verbatim: false, order: "ipv6first" })).toBe(6);
});

test("a signal ends a call with its reason, or with an AbortError if that is not an error", async () => {
  const resolver = await resolverFor({ "slow.test": { silent: true } });
  const reason = new Error("enough");
  const controller = new AbortController();
  const waiting = call(resolver.lookup, "slow.test", { signal: controller.signal });
  controller.abort(reason);
  expect((await waiting)[0]).toBe(reason);
  for (const cause of [0, null, "text"]) {
    const [error] = await call(resolver.lookup, "::1", { signal: AbortSignal.abort(cause) });
    expect(error).toMatchObject({
      name: "AbortError",
      code: "ABORT_ERR",
      message: "The operation was aborted",
      cause,
    });
  }
  const signal = new AbortController().signal;
  expect((await call(resolver.lookup, "none.test", { signal }))[0].code).toBe("ENOTFOUND");
  expect(await call(resolver.lookup, "::1", { signal: null })).toEqual([null, "::1", 6]);
  expect(await call(resolver.lookup, "::1", { signal: {} })).toBe("ERR_INVALID_ARG_TYPE");
});

/** Puts a stand-in for the operating system's resolver under the one that is installed. */
function fakeSystem(addresses) {
  const found = addresses.map((address) => ({ address, family: address.includes(":") ? 6 : 4 }));
  const spy = vi.spyOn(dns.promises, "lookup").mockResolvedValue(found);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test("install stands in for both of Node's functions, until it is undone", async () => {
  const before = { lookup: dns.lookup, promised: dns.promises.lookup };
  const [first, second] = [
    await resolverFor(ZONE),
    await resolverFor({}, { hosts: "::2 four.test" }),
  ];
  const undoFirst = first.install();
  const kept = dns.lookup;
  const four = { address: "192.0.2.4", family: 4 };
  expect(await call(dns.lookup, "four.test")).toEqual([null, "192.0.2.4", 4]);
  expect(await dns.promises.lookup("four.test")).toEqual(four);
  expect(await promisify(dns.lookup)("four.test")).toEqual(four);
  await expect(dns.promises.lookup("none.test")).rejects.toMatchObject({ code: "ENOTFOUND" });
  second.install();
  expect(await call(kept, "four.test")).toEqual([null, "::2", 6]);
  undoFirst();
  undoFirst();
  expect(await call(kept, "four.test")).toEqual([null, "::2", 6]);
  second.close();
  expect(dns.lookup).toBe(before.lookup);
  expect(dns.promises.lookup).toBe(before.promised);
  expect(await call(kept, "::1")).toEqual([null, "::1", 6]);
  expect(second.install).toThrow(/closed/);
});

test("the undo leaves a later wrapper of another library in place", async () => {
  const resolver = await resolverFor(ZONE);
  for (const owner of [dns, dns.promises]) {
    const undo = resolver.install();
    const inner = owner.lookup;
    const wrapper = (...args) => inner(...args);
    owner.lookup = wrapper;
    undo();
    expect(owner.lookup).toBe(wrapper);
    owner.lookup = inner;
    resolver.install()();
    expect(owner.lookup).not.toBe(inner);
  }
});

test("install replaces dns.lookup after a spy on it was restored", async () => {
  const resolver = await resolverFor(ZONE);
  const original = dns.lookup;
  const spy = vi.spyOn(dns, "lookup").mockImplementation(() => {});
  const undoFirst = resolver.install();
  spy.mockRestore();
  undoFirst();
  const undo = resolver.install();
  expect(dns.lookup).not.toBe(original);
  expect(await call(dns.lookup, "four.test")).toEqual([null, "192.0.2.4", 4]);
  undo();
  expect(dns.lookup).toBe(original);
});

test.each([
  ["a name that is not text", [1]],
  ["an unknown family", ["::1", 5]],
  ["a function as the options", ["::1", () => {}]],
])("like Node's, the installed dns.promises.lookup throws at once for %s", async (_, args) => {
  const thrown = () => {
    try {
      dns.promises.lookup(...args).catch(() => {});
    } catch ({ code }) {
      return code;
    }
  };
  const nodes = thrown();
  onTestFinished((await resolverFor()).install());
  expect(nodes).toMatch(/^ERR_INVALID_ARG/);
  expect(thrown()).toBe(nodes);
});

test("events and queued calls of forwardLookup run in their own caller's context", async () => {
  const store = new AsyncLocalStorage();
  const [asked, published] = [[], []];
  const note = ({ name }) => published.push(`${store.getStore()} ${name}`);
  subscribe("inet:lookup", note);
  onTestFinished(() => void unsubscribe("inet:lookup", note));
  const { getaddrinfo } = createAddrResolver({
    hosts: "",
    concurrency: 1,
    forwardLookup: async (name) => asked.push(`${store.getStore()} ${name}`) && ["192.0.2.1"],
  });
  await Promise.all(
    [..."abb"].map((name, i) => store.run(i, () => getaddrinfo(name, null, { family: 4 }))),
  );
  expect(asked).toEqual(["0 a", "1 b"]);
  expect(published).toEqual(["0 a", "1 b", "2 b"]);
});

test("an installed resolver leaves the system an empty name and its own HTTPS server", async () => {
  const system = fakeSystem(["192.0.2.53"]);
  const servers = ["127.0.0.1:1", "HTTPS://Doh.test./dns-query{?dns}", "https://listed.test/"];
  const resolver = createAddrResolver({
    hosts: "192.0.2.54 listed.test",
    servers,
    forwardLookup: () => ["192.0.2.1"],
  });
  onTestFinished(resolver.install());
  const addresses = ["DOH.test", "listed.test", "other.test"].map(
    async (name) => (await dns.promises.lookup(name)).address,
  );
  expect(await Promise.all(addresses)).toEqual(["192.0.2.53", "192.0.2.54", "192.0.2.1"]);
  await dns.promises.lookup("");
  expect(system.mock.calls).toEqual([["DOH.test", { family: 0, all: true, verbatim: true }], [""]]);
});

test("an installed resolver that asks the system does not ask itself, and keeps the system's order", async () => {
  fakeSystem(["192.0.2.1", "127.0.0.1", "::1"]);
  onTestFinished(createAddrResolver({ hosts: "", useSystemResolver: true }).install());
  const found = await dns.promises.lookup("h.test", { all: true, order: "verbatim" });
  expect(found.map(({ address }) => address)).toEqual(["192.0.2.1", "127.0.0.1", "::1"]);
});
