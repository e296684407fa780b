// Generates a machine: its files, its routes, what each of its servers says, and the calls to make.
import { reverseName } from "@inet/all";
import { seeded } from "../../../support/random";

const [INET, INET6] = [2, 10];
const [V4MAPPED, ALL, ADDRCONFIG] = [8, 16, 32];

const DOMAINS = ["corp.test", "lab.corp.test", "other.test"];
const OPTIONS = ["no-tld-query", "single-request", "edns0", "no-aaaa"];
const NSSWITCH = [
  ...Array(5).fill("files dns"),
  "dns files",
  "dns files",
  "dns",
  "dns [!UNAVAIL=return] files",
  "dns [NOTFOUND=return] files",
  "dns [UNAVAIL=return] files",
  "files [NOTFOUND=continue] dns",
  "files mdns4_minimal [NOTFOUND=return] dns",
  "files mdns4_minimal [NOTFOUND=return] dns",
  "files unknown dns",
  "files dns unknown",
];

const HEALTHY = ["answer", "answer", "nxdomain", "nxdomain", "nxdomain", "nodata"];
export const FAILURES = ["servfail", "refused", "silent"];

/** Far inside the timeout of a second, so that a busy machine still replies in time. */
const MAX_DELAY_MS = 200;

function resolvConf(random, servers, search) {
  const options = [
    "timeout:1",
    `attempts:${random.pick([1, 1, 2])}`,
    `ndots:${random.pick([0, 1, 1, 1, 2, 5])}`,
    ...OPTIONS.filter(() => !random(6)),
  ];
  return [
    ...servers.map(({ host }) => `nameserver ${host}`),
    ...(search.length > 0 ? [`search ${search.join(" ")}`] : []),
    `options ${options.join(" ")}\n`,
  ].join("\n");
}

/** A call for a name, with any family and flags. */
function forwardCall(random, name) {
  const family = random.pick([0, 0, 0, 0, INET, INET6, INET6]);
  const flags = {
    0: [0, 0, ADDRCONFIG, ADDRCONFIG | V4MAPPED],
    [INET]: [0],
    [INET6]: [0, V4MAPPED, V4MAPPED | ALL],
  };
  return { name, family, flags: random.pick(flags[family]) };
}

/**
 * A server's `script` gives `{ outcome, delay, data }` for a name and a record type. Its `state` is
 * `up`, `dead` if it drops every packet, or `closed` if nothing listens. Each call has the `names`
 * that may be asked for it. No two servers, candidates or hosts lines give the same data.
 */
export function generateMachine(seed, index, size) {
  const random = seeded(Math.imul(seed, 0x9e3779b1) ^ Math.imul(index + 1, 0x85ebca6b) || 1);
  random.bytes(8);
  const servers = Array.from({ length: 1 + random(3) }, (_, i) => ({
    host: `127.0.0.${i + 1}`,
    state: random(10) ? "up" : random.pick(["dead", "closed"]),
    script: {},
  }));
  const search = DOMAINS.slice(0, random(4));
  const nsswitch = random.pick(NSSWITCH);
  const failurePercent = random.pick([15, 30, 50]);
  const [hosts, calls] = [[], []];

  const reply = (outcome) => ({ outcome, delay: random(6) ? 0 : 50 + random(MAX_DELAY_MS - 50) });
  const anyOutcome = () => random.pick(random(100) < failurePercent ? FAILURES : HEALTHY);

  function pair() {
    const first = anyOutcome();
    const outcomes = [first, random(2) ? first : anyOutcome()];
    // An unknown module sends us to glibc on Node's threads, whose options a half-answered pair
    // would change for later calls.
    const isAllSilent = nsswitch.includes("unknown") && outcomes.includes("silent");
    return outcomes.map((outcome) => reply(isAllSilent ? "silent" : outcome));
  }

  function addAddress(id) {
    const address = random(2) ? `10.200.0.${id}` : `2001:db8:200::${id}`;
    const name = reverseName(address);
    for (const [i, { script }] of servers.entries())
      script[name] = { PTR: { ...reply(anyOutcome()), data: `peer${id}.server${i + 1}.test` } };
    if (!random(4)) hosts.push(`${address} peer${id}.hosts.test`);
    calls.push({ address, names: [name] });
  }

  function addName(id) {
    const name = `n${id}${random.pick(["", "", ".test", ".sub.test"])}`;
    const names = [name, ...search.map((domain) => `${name}.${domain}`)];
    for (const [i, { script }] of servers.entries()) {
      for (const [j, candidate] of names.entries()) {
        const [a, aaaa] = pair();
        script[candidate] = {
          A: { ...a, data: `10.${i + 1}.${j}.${id}` },
          AAAA: { ...aaaa, data: `2001:db8:${i + 1}:${j + 1}::${id}` },
        };
      }
    }
    const lines = [`10.99.0.${id} ${name}`, `2001:db8:99::${id} ${name}`].filter(() => !random(7));
    hosts.push(...lines);
    // Some names have several calls, which may share a query or an entry of the cache. glibc
    // compares a final dot with hosts as text, so only a name without a line gets one.
    do {
      const dot = lines.length === 0 && !random(8) ? "." : "";
      calls.push({ ...forwardCall(random, name + dot), names });
    } while (calls.length < size && !random(8));
  }

  for (let id = 1; calls.length < size; id++) (random(7) ? addName : addAddress)(id);

  return {
    index,
    files: {
      "resolv.conf": resolvConf(random, servers, search),
      "nsswitch.conf": `hosts: ${nsswitch}\n`,
      hosts: `${hosts.join("\n")}\n`,
    },
    routes: random.pick([[4], [4], [4, 6], [4, 6], [6], []]),
    cache: !random(3),
    servers,
    calls,
  };
}

/** The addresses that every name had before its answers changed. */
export const OLD = { A: "10.250.0.1", AAAA: "2001:db8:250::1" };

/** A machine whose cache holds a stale answer for each call, from the name in its `cached`. */
export function generateStaleMachine(seed, index, size) {
  const machine = generateMachine(seed, index, size);
  const random = seeded(seed + index + 1);
  const cached = new Map();
  const calls = machine.calls
    .filter(({ name }) => name && !name.endsWith("."))
    .map((call) => {
      if (!cached.has(call.name)) cached.set(call.name, random.pick(call.names));
      return { ...call, flags: 0, cached: cached.get(call.name) };
    });
  const files = { ...machine.files, "nsswitch.conf": "hosts: dns\n" };
  return { ...machine, files, calls, cache: { ttl: 1, stale: 3_600_000 } };
}
