import { decodeSockaddr, encodeSockaddr, getnameinfoSync, reverseName } from "@inet/nameinfo";
import { expect, test } from "vitest";
import { bytes, disguises, expectInetError, hex } from "../../../test/support/bytes";

const V6 = "fe800000000000000000000000000001";

// The tests of @inet/bytes have the other layouts.
test.each([
  [undefined, "0200", "0a00"],
  ["darwin", "1002", "1c1e"],
])("socket addresses of %s", (platform, start4, start6) => {
  const cases = [
    [
      { address: bytes("c0000201"), port: 443 },
      `${start4}01bbc00002010000000000000000`,
      "192.0.2.1",
    ],
    [
      { address: bytes(V6), port: 443, scopeId: 0x80000102 },
      `${start6}01bb00000000${V6}02010080`,
      "fe80::1%2147483906",
    ],
  ];
  for (const [sa, raw, host] of cases) {
    expect(hex(encodeSockaddr(sa, { platform }))).toBe(raw);
    for (const view of disguises(bytes(`${raw}ff`)))
      expect(decodeSockaddr(view, { platform })).toEqual(sa);
    expect(getnameinfoSync(bytes(raw), 3, { platform })).toMatchObject({ host, service: "443" });
    for (let length = 0; length < raw.length / 2; length++) {
      expectInetError(
        () => decodeSockaddr(bytes(raw).subarray(0, length), { platform }),
        "TRUNCATED",
      );
    }
  }
});

test("what cannot be encoded or decoded", () => {
  expectInetError(() => encodeSockaddr({ address: "fe80::1%no-such-interface" }), "BAD_ZONE");
  expectInetError(
    () => encodeSockaddr({ address: "::1" }, { platform: "toString" }),
    "BAD_PLATFORM",
  );
  expectInetError(() => decodeSockaddr(new Uint8Array(28)), "BAD_FAMILY", 0);
});

test("reverse names, from RFC 1035 and RFC 3596", () => {
  expect(["10.2.0.52", "4321:0:1:2:3:4:567:89ab"].map(reverseName)).toEqual([
    "52.0.2.10.in-addr.arpa",
    "b.a.9.8.7.6.5.0.4.0.0.0.3.0.0.0.2.0.0.0.1.0.0.0.0.0.0.0.1.2.3.4.ip6.arpa",
  ]);
  expect(reverseName("::1")).toBe(`1.${"0.".repeat(31)}ip6.arpa`);
});
