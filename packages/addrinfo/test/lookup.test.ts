import { AsyncLocalStorage } from "node:async_hooks";
import dns from "node:dns";
import { promisify } from "node:util";
import { lookup } from "@inet/addrinfo";
import { expect, onTestFinished, test } from "vitest";
import { ALL, run } from "../../../test/support/cli";
import { RCODE } from "../../../test/support/dns";
import { resolverFor } from "./setup";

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
  expect([
    await call(resolver.lookup, "localhost"),
    (await call(resolver.lookup, "localhost", { verbatim: true }))[2],
  ]).toEqual([[null, "127.0.0.1", 4], 6]);
});

test.each([
  ["none.test", {}, "ENOTFOUND", -3008],
  ["", {}, "ENOTFOUND", -3008],
  ["down.test", {}, "EAI_AGAIN", -3001],
  ["x", { hosts: undefined, hostsFile: "/no/such" }, "ENOENT", -2],
])("%j fails as in Node (%#)", async (hostname, options, code, errno) => {
  const [error, ...rest] = await call((await resolverFor(ZONE, options)).lookup, hostname, {
    all: true,
  });
  expect([{ ...error }, error.message, rest]).toEqual([
    { errno, code, syscall: "getaddrinfo", hostname },
    `getaddrinfo ${code} ${hostname}`,
    [],
  ]);
});

test("util.promisify gives objects, and rejects", async () => {
  const promised = promisify((await resolverFor(ZONE)).lookup);
  expect([
    await promised("both.test", 4),
    await promised("both.test", { all: true, family: 6 }),
  ]).toEqual([FOUR, [SIX]]);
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

test("a callback that throws is called once, and its exception is no rejection", async () => {
  const script = `process.on("uncaughtException", (error, origin) => console.log(origin));
    require(${JSON.stringify(ALL)}).createAddrResolver({ hosts: "::1 me" }).lookup("me", () => { throw new Error(); })`;
  expect((await run(process.execPath, ["-e", script])).stdout).toBe("uncaughtException\n");
});

test("verbatim: false puts IPv4 first, and order wins over it", async () => {
  const { lookup: own } = await resolverFor({}, { hosts: "::1 me\n127.0.0.1 me" });
  const first = async (options) => (await call(own, "me", options))[2];
  expect([
    await first({ verbatim: false }),
    await first({ verbatim: false, order: "ipv6first" }),
  ]).toEqual([4, 6]);
});
