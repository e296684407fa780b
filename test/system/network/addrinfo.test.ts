import { setTimeout as sleep } from "node:timers/promises";
import { createAddrResolver, EAI_AGAIN, EAI_NONAME, EAI_SERVICE } from "@inet/all";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { RCODE, zone } from "../../support/dns";
import { seeded } from "../../support/random";
import { configure, glibcAddresses, serve, showEntry, watchSources } from "./names-setup";
import { sh } from "./setup";

const [INET, INET6] = [2, 10];
const [PASSIVE, CANONNAME, NUMERICHOST, V4MAPPED, ALL, ADDRCONFIG, NUMERICSERV] = [
  1, 2, 4, 8, 16, 32, 1024,
];
const [NODATA, ADDRFAMILY] = [-5, -9];

const BOTH = ["203.0.113.1", "2001:db8:9::1"];
const [SERVFAIL, REFUSED, SILENT] = [
  { rcode: RCODE.SERVFAIL },
  { rcode: RCODE.REFUSED },
  { silent: true },
];
const only = (wanted, other) => (type) => (type === wanted ? BOTH : other);
const alias = (type) => ({
  answers: [
    { type: "CNAME", data: "mid.test" },
    { type: "CNAME", name: "mid.test", data: "End.Test" },
    { type, name: "End.Test", data: BOTH[Number(type === "AAAA")] },
  ],
});
const ZONE = {
  "both.test": BOTH,
  "four.test": [BOTH[0]],
  "six.test": [BOTH[1]],
  "empty.test": [],
  "alias.test": alias,
  "twice.test": [BOTH[0], BOTH[0]],
  "dangling.test": { answers: [{ type: "CNAME", data: "gone.test" }] },
  "a_b.test": BOTH,
  "x.onion": BOTH,
  "x.local": BOTH,
  "x.invalid": BOTH,
  "line.test": BOTH,
  "servfail.test": SERVFAIL,
  "refused.test": REFUSED,
  "silent.test": SILENT,
  "half.test": only("A", SERVFAIL),
  "nx6.test": only("A", undefined),
  "mute6.test": only("A", SILENT),
  "mute4.test": only("AAAA", SILENT),
  "near.test": ["203.0.113.9", "198.51.100.7", "192.0.2.9", "2001:db8:9::1", "2001:db8:1::7"],
  "ula.test": ["fd00::7", BOTH[0]],
  "xn--bcher-kva.test": BOTH,
};
const HOSTS =
  "203.0.113.5 Line.test other\n203.0.113.6 other\n2001:db8:9::6 other\n0.0.0.0 blocked\n";
const CONFIG = "nameserver 127.0.0.1\noptions timeout:1 attempts:1\n";

const ours = (...args) =>
  createAddrResolver()
    .getaddrinfo(...args)
    .then(
      (found) => found.map(showEntry),
      ({ errno }) => errno,
    );

/** glibc's answer, less the departures that hold for every call: its two extra codes, and raw sockets unasked. */
async function theirs(node, service, hints) {
  const answer = await glibcAddresses(node, service, hints);
  if (typeof answer === "number")
    return answer === NODATA || answer === ADDRFAMILY ? EAI_NONAME : answer;
  return hints.socktype || hints.protocol
    ? answer
    : answer.filter((entry) => !entry.includes(" 3/0"));
}

async function expectSame(node, service, hints) {
  expect(await ours(node, service, hints), JSON.stringify([node, service, hints])).toEqual(
    await theirs(node, service, hints),
  );
}

/** Gives this machine these addresses, with a default route for each family that it has. */
async function setNetwork(...addresses) {
  sh("ip link del near 2>/dev/null || true");
  if (addresses.length > 0) {
    const routes = [
      ...new Set(
        addresses
          .filter((one) => !one.startsWith("fe80"))
          .map((one) => (one.includes(":") ? "-6" : "-4")),
      ),
    ];
    sh(`ip link add near type veth peer name far
      for name in near far; do ip link set $name addrgenmode none; ip link set $name up; done
      ${addresses.map((one) => `ip address add ${one} dev near ${one.includes(":") ? "nodad" : ""}`).join("\n")}
      ${routes.map((family) => `ip ${family} route add default dev near`).join("\n")}`);
  }
  // The resolver keeps what it knows of the network for a second.
  await sleep(1100);
}

async function start(files) {
  configure({ hosts: HOSTS, "resolv.conf": CONFIG, ...files });
  return serve(zone(ZONE));
}

afterEach(() => vi.unstubAllEnvs());

