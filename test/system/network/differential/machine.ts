// A program that becomes the generated machine on its standard input, and makes each call through
// glibc and through one resolver of ours. It runs in new network and mount namespaces.
import { execSync, spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { json } from "node:stream/consumers";
import { setImmediate, setTimeout } from "node:timers/promises";
import { createAddrResolver } from "@inet/addrinfo";
import { createResolver, NI_NAMEREQD } from "@inet/nameinfo";
import { formatIP } from "@inet/presentation";
import { RCODE, soa, startDns } from "../../../support/dns";
import { OLD } from "./generate";

if (!process.env.INET_OWN_NETWORK || Object.keys(networkInterfaces()).length > 0)
  throw new Error("this program runs only in new namespaces");

const [folder, glibcProgram] = process.argv.slice(2);
const { index, files, routes, cache, servers, calls } = await json(process.stdin);

const ADDRESSES = { 4: "198.51.100.1/24", 6: "2001:db8:ffff::1/64 nodad" };
const commands = [
  "ip link set lo up",
  "ip link add near type veth peer name far",
  ...["near", "far"].map((name) => `ip link set ${name} addrgenmode none; ip link set ${name} up`),
  ...routes.map(
    (v) => `ip address add dev near ${ADDRESSES[v]}; ip -${v} route add default dev near`,
  ),
];
for (const [name, text] of Object.entries(files)) {
  writeFileSync(`${folder}/${index}-${name}`, text);
  commands.push(`mount --bind ${folder}/${index}-${name} /etc/${name}`);
}
execSync(`set -e; ${commands.join("; ")}`);

function planOf({ outcome, delay, data }, type) {
  const plans = {
    answer: { answers: [{ type, data, ttl: 300 }] },
    nodata: { authorities: soa(300) },
    nxdomain: { rcode: RCODE.NXDOMAIN, authorities: soa(300) },
    servfail: { rcode: RCODE.SERVFAIL },
    refused: { rcode: RCODE.REFUSED },
    silent: { silent: true },
  };
  return { ...plans[outcome], delay };
}

/** While this is set, every server answers for the names that are to be cached, and for no other. */
let toCache = cache.stale && calls.map(({ cached }) => cached);
const asked = { glibc: new Set(), ours: new Set() };
for (const [i, { host, state, script }] of servers.entries()) {
  if (state === "closed") continue;
  await startDns(
    (name, type, query) => {
      if (toCache)
        return planOf(
          { outcome: toCache.includes(name) ? "answer" : "nxdomain", data: OLD[type] },
          type,
        );
      asked[query.flag_ad ? "glibc" : "ours"].add(`${i} ${name} ${type}`);
      if (state === "dead") return { silent: true };
      return script[name] && planOf(script[name][type], type);
    },
    { host, port: 53 },
  );
}

const [{ getaddrinfo }, { getnameinfo }] = [
  createAddrResolver({ cache }),
  createResolver({ cache }),
];

async function find({ address, name, family, flags }) {
  if (address) return [(await getnameinfo({ address }, NI_NAMEREQD)).host];
  const entries = await getaddrinfo(name, null, { family, flags, socktype: 1 });
  return entries.map((entry) => formatIP(entry.address));
}

const outcomeOf = (call) =>
  find(call).then(
    (found) => ({ found: [...new Set(found)].sort() }),
    ({ code, message }) => ({ code, message }),
  );

if (toCache) {
  await Promise.all(calls.map(outcomeOf));
  await setTimeout(2 * cache.ttl);
  toCache = undefined;
}

/** With a cache the call is made twice, and the second outcome is judged like the first. */
async function outcomesOf(call) {
  const first = await outcomeOf(call);
  return cache === true ? [first, await outcomeOf(call)] : [first];
}

// `trust-ad` sets a bit by which the servers know glibc's queries.
const python = spawn("python3", ["-S", glibcProgram], {
  env: { ...process.env, RES_OPTIONS: "trust-ad" },
  stdio: ["pipe", "pipe", "inherit"],
});
const running = Promise.all(calls.map(outcomesOf));
// Starting takes a while, so glibc gets its calls only when the servers are free to answer.
await setImmediate();
const stalls = monitorEventLoopDelay({ resolution: 50 });
stalls.enable();
python.stdin.end(JSON.stringify(calls));
const [glibc, ours] = await Promise.all([json(python.stdout), running]);
const queries = { glibc: [...asked.glibc], ours: [...asked.ours] };
process.stdout.write(JSON.stringify({ glibc, ours, queries, stall: stalls.max / 1e6 }), () =>
  process.exit(),
);
