import { classifyIP, isGlobalIP, requireCidr } from "@inet/cidr";
import { formatIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/random";
import { GLOBAL, NOT_GLOBAL } from "../src/classify/global";
import { REGISTRY, UNLISTED } from "../src/classify/registry";
import { fromBig, span } from "./model";

const random = seeded(8190);

// Either answer can only change at the edge of a block in one of the two tables.
const BLOCKS = [
  ...[...REGISTRY, ...UNLISTED].map(([block]) => block),
  ...`${GLOBAL} ${NOT_GLOBAL} ::ffff:0:0/96`.split(" "),
];

/** An IPv4 address, and the mapped, NAT64 and 6to4 addresses around it. */
const disguised = (value) => [
  fromBig(value, 32),
  ...[(0xffffn << 32n) | value, (0x64ff9bn << 96n) | value, (0x2002n << 112n) | (value << 80n)].map(
    (outer) => fromBig(outer, 128),
  ),
];

test.each([...new Set(BLOCKS)])("isGlobalIP agrees with classifyIP in and around %s", (block) => {
  const { bits, size, first, last } = span(requireCidr(block));
  const inside = Array.from(
    { length: 20 },
    () => first + (size * BigInt(random(2 ** 30))) / 2n ** 30n,
  );
  const addresses = [first - 1n, first, last, last + 1n, ...inside]
    .map((value) => BigInt.asUintN(bits, value))
    .flatMap((value) => (bits === 32 ? disguised(value) : [fromBig(value, bits)]));
  const differing = addresses.filter(
    (address) => isGlobalIP(address) !== classifyIP(address).global,
  );
  expect(differing.map(formatIP)).toEqual([]);
});
