import * as ni from "@inet/nameinfo";
import { expect, test } from "vitest";
import { failure } from "../../../test/support/bytes";
import { describeWith, ipv6Linux } from "../../../test/support/needs";
import { hostOf, offline } from "./setup";

const { NI_NAMEREQD, NI_NOFQDN, NI_NUMERICHOST, NI_NUMERICSERV } = ni;
const numeric = (sa, options) => () => offline().getnameinfoSync(sa, NI_NUMERICHOST, options);

test.each([
  [
    "a missing address",
    () => ni.encodeSockaddr(),
    "BAD_ADDRESS: address must be text, or a Uint8Array",
  ],
  [
    "a leading zero",
    () => ni.encodeSockaddr({ address: "1.2.3.04" }),
    "BAD_ADDRESS: 04 has a leading zero",
  ],
  [
    "port 65536",
    () => ni.encodeSockaddr({ address: "::1", port: 65536 }),
    "BAD_PORT: port must be a number from 0 to 65535",
  ],
  [
    "a negative scopeId",
    () => ni.encodeSockaddr({ address: "::1", scopeId: -1 }),
    "BAD_ZONE: scopeId must be an unsigned 32-bit integer",
  ],
  [
    "two different zones",
    () => ni.encodeSockaddr({ address: "::1%a", zone: "b" }),
    "BAD_ZONE: conflicting zones",
  ],
  [
    "an unknown interface",
    () => ni.encodeSockaddr({ address: "::1%absent" }),
    "BAD_ZONE: no interface is named absent",
  ],
  ["a leading zero in an endpoint", numeric("1.2.3.04:80"), /^EAI_FAMILY: .*leading zero/],
  ["a negative hostlen", numeric("::1", { hostlen: -1 }), "hostlen and servlen must be integers"],
  [
    "two lengths of 0",
    numeric("::1", { hostlen: 0, servlen: 0 }),
    "hostlen and servlen are both 0",
  ],
  ["a short hostlen", numeric("::1", { hostlen: 3 }), "hostlen is 3, but must be 4"],
  ["a short servlen", numeric("[::1]:80", { servlen: 4 }), "servlen is 4, but must be 5"],
  [
    "conflicting flags",
    () => offline().getnameinfoSync("::1", NI_NUMERICHOST | NI_NAMEREQD),
    "NI_NUMERICHOST cannot be combined",
  ],
  [
    "a port passed as flags",
    () => offline().getnameinfoSync("::1", 80),
    "80 is not a combination of the NI_ flags",
  ],
  [
    "an unknown platform",
    () => offline().getnameinfoSync(new Uint8Array(16), 1, "macos"),
    /^(?!.*bare address).*linux/,
  ],
  [
    "a synchronous lookup",
    () => offline().getnameinfoSync("::1"),
    "getnameinfoSync needs NI_NUMERICHOST",
  ],
])("the error for %s names its cause", (_, action, cause) =>
  expect(failure(action)).toMatch(cause),
);

// `new URL` takes each of these hosts for 127.0.0.1 or another address.
test.each(["127.0x0.0x.0x01", "127.0xabc", "127.000.001"])(
  "the name %s is skipped",
  async (name) => {
    expect(new URL(`http://${name}`).hostname).toMatch(/^127(\.\d+){3}$/);
    expect(await hostOf(offline({ reverseLookup: () => [name, "ok.test"] }), "192.0.2.1")).toBe(
      "ok.test",
    );
  },
);

test("a local domain may have dots around it", async () => {
  const resolver = offline({ domain: ".corp.test.", hosts: "192.0.2.1 web.corp.test" });
  expect(await hostOf(resolver, "192.0.2.1", NI_NOFQDN)).toBe("web");
});

test("verify tries ten names, and no more", async () => {
  const withRightName = (place) =>
    offline({
      reverseLookup: () => Array.from({ length: 11 }, (_, i) => `name${i}.test`),
      forwardLookup: (name) => (name === `name${place}.test` ? ["192.0.2.1"] : []),
    });
  const hosts = [9, 10].map((place) =>
    hostOf(withRightName(place), "192.0.2.1", 0, { verify: true }),
  );
  expect(await Promise.all(hosts)).toEqual(["name9.test", "192.0.2.1"]);
});

test("the plain functions work without a resolver of one's own", async () => {
  expect(await ni.getnameinfo("[::1]:80", NI_NUMERICHOST | NI_NUMERICSERV)).toMatchObject({
    host: "::1",
    service: "80",
  });
  expect(await ni.gethostbyaddr("no address")).toBe(null);
  expect(ni.getservbyport(-1)).toBe(null);
});

describeWith([ipv6Linux], "on Linux", () => {
  test("loopback is the first interface", () => {
    expect(ni.if_nametoindex("lo")).toBe(1);
    expect(ni.if_indextoname(1)).toBe("lo");
    expect(ni.if_nametoindex("absent")).toBe(0);
    expect(ni.if_nametoindex(["lo"])).toBe(0);
    expect(ni.if_indextoname(0)).toBe(null);
  });
});
