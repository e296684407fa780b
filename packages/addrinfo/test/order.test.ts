import { formatIP, parseIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { inOrder } from "../src/order";

// Each row is destinations in the right order, each with its source. The first seven are the examples
// of RFC 6724, section 10.2, that need no deprecated or home address.
test.each([
  "2001:db8:1::1 2001:db8:1::2, 198.51.100.121 169.254.13.78",
  "198.51.100.121 198.51.100.117, 2001:db8:1::1 fe80::1",
  "2001:db8:1::1 2001:db8:1::2, 10.1.2.3 10.1.2.4",
  "fe80::1 fe80::2, 2001:db8:1::1 2001:db8:1::2",
  "2001:db8:1::1 2001:db8:1::2, 2001:db8:3ffe::1 2001:db8:3f44::2",
  "2002:c633:6401::1 2002:c633:6401::2, 2001:db8:1::1 2002:c633:6401::2",
  "2001:db8:1::1 2001:db8:1::2, 2002:c633:6401::1 2002:c633:6401::2",
  "192.0.2.1 198.51.100.1, 2001:db8::1",
  "192.0.2.1 198.51.100.1, 2001:db8::1 fd00::2",
  "192.0.2.1 198.51.100.1, fd00::1 fd00::2",
  "198.51.100.9 198.51.100.1, 198.51.101.1 198.51.100.1",
  "::1, ff02::1, ff05::1, 2001:db8::1, 127.0.0.1, ::ffff:192.0.2.1, 2002::1, 2001::1, fd00::1, fec0::1, 3ffe::1",
  "169.254.0.1, 169.253.0.1",
  "fd00::1, ::2",
])("%s", async (row) => {
  const pairs = row.split(", ").map((pair) => pair.split(" "));
  const sources = new Map(pairs);
  const routeTo = (address) => {
    const source = parseIP(sources.get(formatIP(address)));
    return source && { source, prefix: source.length === 4 ? 24 : 64 };
  };
  const sorted = await inOrder(
    pairs.toReversed().map(([text]) => ({ address: parseIP(text) })),
    { routeTo },
  );
  expect(sorted.flat().map(({ address }) => formatIP(address))).toEqual(
    pairs.map(([text]) => text),
  );
});

test("off the own subnet, IPv4 keeps the order of DNS", async () => {
  const addresses = ["203.0.113.1", "198.51.101.1", "192.0.2.1"].map((text) => ({
    address: parseIP(text),
  }));
  expect(
    await inOrder(addresses, { routeTo: () => ({ source: parseIP("198.51.100.1"), prefix: 24 }) }),
  ).toEqual([addresses]);
});
