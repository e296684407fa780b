import { buildOptions } from "@inet/ip6-opt";
import { buildRouting } from "@inet/ip6-rth";
import { parseIP } from "@inet/presentation";
import { randomOptions, randomRouting } from "./headers";

export const [HOP_BY_HOP, UDP, ROUTING, FRAGMENT, AH, NOTHING, DESTINATION] = [
  0, 17, 43, 44, 51, 59, 60,
];

/** An IPv6 packet of `[protocol, bytes]` pairs. The last is the payload, and the others are chained. */
export function makePacket(parts, fields = {}) {
  const { first = 0x60000000, hopLimit = 64, source = "fd00::9", destination = "fd00::1" } = fields;
  const bodies = parts.map(([, bytes]) => Buffer.from(bytes));
  for (let i = 1; i < parts.length; i++) bodies[i - 1][0] = parts[i][0];
  const addresses = [source, destination].map((one) => (one.buffer ? one : parseIP(one)));
  const packet = Buffer.concat([Buffer.alloc(8), ...addresses, ...bodies]);
  packet.writeUInt32BE(first);
  packet.writeUInt16BE(fields.length ?? packet.length - 40, 4);
  packet.set([parts[0][0], hopLimit], 6);
  return packet;
}

export function fragmentHeader(offset, more, id) {
  const header = Buffer.alloc(8);
  header.writeUInt16BE(offset | Number(more), 2);
  header.writeUInt32BE(id, 4);
  return header;
}

/** A packet with any chain that RFC 8200 allows, and options that no tool knows. */
export function randomPacket(random) {
  const route = randomRouting(random);
  const options = () =>
    buildOptions(randomOptions(random).map((option) => ({ ...option, type: 0x1e })));
  const units = 1 + 2 * random(4);
  const chain = [
    [HOP_BY_HOP, options()],
    [DESTINATION, options()],
    [ROUTING, buildRouting(route)],
    [FRAGMENT, fragmentHeader(8 * random(2) * random(8000), random(2), random(2 ** 32))],
    [AH, [0, units, 0, 0, ...random.bytes(4 + 4 * units)]],
    [DESTINATION, options()],
  ].filter(() => random(2));
  return makePacket(
    [
      ...chain,
      random.pick([
        [NOTHING, []],
        [200, random.bytes(random(40))],
      ]),
    ],
    {
      first: 0x60000000 + random(2 ** 28),
      hopLimit: random(256),
      source: Uint8Array.of(0xfd, ...random.bytes(15)),
      destination: route.destination,
    },
  );
}
