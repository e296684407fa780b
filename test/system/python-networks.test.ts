import * as inet from "@inet/all";
import { expect, test } from "vitest";
import { fromBig, show } from "../../packages/cidr/test/model";
import { ROOT, succeed } from "../support/cli";
import { command, describeWith } from "../support/needs";
import { seeded } from "../support/random";

const { formatIP } = inet;
const random = seeded(3021);
const below = (bits) => BigInt.asUintN(bits, inet.ipToBigInt(random.bytes(16)));

/** Addresses of one family that are close together, often at either end of the address space. */
function neighbourhood() {
  const bits = random.pick([32, 128]);
  const middle = random.pick([0n, 2n ** BigInt(bits) - 1n, below(bits), below(bits)]);
  const value = () => middle ^ below(random.pick([0, 1, 2, 9, 20, 32]));
  const length = () => random.pick([0, 1, bits - 2, bits - 1, bits, random(bits), random(bits)]);
  const address = () => formatIP(fromBig(value(), bits));
  const network = (prefix = length()) => {
    const hostBits = BigInt(random(2) * (bits - prefix));
    return `${formatIP(fromBig((value() >> hostBits) << hostBits, bits))}/${prefix}`;
  };
  return { bits, length, address, network };
}

const oneNetwork = ({ network }) => [network()];
const sometimesApart = (near) => (random(8) ? near : neighbourhood());
const transition = () => [
  random
    .pick(["2002:@::1", "2001:0:1:2:3:4:@", "::ffff:@", "2001:1::@", "2003:@::"])
    .replace("@", `${random(65536).toString(16)}:${random(65536).toString(16)}`),
];

function firstOf(items, count) {
  const first = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}

/** For each function: its arguments, and its answer as text. */
const CALLS = {
  parseNetwork: [
    oneNetwork,
    (text) => (inet.parseNetwork(text) ? show(inet.parseNetwork(text)) : null),
  ],
  normalizeCidr: [oneNetwork, inet.normalizeCidr],
  cidrMask: [oneNetwork, (text) => formatIP(inet.cidrMask(text))],
  cidrWildcard: [oneNetwork, (text) => formatIP(inet.cidrWildcard(text))],
  cidrHosts: [
    oneNetwork,
    (text) => {
      const { first, last, count } = inet.cidrHosts(text);
      return [formatIP(first), formatIP(last), `${count}`];
    },
  ],
  splitCidr: [
    ({ network, length, bits }) => {
      // Python does not check the new length of a single address.
      const prefix = Math.min(length(), bits - 1);
      return [network(prefix), random(2) ? length() : prefix + random(7)];
    },
    (text, prefix) => firstOf(inet.splitCidr(text, prefix), 40).map(show),
  ],
  compareCidr: [(near) => [near.network(), sometimesApart(near).network()], inet.compareCidr],
  coveringCidr: [
    (near) => Array.from({ length: 1 + random(3) }, () => near.network()),
    (...texts) => show(inet.coveringCidr(texts)),
  ],
  parseRange: [
    (near) => [near.address(), sometimesApart(near).address()],
    (first, last) => inet.parseRange(`${first}-${last}`)?.map(show) ?? null,
  ],
  addIP: [
    ({ address, bits }) => [
      address(),
      `${random.pick([1n, -1n]) * below(random.pick([1, 9, 33, bits]))}`,
    ],
    (text, count) => {
      const isSafe = Number.isSafeInteger(Number(count));
      return formatIP(inet.addIP(text, isSafe && random(2) ? Number(count) : BigInt(count)));
    },
  ],
  normalizeIP: [
    ({ address }) =>
      random(2) ? transition() : [inet.expandIPv6(inet.mapIPv4(address())).toUpperCase()],
    inet.normalizeIP,
  ],
  embeddedIPv4: [transition, (text) => inet.embeddedIPv4(text)?.join(".") ?? null],
};

describeWith([command("python3")], "generated networks, against Python's ipaddress", () => {
  test.each(Object.entries(CALLS))("%s", async (ask, [generate, call]) => {
    const cases = Array.from({ length: 1000 }, () => generate(neighbourhood()));
    const input = JSON.stringify({ ask, cases });
    const python = JSON.parse(
      await succeed("python3", [`${ROOT}test/system/programs/networks.py`], { input }),
    );
    expect(python.filter((answer) => answer !== null).length).toBeGreaterThan(400);
    cases.forEach((args, i) => {
      let ours = null;
      try {
        ours = call(...args);
      } catch (error) {
        if (!inet.isInetError(error)) throw error;
      }
      expect(ours, args.join(" ")).toEqual(python[i]);
    });
  });
});