const [V4, V6, ULA] = ["198.51.100.1/24", "2001:db8:1::1/64", "fd00::1/64"];
const LITERALS = [
  "0x7f.1",
  "127.1",
  "2130706433",
  "010.0.0.1",
  "192.0.2.1",
  "::1",
  "::ffff:192.0.2.1",
  "fe80::1%lo",
  "fe80::1%99",
  "2001:db8::1%1",
];
const NO_NAMES = [
  "",
  "08.0.0.1",
  "256.1.1.1",
  "4294967296",
  "1.2.3.4.",
  "1.2.3.4 x",
  "[::1]",
  "fe80::1%nope",
  "2001:db8::1%lo",
  "-a.test",
  "a b.test",
  "a..test",
  `${"a".repeat(64)}.test`,
  "abcdefg.".repeat(33),
];
const NAMES = [
  "both.test",
  "BOTH.test.",
  "four.test",
  "six.test",
  "empty.test",
  "none.test",
  "alias.test",
  "twice.test",
  "dangling.test",
  "a_b.test",
  "x.onion",
  "x.local",
  "x.invalid",
  "nx6.test",
  "line.test",
  "OTHER",
  "blocked",
];
const SERVICES = [
  null,
  "",
  "80",
  "080",
  "65535",
  "http",
  "www",
  "domain",
  "tftp",
  "amqp",
  "HTTP",
  "nosuch",
  "-1",
  "0x50",
  "80 ",
];

describe.each([
  ["no route", []],
  ["IPv4 only", [V4]],
  ["IPv6 only", [V6]],
  ["IPv4 and link-local IPv6", [V4, "fe80::1/64"]],
  ["IPv4 and a unique-local address", [V4, ULA]],
  ["both families", [V4, V6]],
])("with %s", (title, addresses) => {
  beforeAll(() => setNetwork(...addresses));

  test(`${title}: the order, and the queries that AI_ADDRCONFIG saves`, async () => {
    const dns = await start();
    for (const node of ["both.test", "other", ...(title === "IPv4 only" ? [] : ["near.test"])])
      await expectSame(node, null, { socktype: 1 });
    const types = [];
    for (const ask of [theirs, ours]) {
      dns.queries.length = 0;
      await ask("both.test", null, { flags: ADDRCONFIG });
      types.push(dns.queries.map(({ questions }) => questions[0].type).sort());
    }
    expect(types[1]).toEqual(types[0]);
  });

  test(`${title}: generated mixes of node, service, flags and family`, async () => {
    await start();
    const random = seeded(3493 + title.length);
    for (let i = 0; i < 700; i++) {
      const node = random.pick(random.pick([[null], LITERALS, NO_NAMES, NAMES, NAMES, NAMES]));
      let flags = [
        PASSIVE,
        CANONNAME,
        NUMERICHOST,
        V4MAPPED,
        V4MAPPED,
        ALL,
        ADDRCONFIG,
        NUMERICSERV,
      ].reduce(
        (sum, flag) =>
          sum | (random(flag === NUMERICHOST || flag === NUMERICSERV ? 10 : 3) ? 0 : flag),
        random(50) ? 0 : 0x8000,
      );
      const [socktype, protocol] = random.pick([
        [0, 0],
        [0, 0],
        [1, 0],
        [1, 0],
        [2, 0],
        [0, 17],
        [1, 6],
        [3, 0],
        [5, 0],
        [1, 17],
        [9, 0],
      ]);
      const family = random.pick([0, 0, INET, INET6, INET6, random(9) ? 0 : 99]);
      const service = random.pick(random(2) ? SERVICES : SERVICES.slice(0, 6));
      // Our AI_ADDRCONFIG spares literals and loopback, so it is left out where glibc would refuse the call.
      const hasFamily = addresses.some((one) => one.includes(":") === (family === INET6));
      if (!NAMES.includes(node) || (family && !hasFamily)) flags &= ~ADDRCONFIG;
      await expectSame(node, service, { flags, family, socktype, protocol });
    }
  });
});

test("every node of the lists, and failing servers", async () => {
  await start();
  for (const node of [
    ...LITERALS,
    ...NO_NAMES,
    ...NAMES,
    "servfail.test",
    "refused.test",
    "silent.test",
    "half.test",
  ]) {
    await expectSame(node, "http", { socktype: 1, flags: CANONNAME });
    await expectSame(node, "http", { socktype: 1, flags: NUMERICHOST });
  }
});

const PLAIN = { socktype: 1 };
const entries = (...addresses) => addresses.map((address) => `${address} 0 1/6`);

