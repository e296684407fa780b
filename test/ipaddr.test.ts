import { cidrFirst, cidrLast, classifyIP, formatIP } from "@inet/all";
import ipaddr from "ipaddr.js";
import { expect, test } from "vitest";
import { seeded } from "./support/random";

const random = seeded(6890);
const blocks = [ipaddr.IPv4, ipaddr.IPv6].flatMap(({ prototype }) =>
  Object.values(prototype.SpecialRanges).flatMap((range) =>
    Array.isArray(range[0]) ? range : [range],
  ),
);

test.each(blocks.map(([address, prefix]) => `${address}/${prefix}`))(
  "what ipaddr.js blocks in %s is global only if IANA says so",
  (block) => {
    const [first, last] = [cidrFirst(block), cidrLast(block)];
    const between = () => random.bytes(first.length).map((byte, i) => first[i] | (byte & last[i]));
    for (const address of [first, last, ...Array.from({ length: 50 }, between)]) {
      // `process` reads a mapped address as IPv4, as we do.
      if (ipaddr.process(formatIP(address)).range() === "unicast") continue;
      const { global, kind, registry } = classifyIP(address);
      // IANA leaves 6to4 to the IPv4 address inside.
      const inner = kind === "6to4" && classifyIP(address.slice(2, 6));
      const isAllowed = inner ? inner.global : registry?.globallyReachable === true;
      expect(global && !isAllowed, formatIP(address)).toBe(false);
    }
  },
);
