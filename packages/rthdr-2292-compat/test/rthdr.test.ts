import * as linux from "@inet/rthdr-2292-compat";
import { expect, test } from "vitest";
import { bytes, expectInetError, hex } from "../../../test/support/bytes";
import { buildCmsg } from "../../../test/support/headers";
import { seeded } from "../../../test/support/random";

const [I1, I2, I3] = ["11", "22", "33"].map((byte) => byte.repeat(16));
const ROUTE = [I1, I2, I3].map(bytes);
const sample = (flags = [0, 0, 0, 0]) => buildCmsg(linux, ROUTE, flags);

test("the example of RFC 2292, section 8.9, which has a 12-byte cmsghdr", () => {
  const api = linux.rthdrFor("linux32");
  expect(api.inet6_rthdr_space(0, 3)).toBe(68);
  const cmsg = api.inet6_rthdr_init(new Uint8Array(68), linux.IPV6_RTHDR_TYPE_0);
  const steps = [[cmsg[0], api.inet6_rthdr_segments(cmsg)]];
  for (const [i, flag] of [0, 1, 1].entries()) {
    expect(api.inet6_rthdr_add(cmsg, ROUTE[i], flag)).toBe(0);
    steps.push([cmsg[0], api.inet6_rthdr_segments(cmsg)]);
  }
  expect(api.inet6_rthdr_lasthop(cmsg, linux.IPV6_RTHDR_LOOSE)).toBe(0);
  expect(steps.join(" ")).toBe("20,0 36,1 52,2 68,3");
  expect(hex(cmsg)).toBe(`4400000029000000390000000006000300600000${I1}${I2}${I3}`);
});

test.each([
  ["linux", "4800000000000000 29000000 39000000", 5],
  ["linux32", "44000000 29000000 39000000", 5],
  ["darwin", "44000000 29000000 18000000", 51],
  ["freebsd", "48000000 29000000 33000000 00000000", 24],
  ["netbsd", "48000000 29000000 33000000 00000000", 24],
  ["openbsd", "48000000 29000000 33000000 00000000", 24],
  ["sunos", "44000000 29000000 10000000", 16],
])("KAME's message of 1999, with the cmsghdr of %s", (platform, head, otherType) => {
  const api = linux.rthdrFor(platform);
  const cmsg = buildCmsg(api, ROUTE, [1, 0, 1, 1]);
  expect(cmsg).toEqual(bytes(`${head}0006000300b00000${I1}${I2}${I3}`));
  expect(api.inet6_rthdr_reverse(cmsg, cmsg)).toBe(0);
  expect(cmsg).toEqual(bytes(`${head}0006000300d00000${I3}${I2}${I1}`));
  expect(api.fromRfc3542(api.toRfc3542(cmsg, { dropStrict: true }))).toEqual(
    bytes(`${head}0006000300000000${I3}${I2}${I1}`),
  );
  cmsg[platform === "linux" ? 12 : 8] = otherType;
  expect(hex(api.inet6_rthdr_getaddr(cmsg, 1))).toEqual(I3);
  expect(api.inet6_rthdr_getflags(cmsg, 2)).toBe(0);
});

test("a received message has no segments left, and is read by its length", () => {
  const cmsg = sample([1, 0, 1, 1]);
  cmsg[19] = 0;
  const indexes = [-1, 0, 1, 2, 3, 4];
  expect(indexes.map((i) => hex(linux.inet6_rthdr_getaddr(cmsg, i)))).toEqual([
    null,
    null,
    I1,
    I2,
    I3,
    null,
  ]);
  expect(indexes.map((i) => linux.inet6_rthdr_getflags(cmsg, i))).toEqual([-1, 1, 0, 1, 1, -1]);
});

test("23 addresses are the most, and flags can be cleared", () => {
  expect([0, 1, 23, 24].map((n) => linux.inet6_rthdr_space(0, n))).toEqual([0, 40, 392, 0]);
  const full = buildCmsg(linux, Array(23).fill(ROUTE[0]), [...Array(23).fill(0), 1]);
  expect(hex(full.subarray(16, 24))).toBe("002e001700000001");
  const roomy = Uint8Array.of(...full, ...ROUTE[0]).fill(0, 19, 20);
  expect(linux.inet6_rthdr_add(roomy, ROUTE[0], 0)).toBe(-1);
  expect(linux.inet6_rthdr_lasthop(full, 0)).toBe(0);
  expect(full[23]).toBe(0);
});

test("a call that fails writes nothing", () => {
  const cmsg = sample();
  expect(linux.inet6_rthdr_init(cmsg, 2)).toBe(null);
  expect(linux.inet6_rthdr_init(cmsg.subarray(0, 23), 0)).toBe(null);
  expect(linux.inet6_rthdr_add(cmsg, ROUTE[0], 1)).toEqual(-1);
  expect(linux.inet6_rthdr_lasthop(cmsg, 2)).toEqual(-1);
  expect(linux.inet6_rthdr_reverse(cmsg, cmsg.subarray(1))).toBe(-1);
  expect(cmsg).toEqual(sample());
});

test("reversing turns the addresses and all flags around, and twice gives the original", () => {
  const random = seeded(2292);
  for (let count = 1; count <= 23; count++) {
    const addresses = Array.from({ length: count }, () => random.bytes(16));
    const flags = Array.from({ length: count + 1 }, () => random(2));
    const cmsg = buildCmsg(linux, addresses, flags);
    const back = new Uint8Array(cmsg.length);
    linux.inet6_rthdr_reverse(cmsg, back);
    expect(back).toEqual(buildCmsg(linux, addresses.toReversed(), flags.toReversed()));
    linux.inet6_rthdr_reverse(back, back);
    expect(back).toEqual(cmsg);
  }
});

test.each([
  [0, 56, "BAD_LENGTH"],
  [0, 88, "TRUNCATED"],
  [4, 1, "TRUNCATED"],
  [8, 1, "BAD_TYPE"],
  [12, 54, "BAD_TYPE"],
  [18, 2, "BAD_TYPE"],
  [19, 4, "BAD_SEGMENTS_LEFT"],
])("byte %i set to %i is %s", (index, value, code) => {
  const cmsg = sample().with(index, value);
  expect(linux.inet6_rthdr_segments(cmsg)).toBe(-1);
  expectInetError(() => linux.toRfc3542(cmsg), code);
});

test("conversion keeps strict hops from being lost or made up", () => {
  expectInetError(() => linux.toRfc3542(sample([0, 0, 0, 1])), "STRICT_HOP", 21);
  expect(linux.fromRfc3542(bytes(`00060003ffffffff${I1}${I2}${I3}`))).toEqual(sample());
  expectInetError(() => linux.fromRfc3542(bytes("0030".padEnd(784, "0"))), "BAD_LENGTH", 1);
  expectInetError(() => linux.rthdrFor("win32"), "BAD_PLATFORM");
});
