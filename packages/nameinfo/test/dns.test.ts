import { NI_NAMEREQD, NI_NUMERICHOST, NI_NUMERICSERV } from "@inet/nameinfo";
import { expect, test } from "vitest";
import { fakeClock } from "../../../test/support/clock";
import { ptr, RCODE } from "../../../test/support/dns";
import { hostOf, offline, server } from "./setup";

const PEER = "192.0.2.1";
const ASKED = "1.2.0.192.in-addr.arpa";
const delegated = "1.0/25.2.0.192.in-addr.arpa";

/** A resolver and its server. The clock stands still, so that a busy machine causes no retry. */
async function resolverFor(answer, options) {
  const clock = fakeClock();
  const dns = await server(answer);
  return [offline({ servers: [dns.address], ...options }), dns, clock];
}

test.each([
  ["a name", ptr("Host_1.example"), "Host_1.example"],
  ["two PTRs", ptr("a.example", "b.example"), "a.example"],
  ["a bad PTR, then a good one", ptr("10.1.1.1", "b.example"), "b.example"],
  ["a truncated reply", { ...ptr("a.example"), truncated: true }, "a.example"],
  [
    "a CNAME",
    {
      answers: [
        { type: "CNAME", data: delegated },
        { type: "PTR", name: delegated, data: "a.example" },
      ],
    },
    "a.example",
  ],
  ["NXDOMAIN", undefined, "EAI_NONAME"],
  ["an empty answer", ptr(), "EAI_NONAME"],
  ...[
    "10.1.1.1",
    "0x7f.1",
    "2130706433",
    "::1",
    "a\nb.example",
    "a b.example",
    "é.example",
    "-a.example",
    ".",
  ].map((name) => [`the PTR ${JSON.stringify(name)}`, ptr(name), "EAI_NONAME"]),
  ["SERVFAIL", { rcode: RCODE.SERVFAIL }, "EAI_AGAIN"],
  ["REFUSED", { rcode: RCODE.REFUSED }, "EAI_AGAIN"],
  ["FORMERR", { rcode: RCODE.FORMERR }, "EAI_FAIL"],
  ["a record cut short", { ...ptr("a.example"), cut: true }, "EAI_FAIL"],
])("%s", async (_, plan, required) => {
  const [resolver, dns] = await resolverFor(() => plan);
  const isName = !required.startsWith("EAI_");
  expect(await hostOf(resolver, PEER, NI_NAMEREQD)).toBe(required);
  expect(await resolver.getnameinfo({ address: PEER, port: 80 })).toEqual({
    host: isName ? required : PEER,
    service: "http",
    hostIsNumeric: !isName,
    failure: isName || required === "EAI_NONAME" ? undefined : required,
  });
  if (plan?.truncated) expect(dns.asked).toContain(`tcp ${ASKED}`);
});

test("silence", async () => {
  const [resolver, , clock] = await resolverFor(() => ({ silent: true }), { timeout: 5000 });
  const calls = [hostOf(resolver, PEER, NI_NAMEREQD), resolver.getnameinfo(PEER)];
  await clock.advance(5000);
  expect(await Promise.all(calls)).toMatchObject([
    "EAI_AGAIN",
    { host: PEER, hostIsNumeric: true, failure: "EAI_AGAIN" },
  ]);
});

test("the three examples of getnameinfo(3)", async () => {
  const [resolver] = await resolverFor((name) => ptr(name === ASKED ? "a.example" : "10.1.1.1"));
  const numeric = await resolver.getnameinfo(
    { address: PEER, port: 80 },
    NI_NUMERICHOST | NI_NUMERICSERV,
  );
  expect(numeric.host).toEqual(PEER);
  expect(numeric.service).toBe("80");
  expect(await hostOf(resolver, PEER, NI_NAMEREQD, { hostlen: 1025, servlen: 0 })).toBe(
    "a.example",
  );
  expect(await hostOf(resolver, "127.0.0.2", NI_NAMEREQD, { servlen: 0 })).toBe("EAI_NONAME");
  expect(await hostOf(resolver, "127.0.0.1", NI_NUMERICHOST, { servlen: 0 })).toBe("127.0.0.1");
});

test("mapped and compatible addresses are asked as IPv4, and :: is not asked", async () => {
  const [resolver, dns] = await resolverFor(() => undefined);
  for (const address of [`::ffff:${PEER}`, `::${PEER}`, "::"]) {
    expect(await hostOf(resolver, address)).toBe(address);
  }
  expect(dns.asked).toEqual([ASKED, ASKED]);
});

test("a name carries no zone", async () => {
  const [resolver] = await resolverFor(() => ptr("a.example"));
  expect(await hostOf(resolver, "fe80::1%lo")).toBe("a.example");
});

test("verify keeps the first name that resolves back", async () => {
  const forward = {
    "liar.example A": { answers: [{ type: "A", data: "198.51.100.1" }] },
    "true.example A": { answers: [{ type: "A", data: PEER }] },
    "true.example AAAA": { answers: [{ type: "AAAA", data: "2001:db8::1" }] },
    "down.example A": { rcode: RCODE.SERVFAIL },
  };
  const [resolver] = await resolverFor((name, type) => {
    if (type !== "PTR") return forward[`${name} ${type}`];
    return name.startsWith("3.") ? ptr("down.example") : ptr("liar.example", "true.example");
  });
  const verified = (address, flags) => hostOf(resolver, address, flags, { verify: true });
  for (const address of [PEER, `::ffff:${PEER}`, "2001:db8::1"])
    expect(await verified(address)).toBe("true.example");
  expect(await verified("192.0.2.2")).toBe("192.0.2.2");
  expect(await verified("192.0.2.2", NI_NAMEREQD)).toBe("EAI_NONAME");
  expect(await verified("192.0.2.3", NI_NAMEREQD)).toBe("EAI_AGAIN");
  await expect(resolver.gethostbyaddr("192.0.2.3", 4, 2, { verify: true })).rejects.toMatchObject({
    code: "EAI_AGAIN",
  });
});

test("loopback is localhost with an empty hosts file, and a string is an endpoint", async () => {
  const [resolver, dns] = await resolverFor(() => ptr("a.example"));
  for (const text of ["127.0.0.1:80", "[::1]:80", "[::ffff:127.0.0.1]:80"]) {
    expect(await resolver.getnameinfo(text)).toStrictEqual({
      host: "localhost",
      service: "http",
      hostIsNumeric: false,
    });
  }
  expect(await hostOf(offline({ order: ["dns"] }), "::1")).toBe("localhost");
  expect(dns.asked).toEqual([]);
  await expect(resolver.getnameinfo("::1:80x")).rejects.toMatchObject({ code: "EAI_FAMILY" });
  for (const size of [4, 16])
    await expect(resolver.getnameinfo(new Uint8Array(size))).rejects.toThrow("pass { address }");
});

test("the order of sources is kept", async () => {
  const answer = (name) => (name === ASKED ? ptr("dns.example") : { rcode: RCODE.SERVFAIL });
  const hosts = `${PEER} file\n192.0.2.2 file`;
  const [filesFirst, dns] = await resolverFor(answer, { hosts });
  expect(await hostOf(filesFirst, PEER)).toBe("file");
  expect(dns.asked).toEqual([]);
  const [dnsFirst] = await resolverFor(answer, { hosts, order: ["dns", "files"] });
  expect(await hostOf(dnsFirst, PEER)).toBe("dns.example");
  expect(await hostOf(dnsFirst, "192.0.2.2")).toBe("file");
});
