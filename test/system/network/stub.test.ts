import {
  createAddrResolver,
  createResolver,
  EAI_AGAIN,
  EAI_NONAME,
  formatIP,
  getnameinfo,
  if_nametoindex,
  NI_NAMEREQD,
  NI_NOFQDN,
} from "@inet/all";
import { afterEach, expect, test, vi } from "vitest";
import { ptr, RCODE } from "../../support/dns";
import { scratchFolder } from "../../support/files";
import { configure, glibcName, serve, startRealServer } from "./names-setup";
import { sh } from "./setup";

const { write } = scratchFolder();
const PEER = "192.0.2.1";
const GOOD = ptr("good.example");
const TWO = "nameserver 127.0.0.1\nnameserver 127.0.0.2\n";

const ours = (address, resolver = createResolver(), flags = 0) =>
  resolver.getnameinfo(address, NI_NAMEREQD | flags).then(
    ({ host }) => host,
    ({ errno }) => errno,
  );

/** A plan for the first query, and another for the rest. `count` starts again for each client. */
let count = 0;
const atFirst = (first, rest) => () => (count++ === 0 ? first : rest);

afterEach(() => vi.unstubAllEnvs());

test.each(
  [
    ["a server that answers in 2.5 s", "", () => ({ ...GOOD, delay: 2500 })],
    ["a truncated reply, cut inside a record", "", () => ({ ...GOOD, truncated: true, cut: true })],
    ["an empty referral from the first server", TWO, () => ({ flags: 0 })],
    ["one SERVFAIL", "", atFirst({ rcode: RCODE.SERVFAIL }, GOOD)],
    ["a lost query", "options timeout:1", atFirst({ silent: true }, GOOD)],
    ["a silent first server", `${TWO}options timeout:1`, () => ({ silent: true })],
    ["a first server that is not there", "nameserver 127.0.0.3\nnameserver 127.0.0.2", () => GOOD],
    [
      "a forged reply, then the true one twice",
      "",
      (_, __, { id }) => [
        { ...ptr("forged.example"), packet: { id: id ^ 1 } },
        { ...GOOD, delay: 20 },
        { ...GOOD, delay: 20 },
      ],
    ],
    ["use-vc", "options use-vc", (_, __, { isUdp }) => (isUdp ? ptr("udp.example") : GOOD)],
    [
      "a PTR of another owner",
      "",
      () => ({ answers: [{ ...GOOD.answers[0], name: "other" }] }),
      EAI_NONAME,
    ],
    ["SERVFAIL every time", "", () => ({ rcode: RCODE.SERVFAIL }), EAI_AGAIN],
    [
      "options timeout:1 attempts:1",
      "options timeout:1 attempts:1",
      () => ({ ...GOOD, delay: 2000 }),
      EAI_AGAIN,
    ],
    [
      "attempts:1 with one SERVFAIL",
      "options attempts:1",
      atFirst({ rcode: RCODE.SERVFAIL }, GOOD),
      EAI_AGAIN,
    ],
  ].map((row) => [row[0], row[1], row[2], row[3] ?? "good.example"]),
)("as in glibc: %s", async (_, config, answer, expected) => {
  configure({ "resolv.conf": `${config}\n` });
  await serve(answer);
  await serve(() => GOOD, "127.0.0.2");
  for (const ask of [glibcName, ours]) {
    count = 0;
    expect(await ask(PEER)).toBe(expected);
  }
});

test("RES_OPTIONS sets rotate, and LOCALDOMAIN the domain", async () => {
  vi.stubEnv("RES_OPTIONS", "rotate");
  vi.stubEnv("LOCALDOMAIN", "example other");
  configure({ "resolv.conf": `${TWO}search wrong\n` });
  const servers = [await serve(() => GOOD), await serve(() => GOOD, "127.0.0.2")];
  const resolver = createResolver();
  for (let i = 0; i < 4; i++) {
    expect(await glibcName(PEER)).toBe("good.example");
    expect(await ours(PEER, resolver, NI_NOFQDN)).toBe("good");
  }
  expect(servers.map(({ asked }) => asked.length)).toEqual([4, 4]);
});

test("a server may have a zone, and a change of resolv.conf is followed", async () => {
  sh("ip address add fe80::53/64 dev lo nodad");
  await serve(() => ({ ...ptr("zoned.example"), truncated: true }), "fe80::53%lo");
  await serve(() => GOOD);
  const resolver = createResolver();
  for (const [server, name] of [
    ["fe80::53%lo", "zoned"],
    ["127.0.0.1", "good"],
    ["fe80::53%1", "zoned"],
  ]) {
    configure({ "resolv.conf": `nameserver ${server}\n` });
    expect(await glibcName(PEER)).toBe(`${name}.example`);
    expect(await ours(PEER, resolver)).toBe(`${name}.example`);
  }
  expect(await ours(PEER, createResolver({ servers: ["fe80::53%lo"] }))).toBe("zoned.example");
});

test("20,000 calls at once all get their names from a 20 ms server", async () => {
  configure();
  await serve(() => ({ ...GOOD, delay: 20 }));
  const all = await Promise.all(
    Array.from({ length: 20_000 }, (_, i) => getnameinfo(`10.0.${i >> 8}.${i & 255}`)),
  );
  expect(all.filter(({ hostIsNumeric }) => hostIsNumeric)).toEqual([]);
});

test("an interface without IPv6 has an index", () => {
  sh("ip link add small mtu 1200 type veth peer name small2 mtu 1200; ip link set small up");
  expect(if_nametoindex("small")).toBe(JSON.parse(sh("ip -json link show small"))[0].ifindex);
});

const MANY = Array.from({ length: 120 }, (_, i) => `198.51.100.${i + 1}`);

test.each([
  [
    "dnsmasq",
    `local=/test/arpa/\nlocal-ttl=30\nhost-record=h.test,192.0.2.1,2001:db8::1\ncname=www.test,h.test\naddn-hosts=${write(MANY.map((address) => `${address} many.test\n`).join(""))}\n`,
  ],
  [
    "unbound",
    `local-zone: test. nodefault\nlocal-data-ptr: "192.0.2.1 h.test"\nauth-zone:\nname: test\nfor-downstream: no\nzonefile: ${write(`$TTL 30\n@ SOA ns root 1 9 9 9 9\n@ NS ns\nh A 192.0.2.1\nh AAAA 2001:db8::1\nwww CNAME h\n${MANY.map((address) => `many A ${address}\n`).join("")}`)}\n`,
  ],
])(
  "%s is a real server: names, an alias, no name, and a reply that needs TCP",
  async (program, settings) => {
    configure();
    const { stop } = await startRealServer(program, settings);
    const { getaddrinfo } = createAddrResolver();
    const found = (name) => getaddrinfo(name, null, { socktype: 1, flags: 2 });
    expect(await ours(PEER)).toBe("h.test");
    expect(await glibcName(PEER)).toBe("h.test");
    expect(await ours("192.0.2.2")).toEqual(EAI_NONAME);
    expect(await found("www.test")).toMatchObject([
      { canonname: "h.test", family: 10 },
      { family: 2, ttl: expect.closeTo(30, -1) },
    ]);
    expect((await found("many.test")).map(({ address }) => formatIP(address)).sort()).toEqual(
      MANY.toSorted(),
    );
    await expect(found("none.test")).rejects.toMatchObject({ code: "EAI_NONAME" });
    await stop();
  },
);
