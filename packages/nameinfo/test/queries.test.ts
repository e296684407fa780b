import { getEventListeners } from "node:events";
import { setImmediate as turn } from "node:timers/promises";
import { NI_NAMEREQD } from "@inet/nameinfo";
import { expect, onTestFinished, test, vi } from "vitest";
import { ALL, run } from "../../../test/support/cli";
import { ptr } from "../../../test/support/dns";
import { hostOf, offline, server } from "./setup";

const nth = (i) => `10.0.${i >> 8}.${i & 255}`;

/** A resolver whose queries stay open until the test answers them. */
function stalled(options) {
  const open = [];
  const reverseLookup = (address, signal) =>
    new Promise((answer) => open.push({ address, signal, answer }));
  const resolver = offline({ reverseLookup, timeout: 60_000, ...options });
  onTestFinished(resolver.close);
  return { resolver, open };
}

function useFakeClock() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => vi.useRealTimers());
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

test("an abort rejects its own call, and ends a query only when nobody waits", async () => {
  const { resolver, open } = stalled({ concurrency: 2 });
  const controller = new AbortController();
  const { signal } = controller;
  const aborted = Array.from({ length: 50 }, (_, i) =>
    resolver.getnameinfo({ address: nth(i) }, 0, { signal }),
  );
  const patient = hostOf(resolver, nth(0));
  expect(getEventListeners(signal, "abort").length).toBe(1);
  controller.abort("enough");
  for (const call of await Promise.allSettled(aborted)) expect(call.reason).toBe("enough");
  expect(open.map((query) => query.signal.aborted)).toEqual([false, true]);
  expect(getEventListeners(signal, "abort")).toEqual([]);
  open[0].answer(["a.example"]);
  expect(await patient).toBe("a.example");
  await expect(resolver.getnameinfo({ address: "::1" }, 1, { signal })).rejects.toBe("enough");
});

test("each call has its own deadline, which covers the queue", async () => {
  useFakeClock();
  const { resolver, open } = stalled({ timeout: 1000, concurrency: 1 });
  const early = [0, 1].map((i) => hostOf(resolver, nth(i), NI_NAMEREQD));
  await vi.advanceTimersByTimeAsync(600);
  const late = hostOf(resolver, nth(0));
  await vi.advanceTimersByTimeAsync(600);
  expect(await Promise.all(early)).toEqual(["EAI_AGAIN", "EAI_AGAIN"]);
  open[0].answer(["a.example"]);
  expect([await late, open.length]).toEqual(["a.example", 1]);
});

test("close ends the calls that wait, and later ones", async () => {
  const { resolver, open } = stalled({ concurrency: 1 });
  const calls = [0, 1].map((i) => hostOf(resolver, nth(i)));
  resolver.close();
  expect(await Promise.all([...calls, hostOf(resolver, nth(2))])).toEqual(
    Array(3).fill("EAI_CANCELED"),
  );
  expect(open.map((query) => query.signal.aborted)).toEqual([true]);
});

test("the cache is bounded, expires, and never keeps a failure", async () => {
  useFakeClock();
  const asked = [];
  const reverseLookup = (address) => {
    asked.push(Number(address.at(-1)));
    if (address === nth(9)) throw new Error("down");
    return address === nth(2) ? [] : ["a.example"];
  };
  const resolver = offline({ reverseLookup, cache: { size: 2, ttl: 1000 } });
  for (const i of [1, 2, 2, 1, 9, 9, 3, 1, 2]) await hostOf(resolver, nth(i));
  expect(asked).toEqual([1, 2, 9, 9, 3, 2]);
  await vi.advanceTimersByTimeAsync(1000);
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
  ["its deadline", 200, ""],
  ["an abort", 3_600_000, "setTimeout(() => controller.abort(), 200)"],
  ["close", 3_600_000, "setTimeout(resolver.close, 200)"],
])("after %s, a stalled query lets the process exit", async (_, timeout, action) => {
  const dns = await server(() => ({ silent: true }));
  const script = `const { createResolver } = require(${JSON.stringify(ALL)});
    const controller = new AbortController();
    const resolver = createResolver({ hosts: "", servers: ["${dns.address}"], timeout: ${timeout} });
    resolver.getnameinfo({ address: "192.0.2.1" }, 8, controller).catch(() => console.log("ended"));
    ${action}`;
  const result = await run(process.execPath, ["-e", script], { timeout: 30_000 });
  expect(result).toEqual({ stdout: "ended\n", stderr: "", status: 0 });
});

test("with no timeout, the queue waits for as long as anything is answered", async () => {
  useFakeClock();
  const { resolver, open } = stalled({ timeout: undefined, concurrency: 2 });
  const calls = Array.from({ length: 6 }, (_, i) => hostOf(resolver, nth(i), NI_NAMEREQD));
  for (let i = 1; i < 6; i++) {
    await vi.advanceTimersByTimeAsync(2400);
    open[i].answer(["a.example"]);
  }
  expect(await Promise.all(calls)).toEqual(["EAI_AGAIN", ...Array(5).fill("a.example")]);
  expect(open[0].signal.aborted).toBe(true);
});

test("after five seconds of silence the queue fails too, unless one end of it is answered", async () => {
  useFakeClock();
  for (const isAlive of [false, true]) {
    const { resolver, open } = stalled({ timeout: undefined, concurrency: 2 });
    const done = [];
    for (let i = 0; i < 100; i++)
      hostOf(resolver, nth(i), NI_NAMEREQD).then((host) => done.push(host));
    await vi.advanceTimersByTimeAsync(4999);
    expect(done).toEqual([]);
    await vi.advanceTimersByTimeAsync(100);
    expect(open.map(({ address }) => address)).toEqual([0, 1, 99, 2].map(nth));
    if (isAlive) open[2].answer(["a.example"]);
    await vi.advanceTimersByTimeAsync(500);
    expect([done.length, open[3].signal.aborted]).toEqual(isAlive ? [3, false] : [100, true]);
  }
});

test("a thousand queries at once lose no name to a limit on open files", async () => {
  const dns = await server(() => ({ ...ptr("a.example"), delay: 20 }));
  const script = `const resolver = require(${JSON.stringify(ALL)}).createResolver({ hosts: "", services: "", servers: ["${dns.address}"], concurrency: 1000 });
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
  const script = `import { createResolver } from ${JSON.stringify(ALL)};
    const host = (options) => createResolver({ services: "", servers: ["${dns.address}"], ...options }).getnameinfo("[fe80::1%1]:80", 4).then((info) => info.host, (error) => error.code);
    console.log(await host({ hosts: "" }), await host({}))`;
  const { stdout } = await run(process.execPath, [
    flag,
    ...network,
    `--allow-fs-read=${ALL}`,
    "--input-type=module",
    "-e",
    script,
  ]);
  expect(stdout).toBe("a.example EAI_SYSTEM\n");
});
