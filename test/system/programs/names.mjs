// Prints what glibc and we answer for each socket address on standard input, under every set of flags.
import { readFileSync, writeFileSync } from "node:fs";
import koffi from "koffi";
import * as inet from "../../../packages/all/dist/index.js";

const libc = koffi.load("libc.so.6");
const getnameinfo = libc.func(
  "int getnameinfo(void *, uint32_t, void *, uint32_t, void *, uint32_t, int)",
);
const nameToIndex = libc.func("uint32_t if_nametoindex(const char *)");
const text = (buffer) => buffer.toString().split("\0")[0];

function theirs(sa, flags, { hostlen, servlen }) {
  const [host, service] = [Buffer.alloc(1025), Buffer.alloc(32)];
  const raw = inet.encodeSockaddr(sa);
  return (
    getnameinfo(
      raw,
      raw.length,
      hostlen ? host : null,
      hostlen,
      servlen ? service : null,
      servlen,
      flags,
    ) || [text(host), text(service)]
  );
}

const ours = (resolver, ...args) =>
  resolver.getnameinfo(...args).then(
    ({ host, service }) => [host, service],
    (error) => error.errno,
  );

const SIZES = [
  [1025, 32],
  [0, 32],
  [1025, 0],
  [10, 6],
].map(([hostlen, servlen]) => ({ hostlen, servlen }));
const { addresses, flagSets, sizes = SIZES } = JSON.parse(readFileSync(0, "utf8"));
const rows = [];
for (const sa of addresses) {
  for (const flags of flagSets) {
    for (const size of sizes) {
      rows.push({
        sa,
        flags,
        ...size,
        glibc: theirs(sa, flags, size),
        inet: await ours(inet, sa, flags, size),
      });
    }
  }
}

const system = inet.createResolver({ useSystemResolver: true, order: ["dns"] });
const viaSystem = await Promise.all(
  [
    "192.0.2.20",
    "192.0.2.21",
    "192.0.2.99",
    "0000:0000:0000:0000:0000:ffff:192.168.100.200%lo",
  ].map(async (address) => (await system.getnameinfo({ address }, 0, { verify: true })).host),
);
const interfaces = ["lo", "down_0", "eth0"].map((name) => ({
  glibc: nameToIndex(name),
  inet: inet.if_nametoindex(name),
  back: inet.if_indextoname(nameToIndex(name)),
}));
writeFileSync("/etc/nsswitch.conf", "hosts: dns files\n");
const reordered = (await inet.getnameinfo({ address: "192.0.2.1" })).host;
console.log(JSON.stringify({ rows, viaSystem, interfaces, reordered }));
