import { BlockList } from "node:net";
import * as inet from "@inet/cidr";
import { formatIP } from "@inet/presentation";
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

test.each(["0.0.0.0/26", "255.255.255.192/26", "2001:db8::/122"])(
  "list arithmetic inside %s",
  (text) => {
    const random = seeded(7);
    const block = inet.parseCidr(text);
    const { bits, first } = span(block);
    const member = () => fromBig(first + BigInt(random(64)), bits);
    const list = () =>
      Array.from({ length: random(10) }, () => ({ address: member(), prefix: bits - random(5) }));
    const within = (cidrs) => (address) => cidrs.some((cidr) => holds(cidr, address));
    for (let round = 0; round < 100; round++) {
      const [a, b] = [list(), list()];
      expect(inet.mergeCidrs(a).map(show)).toEqual(fewest(block, within(a)));
      expect(inet.subtractCidrs(a, b).map(show)).toEqual(
        fewest(block, (x) => within(a)(x) && !within(b)(x)),
      );
      const [low, high] = [member(), member()].sort(Buffer.compare);
      expect(inet.rangeToCidrs(low, high).map(show)).toEqual(
        fewest(block, (x) => toBig(low) <= toBig(x) && toBig(x) <= toBig(high)),
      );
    }
  },
);
