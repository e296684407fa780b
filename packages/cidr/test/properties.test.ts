import { BlockList } from "node:net";
import * as inet from "@inet/cidr";
import { formatIP, mapIPv4 } from "@inet/presentation";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/random";
import { fewest, fromBig, holds, show, span, toBig } from "./model";

/** An address that shares a random number of leading bits with `base`. */
function near(random, base) {
  const bits = 8 * base.length;
  return fromBig(
    toBig(base) ^ (toBig(random.bytes(base.length)) >> BigInt(random(bits + 1))),
    bits,
  );
}

test.each([4, 16])("matching agrees with the model and net.BlockList (%i bytes)", (size) => {
  const random = seeded(size);
  const family = size === 4 ? "ipv4" : "ipv6";
  const verdicts = new Set();
  for (let round = 0; round < 120; round++) {
    const base = random.bytes(size);
    const list = Array.from({ length: random(40) }, () => ({
      address: near(random, base),
      prefix: random(8 * size + 1),
    }));
    const set = inet.createCidrSet([...list, ...list.map(show)]);
    const blockList = new BlockList();
    for (const { address, prefix } of list) blockList.addSubnet(formatIP(address), prefix, family);
    const edges = list.slice(0, 5).flatMap((cidr) => [inet.cidrFirst(cidr), inet.cidrLast(cidr)]);
    for (const address of [...edges, ...Array.from({ length: 20 }, () => near(random, base))]) {
      const holders = list.filter((cidr) => holds(cidr, address));
      const [longest] = holders.toSorted((a, b) => b.prefix - a.prefix);
      expect(list.filter((cidr) => inet.cidrContains(cidr, address))).toEqual(holders);
      expect(set.match(address)).toEqual(
        longest ? { ...longest, address: fromBig(span(longest).first, 8 * size) } : null,
      );
      expect(set.has(formatIP(address))).toBe(blockList.check(formatIP(address), family));
      verdicts.add(set.has(address));
    }
  }
  expect(verdicts.size).toBe(2);
});

test.each([4, 16])("bounds, masks and overlap agree with the model (%i bytes)", (size) => {
  const random = seeded(100 + size);
  const bits = 8 * size;
  for (let round = 0; round < 1000; round++) {
    const a = { address: random.bytes(size), prefix: random(bits + 1) };
    const b = { address: near(random, a.address), prefix: random(bits + 1) };
    const { first, last, size: count } = span(a);
    expect(
      [inet.cidrFirst(a), inet.maskIP(a.address, a.prefix), inet.cidrLast(a)].map(toBig),
    ).toEqual([first, first, last]);
    expect(inet.cidrSize(a)).toBe(count);
    expect(inet.cidrOverlaps(a, b)).toBe(first <= span(b).last && span(b).first <= last);
    expect(inet.parseCidr(inet.formatCidr(a))).toEqual(a);
    expect(
      inet.parseCidr(
        `${formatIP(a.address)}/${formatIP(fromBig(2n ** BigInt(bits) - count, bits))}`,
      ),
    ).toEqual(a);
  }
});

const linesOf = (list, format) =>
  String(Buffer.concat([...inet.formatCidrList(list, format)]))
    .split("\n")
    .slice(0, -1);

test.each([
  "0.0.0.0/26",
  "255.255.255.192/26",
  "2001:db8::ffff:ffff:ffff:ffc0/122",
  "ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffc0/122",
])("list arithmetic inside %s", (text) => {
  const random = seeded(7);
  const block = inet.parseCidr(text);
  const { bits, first } = span(block);
  const member = () => fromBig(first + BigInt(random(64)), bits);
  const list = () =>
    Array.from({ length: random(10) }, () => ({ address: member(), prefix: bits - random(5) }));
  const within = (cidrs) => (address) => cidrs.some((cidr) => holds(cidr, address));
  for (let round = 0; round < 50; round++) {
    const [a, b] = [list(), list()];
    expect(inet.mergeCidrs(a).map(show)).toEqual(fewest(block, within(a)));
    expect(inet.subtractCidrs(a, b).map(show)).toEqual(
      fewest(block, (x) => within(a)(x) && !within(b)(x)),
    );
    const isShared = (x) => within(a)(x) && within(b)(x);
    expect(inet.intersectCidrs(a, b).map(show)).toEqual(fewest(block, isShared));

    const c = list();
    const [own, second, third] = [a, b, c].map((cidrs) => inet.createCidrList(cidrs));
    const as = (form) => linesOf(own, { as: form, within: second, excluded: third });
    const isKept = (x) => isShared(x) && !within(c)(x);
    const texts = Array.from({ length: 64 }, (_, i) => fromBig(first + BigInt(i), bits)).map((x) =>
      isKept(x) ? formatIP(x) : "",
    );
    const runs = texts
      .join(" ")
      .split(/ {2,}/)
      .map((run) => run.trim().split(" "))
      .filter(([text]) => text);
    expect(as("prefixes")).toEqual(fewest(block, isKept));
    expect(as("ranges")).toEqual(runs.map((run) => `${run[0]}-${run.at(-1)}`));
    expect(as("addresses")).toEqual(runs.flat());
    expect(as("count")).toEqual([`${runs.flat().length}`]);

    const [low, high] = [member(), member()].sort(Buffer.compare);
    const range = fewest(block, (x) => toBig(low) <= toBig(x) && toBig(x) <= toBig(high));
    expect(inet.rangeToCidrs(low, high).map(show)).toEqual(range);
    const ranged = inet.createCidrList();
    ranged.addRangeAt(Uint8Array.of(0, ...mapIPv4(high), ...mapIPv4(low)), 17, 1);
    expect(linesOf(ranged)).toEqual(range);
    expect(ranged.size).toEqual(range.length);
  }
});

test.each([
  [4, 300_000, 2 ** 32],
  [4, 3000, 2 ** 14],
  [16, 110_000, 2 ** 32],
  [16, 5000, 4],
])(
  "a long list is sorted and indexed (%i bytes, %i hosts, words below %i)",
  (size, count, limit) => {
    const random = seeded(count);
    const hosts = Buffer.alloc(size * count);
    // All hosts are even, so none has a neighbour to be merged with.
    for (let at = 0; at < hosts.length; at += 4)
      hosts.writeUInt32BE(2 * random((at + 4) % size ? limit / 2 : Math.max(limit / 2, 500)), at);
    const addresses = Array.from({ length: count }, (_, i) =>
      hosts.subarray(size * i, size * i + size),
    );
    const list = inet.createCidrList(addresses.map((address) => ({ address, prefix: 8 * size })));
    const expected = [...new Set(addresses.map((address) => address.toString("hex")))].sort();
    const merged = Array.from(list.merged(), ({ address }) => Buffer.from(address).toString("hex"));
    expect(merged.join()).toBe(expected.join());
    const set = list.toSet();
    const isWrong = (address) =>
      !set.hasAt(mapIPv4(address), 0) ||
      set.has(Uint8Array.from(address).with(-1, address.at(-1) + 1));
    expect(addresses.slice(0, 5000).filter(isWrong)).toEqual([]);
  },
);
