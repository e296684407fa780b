import { setImmediate as turn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { NI_NAMEREQD } from "@inet/nameinfo";
import { expect, onTestFinished, test } from "vitest";
import { bundleSource } from "../../../scripts/bundle.mjs";
import { run } from "../../../test/support/cli";
import { fakeClock } from "../../../test/support/clock";
import { ptr } from "../../../test/support/dns";
import { posixTest } from "../../../test/support/needs";
import { hostOf, offline, server } from "./setup";

const BUNDLE = await bundleSource("nameinfo", "index");
/** A child process has no fake clock, so its calls get a deadline that no machine is slow enough to reach. */
const HOUR = 3_600_000;
const nth = (i) => `10.0.${i >> 8}.${i & 255}`;

/** A resolver whose queries stay open until the test answers them. */
function stalled(options) {
  fakeClock();
  const open = [];
  const reverseLookup = (address, signal) =>
    new Promise((answer) => open.push({ address, signal, answer }));
  const resolver = offline({ reverseLookup, ...options });
  onTestFinished(resolver.close);
  return { resolver, open };
}

test("64 queries run at once, equal ones are shared, and none is lost", async () => {
  const { resolver, open } = stalled();
  const calls = Array.from({ length: 4000 }, (_, i) => hostOf(resolver, nth(i % 2000)));
  for (let answered = 0; answered < 2000; answered++) {
    await turn();
    expect(open.length).toBe(Math.min(2000, answered + 64));
    open[answered].answer([`h${open[answered].address}`]);
  }
  expect(await Promise.all(calls)).toEqual(calls.map((_, i) => `h${nth(i % 2000)}`));
});

test("a stalled query holds up no hosts answer", async () => {
  const { resolver } = stalled({ hosts: "192.0.2.1 here", concurrency: 1 });
  hostOf(resolver, nth(1));
  expect(await hostOf(resolver, "192.0.2.1")).toBe("here");
});

test("an abort rejects its own call with its reason, and close rejects the rest", async () => {
  const { resolver, open } = stalled();
  const controller = new AbortController();
  const aborted = resolver.getnameinfo({ address: nth(0) }, 0, controller);
  const waiting = hostOf(resolver, nth(1));
  controller.abort("enough");
  await expect(aborted).rejects.toBe("enough");
  expect(open.map((query) => query.signal.aborted)).toEqual([true, false]);
  await expect(resolver.getnameinfo({ address: "::1" }, 1, controller)).rejects.toBe("enough");
  resolver.close();
  expect(await waiting).toBe("EAI_CANCELED");
  expect(await hostOf(resolver, nth(2))).toBe("EAI_CANCELED");
});

test("the cache is bounded, expires, and never keeps a failure", async () => {
  const clock = fakeClock();
  const asked = [];
  const reverseLookup = (address) => {
    asked.push(Number(address.at(-1)));
    if (address === nth(9)) throw new Error("down");
    return address === nth(2) ? [] : ["a.example"];
  };
  const resolver = offline({ reverseLookup, cache: { size: 2, ttl: 1000 } });
  for (const i of [1, 2, 2, 1, 9, 9, 3, 1, 2]) await hostOf(resolver, nth(i));
  expect(asked).toEqual([1, 2, 9, 9, 3, 2]);
  await clock.advance(1000);
  await hostOf(resolver, nth(2));
  expect(asked.length).toBe(7);
});

test("a source of the caller's own is held to its type", async () => {
  const resolver = offline({
    reverseLookup: (address) => (address === nth(1) ? "a.example" : ["a.example"]),
  });
  expect(await hostOf(resolver, nth(1), NI_NAMEREQD)).toBe("EAI_FAIL");
  expect(await hostOf(resolver, nth(2), 0, { verify: true })).toBe("EAI_BADFLAGS");
});

test.each([
  ["its deadline", 1, ""],
  ["an abort", HOUR, "controller.abort()"],
  ["close", HOUR, "resolver.close()"],
])("after %s, a stalled query lets the process exit", async (_, timeout, action) => {
  // The child is its own silent server, so that it can act when the query has come.
  const script = `const { createResolver } = require(${JSON.stringify(BUNDLE)});
    const controller = new AbortController();
    const silent = require("node:dgram").createSocket("udp4").bind(0, "127.0.0.1", () => {
      const servers = ["127.0.0.1:" + silent.address().port];
      const resolver = createResolver({ hosts: "", servers, timeout: ${timeout} });
      resolver.getnameinfo({ address: "192.0.2.1" }, 8, controller).catch(() => console.log("ended"));
      silent.unref().once("message", () => { ${action} });
    });`;
  const result = await run(process.execPath, ["-e", script], { timeout: 30_000 });
  expect(result).toEqual({ stdout: "ended\n", stderr: "", status: 0 });
});

posixTest("a thousand queries at once lose no name to a limit on open files", async () => {
  const dns = await server(() => ptr("a.example"));
  const script = `const resolver = require(${JSON.stringify(BUNDLE)}).createResolver({ hosts: "", services: "", servers: ["${dns.address}"], concurrency: 1000, timeout: ${HOUR} });
    const ask = (i) => resolver.getnameinfo("10.0." + (i >> 8) + "." + (i & 255), 8);
    ask(0).then(() => Promise.all(Array.from({ length: 2000 }, (_, i) => ask(i)))).then((all) => console.log(all.length))`;
  const result = await run("sh", [
    "-c",
    'ulimit -n 26; exec "$0" -e "$1"',
    process.execPath,
    script,
  ]);
  expect(result).toEqual({ stdout: "2000\n", stderr: "", status: 0 });
});

test("under the permission model, a resolver that is given its data reads no file", async () => {
  const dns = await server(() => ptr("a.example"));
  const flag = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  const network = process.allowedNodeEnvironmentFlags.has("--allow-net") ? ["--allow-net"] : [];
  const script = `import { createResolver } from "${pathToFileURL(BUNDLE)}";
    const host = (options) => createResolver({ services: "", servers: ["${dns.address}"], timeout: ${HOUR}, ...options }).getnameinfo("[fe80::1%1]:80", 4).then((info) => info.host, (error) => error.code);
    console.log(await host({ hosts: "" }), await host({}))`;
  const { stdout } = await run(process.execPath, [
    flag,
    ...network,
    `--allow-fs-read=${BUNDLE}`,
    "--input-type=module",
    "-e",
    script,
  ]);
  expect(stdout).toBe("a.example EAI_SYSTEM\n");
});
