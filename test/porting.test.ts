// The idioms of ported C code, and the replacements that docs/porting-from-c.md gives.
import { readFileSync } from "node:fs";
import * as inet from "@inet/all";
import { describe, expect, test } from "vitest";
import { bytes } from "./support/bytes";
import { ROOT } from "./support/cli";

const SOURCES = {
  hosts: "192.0.2.1 logs.example logs",
  services: "http 80/tcp",
  order: ["files"],
};
const names = inet.createResolver(SOURCES);
const addresses = inet.createAddrResolver(SOURCES);

test.each([
  ["unsigned", inet.inet_addr("192.0.2.1")],
  ["signed", inet.inet_addr("192.0.2.1") | 0],
])("gethostbyaddr takes an address as a number that is %s", async (_, addr) => {
  expect(await names.gethostbyaddr(addr, 4, inet.AF_INET)).toMatchObject({ name: "logs.example" });
});

test.each([
  ["a fraction", 0xc0000201 + 0.5, 4],
  ["more than 32 bits", 2 ** 32 + 0xc0000201, 4],
  ["the length of IPv6", 0xc0000201, 16],
])("gethostbyaddr finds nothing for a number with %s", async (_, addr, len) => {
  expect(await names.gethostbyaddr(addr, len)).toBeNull();
});

test("a port may be a string", async () => {
  expect((await names.getnameinfo({ address: "192.0.2.1", port: "80" })).service).toBe("http");
  expect(names.getservbyport("80")).toMatchObject({ name: "http", port: 80 });
});

test.each(["", " ", "http", "65536", "-1", "8.5"])(
  "the port %j is refused and quoted",
  async (port) => {
    await expect(names.getnameinfo({ address: "192.0.2.1", port })).rejects.toMatchObject({
      code: "EAI_FAMILY",
      message: expect.stringContaining(`got "${port}"`),
    });
  },
);

test.each(Object.keys(inet).filter((name) => name.startsWith("EAI_")))(
  "gai_strerror knows %s by its name and by its number",
  (name) => {
    expect(inet.gai_strerror(name)).not.toBe("Unknown error");
    expect(inet.gai_strerror(name)).toBe(inet.gai_strerror(inet[name]));
  },
);

test.each([
  ["getaddrinfo's error", () => addresses.getaddrinfo("missing"), true],
  ["getnameinfo's error", () => names.getnameinfo("192.0.2.9", inet.NI_NAMEREQD), true],
  ["an abort", () => addresses.getaddrinfo("logs", 80, { signal: AbortSignal.abort() }), false],
  ["Node's EAI_AGAIN", () => Promise.reject({ code: "EAI_AGAIN", errno: -3001 }), false],
  ["an InetError", async () => inet.requireIP("x"), false],
  ["null", () => Promise.reject(null), false],
])("isNameInfoError tells %s", async (_, call, expected) => {
  await expect(call()).rejects.toSatisfy((error) => inet.isNameInfoError(error) === expected);
});

describe("the replacement for", () => {
  const [, table] = /## Functions that are not here\n([\s\S]*?)\n## /.exec(
    readFileSync(`${ROOT}docs/porting-from-c.md`, "utf8").replaceAll("\r", ""),
  );
  const rows = [...table.matchAll(/^\| (.*?) \| `(.*?)` \|/gm)].map(([, c, code]) => [
    c.replaceAll("`", ""),
    code,
  ]);
  // A Router Alert (RFC 2711) in a Hop-by-Hop header, after the cmsghdr of 64-bit Linux.
  const control = bytes("1800000000000000 29000000 36000000 0000050200010100");
  const options = [{ type: 5, data: bytes("0001") }];
  const address = inet.requireIP("2001:db8::1");
  const pktinfo = bytes("20010db8000000000000000000000001 01020000");

  const received = inet.buildControl([{ level: 41, type: inet.IPV6_PKTINFO, data: pktinfo }]);

  /** For each row: the variables that it uses, its value, and what it leaves in those variables. */
  const CASES = {
    "ntohl, ntohs": [{ packet: bytes("c0000201 0050") }, [0xc0000201, 80]],
    "htonl, htons": [
      { packet: new Uint8Array(6), value: 0xc0000201, port: 80 },
      undefined,
      { packet: bytes("c0000201 0050") },
    ],
    gethostbyname: [{ name: "logs" }, [{ canonname: "logs.example", address: bytes("c0000201") }]],
    getipnodebyname: [{ name: "logs" }, [{ address: bytes("00000000000000000000ffffc0000201") }]],
    "IN_CLASSA, IN_CLASSB, IN_CLASSC": [{ addr: 0xac100001 | 0 }, [false, true, false]],
    inet_net_pton: [{ text: "192.0.2.0/24" }, { address: bytes("c0000200"), prefix: 24 }],
    inet_net_ntop: [{ cidr: { address: bytes("0a000000"), prefix: 8 } }, "10.0.0.0/8"],
    getnetent: [
      { networks: "# names 1\nloopback\t127\n link-local 0xa9.254.0.0 zeroconf\n" },
      [
        ["loopback", 0x7f000000],
        ["link-local", 0xa9fe0000],
      ],
    ],
    "inet6_option_init, _append": [{ options }, control],
    "inet6_option_next, _find": [{ control: Uint8Array.of(...received, ...control) }, options],
    "Writing a struct in6_pktinfo": [{ address, ifindex: 513 }, pktinfo],
    "Reading one": [{ data: Uint8Array.of(0xff, ...pktinfo).subarray(1) }, [address, 513]],
  };

  test("each row has a case", () => expect(rows.map(([c]) => c)).toEqual(Object.keys(CASES)));

  test.each(rows)("%s", async (c, code) => {
    const [variables, value, after = variables] = CASES[c];
    const scope = { ...inet, getaddrinfo: addresses.getaddrinfo, ...variables };
    const evaluate = new Function(...Object.keys(scope), `return (async () => (${code}))()`);
    expect({ value: await evaluate(...Object.values(scope)) }).toMatchObject({ value });
    expect(variables).toMatchObject(after);
  });
});
