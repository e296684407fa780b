import { buildOptions, routerAlertOption, rplOption } from "@inet/ip6-opt";
import { IPPROTO_HOPOPTS, IPPROTO_ROUTING } from "@inet/ip6-packet";
import { buildRouting } from "@inet/ip6-rth";
import { headline } from "../support/chart.js";
import { random } from "../support/inputs.js";
import { target } from "../support/measure.js";
import { inet, raceCommands, writeInput } from "../support/process.js";

const BLOCK = 10_000;
const UDP = 17;

function address(): Uint8Array {
  return Uint8Array.of(
    0x20,
    1,
    0x0d,
    0xb8,
    0,
    random(256),
    ...new Uint8Array(8),
    random(16),
    random(256),
  );
}

/** Each kind of packet: its first protocol, and its extension header. */
const CHAINS: [number, Uint8Array][] = [
  [UDP, new Uint8Array(0)],
  [IPPROTO_HOPOPTS, buildOptions([routerAlertOption(0)], { nextHeader: UDP })],
  [
    IPPROTO_HOPOPTS,
    buildOptions([rplOption({ type: 0x63, instance: 1, senderRank: 256 })], { nextHeader: UDP }),
  ],
  [IPPROTO_ROUTING, buildRouting({ type: 4, path: [address(), address()], nextHeader: UDP })],
];

/** A pcap record: Ethernet, IPv6, perhaps an extension header, and UDP with 32 bytes. */
function record(): Buffer {
  const [protocol, header] = CHAINS[random(CHAINS.length)];
  const start = Buffer.alloc(16 + 14 + 8);
  const udp = Buffer.concat([Buffer.from("9c409c4100280000", "hex")], 40);
  const whole = Buffer.concat([start, address(), address(), header, udp]);
  for (const at of [8, 12]) whole.writeUInt32LE(whole.length - 16, at);
  whole.set([0x86, 0xdd, 0x60, 0, 0, 0, 0, header.length + udp.length, protocol, 64], 28);
  return whole;
}

const fileHeader: Buffer = Buffer.from("d4c3b2a10200040000000000000000000000040001000000", "hex");
const block: Buffer = Buffer.concat(Array.from({ length: BLOCK }, record));
const [small, large] = [250_000, 1e6].map((count) =>
  writeInput(`${count}.pcap`, [fileHeader, ...Array(count / BLOCK).fill(block)]),
);

const { ours, quarter, tcpdump } = raceCommands("inet header read, a million packets", {
  ours: inet("header", "read", large),
  quarter: inet("header", "read", small),
  json: inet("header", "read", "--json", large),
  tcpdump: ["tcpdump", "-n", "-r", large],
});
const { tshark } = raceCommands(
  "tshark on the same file",
  { tshark: ["tshark", "-n", "-r", large] },
  1,
);
target(
  "header read, times tcpdump",
  headline("inet header read", "tcpdump", tcpdump.seconds / ours.seconds),
  ">=",
  2.5,
);
target("header read, times tshark", tshark.seconds / ours.seconds, ">=", 10);
target("memory for four times the input", ours.megabytes / quarter.megabytes, "<=", 1.25);