// Each row is in the table of departures of docs/porting-from-c.md. glibc must differ, or the row is stale.
test.each([
  ["*", "80", PLAIN, EAI_NONAME],
  ...["65536", "70000", "4294967376", "+80", " 80"].map((service) => [
    "::1",
    service,
    PLAIN,
    EAI_SERVICE,
  ]),
  ["bücher.test", null, { ...PLAIN, family: INET }, entries(BOTH[0])],
  ["localhost", null, PLAIN, entries("::1", "127.0.0.1")],
  ["app.localhost.", null, { ...PLAIN, family: INET }, entries("127.0.0.1")],
  ["double", null, PLAIN, entries("203.0.113.7")],
  ["dotted.", null, PLAIN, entries("203.0.113.8")],
  ["zoned", null, PLAIN, entries("fe80::1%1")],
  ["loop6", null, { ...PLAIN, family: INET }, EAI_NONAME],
  ["mute4.test", null, PLAIN, entries(BOTH[1])],
  ["silent", null, { ...PLAIN, family: INET }, EAI_AGAIN],
  ["refused", null, { ...PLAIN, family: INET }, EAI_AGAIN],
])("a departure: %s, %s", async (node, service, hints, expected) => {
  await start({
    hosts:
      "203.0.113.7 double\n203.0.113.7 double\n203.0.113.8 dotted\nfe80::1%lo zoned\n::1 loop6\n",
    "resolv.conf": `${CONFIG}search test\n`,
  });
  expect(await ours(node, service, hints)).toEqual(expected);
  expect(await theirs(node, service, hints)).not.toEqual(expected);
});

test("the departures that depend on the network", async () => {
  await start({ hosts: "127.0.0.1 localhost\n::1 localhost\n" });
  const both = async (node, hints) => [
    await ours(node, null, { ...PLAIN, ...hints }),
    await theirs(node, null, { ...PLAIN, ...hints }),
  ];
  expect((await both("mute6.test"))[0]).toEqual(entries(BOTH[0]));
  await setNetwork(V4, ULA);
  expect(await both("ula.test")).toEqual([
    entries(BOTH[0], "fd00::7"),
    entries("fd00::7", BOTH[0]),
  ]);
  await setNetwork(V4);
  expect(await both("::1", { flags: ADDRCONFIG })).toEqual([entries("::1"), EAI_NONAME]);
  expect(await both("localhost", { flags: ADDRCONFIG })).toEqual([
    entries("::1", "127.0.0.1"),
    entries("127.0.0.1", "127.0.0.1"),
  ]);
  expect((await both("near.test", { family: INET }))[0]).toEqual(
    entries("198.51.100.7", "203.0.113.9", "192.0.2.9"),
  );
  await setNetwork();
  expect(await both("localhost", { flags: ADDRCONFIG, family: INET })).toEqual([
    entries("127.0.0.1"),
    EAI_NONAME,
  ]);
});

const KUBERNETES = "search ns.svc.cluster.local svc.cluster.local cluster.local\noptions ndots:5";

test.each(
  [
    ["both", "search a test b"],
    ["none", "search a b"],
    ["none.x", "search a b"],
    ["none.x", "search a b\noptions ndots:0"],
    ["none.", "search a"],
    ["both.test", KUBERNETES],
    ["both.test.", KUBERNETES],
    ["empty", "search test b"],
    ["servfail", "search test b"],
    ["split", "search one two"],
    ["both", "search a\ndomain test"],
    ["other", "search test"],
    ["both.test", "options no-aaaa"],
    ["both", "search a", { LOCALDOMAIN: "b test" }],
    ["both.test", "search a", { RES_OPTIONS: "ndots:2" }],
    ["both", "", {}, "box.test"],
  ].map(([node, config, env = {}, host = "box"]) => [node, config, env, host]),
)(
  "searching %s with %j %j on %s gives glibc's answer by glibc's queries",
  async (node, config, env, host) => {
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    sh(`hostname ${host}`);
    configure({ hosts: HOSTS, "resolv.conf": `${CONFIG}${config}\n` });
    const dns = await serve(zone({ ...ZONE, "split.one": [BOTH[1]], "split.two": [BOTH[0]] }));
    const seen = [];
    for (const ask of [theirs, ours])
      seen.push([await ask(node, null, { ...PLAIN, flags: CANONNAME }), dns.asked.splice(0)]);
    expect(seen[1]).toEqual(seen[0]);
  },
);

test("a module that we do not know is left to the system, unless the sources are named", async () => {
  await start({ "nsswitch.conf": "hosts: files nosuch dns\n" });
  const sources = watchSources();
  expect(await ours("four.test", null, PLAIN)).toEqual(entries(BOTH[0]));
  await createAddrResolver({ hosts: "" }).getaddrinfo("four.test");
  expect(sources).toEqual(["system", "dns"]);
});
