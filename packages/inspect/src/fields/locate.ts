// Pasted bytes do not say which link they are from: `tshark -x` and `tcpdump -xx` print its header too.
import { readUint16 } from "@inet/bytes";
import { judgePacket } from "../damage.js";
import { type CapturedPacket, findPackets } from "../layers/find.js";
import { type End, Link } from "../layers/numbers.js";

const LINKS: [link: Link, name: string][] = [
  [Link.Ethernet, "an Ethernet frame"],
  [Link.LinuxCooked, "a Linux cooked frame"],
  [Link.LinuxCooked2, "a Linux cooked frame"],
  [Link.BsdLoopback, "a loopback frame"],
  [Link.Raw, ""],
];

/** A dump often has only the start of a packet, so a short payload is no damage. */
const PASTING = "";

/** Any two bytes make some EtherType or length, so only those that we know show a frame. */
function isKnown({ holds, unread }: End): boolean {
  return unread
    ? holds.endsWith(")") || holds === "a cut IPv4 header"
    : holds !== "LLC" && holds !== "IPv6";
}

/** A MAC address may start with a 6 too, so it takes a fitting length to show that this is no IPv6 header. */
function isIPv4InEthernet(input: Uint8Array): boolean {
  if (input.length < 34 || readUint16(input, 12) !== 0x0800 || input[14] >> 4 !== 4) return false;
  return Math.max(60, 14 + readUint16(input, 16)) === Math.max(60, input.length);
}

/** Whether the bytes are an IPv6 packet of just the length that it claims. */
export function isWhole({ bytes, packet }: CapturedPacket): boolean {
  return packet !== undefined && 40 + readUint16(bytes, 4) === bytes.length;
}

/** The outermost IPv6 packet of the input; or, at its start, an `error` that says what it is instead. */
export function locatePacket(input: Uint8Array): CapturedPacket {
  const bare = { bytes: input, ...judgePacket(input, PASTING) };
  if (isWhole(bare)) return bare;
  const readings = LINKS.map(([link, name]) => ({ name, ...findPackets(link, input, true) }));
  const found = readings.flatMap(({ parsed: [first] }) =>
    first?.bytes[0] >> 4 === 6 ? first : [],
  );
  const best =
    found.find(isWhole) ?? found.find(({ bytes }) => bytes.byteOffset > input.byteOffset);
  if (best) return { bytes: best.bytes, ...judgePacket(best.bytes, PASTING) };
  const isFrame = bare.error?.offset === 0 || isIPv4InEthernet(input);
  const other = isFrame && readings.find(({ name, end }) => name && isKnown(end));
  if (!other) return bare;
  const message = `this is ${other.name} that holds ${other.end.holds}, not IPv6`;
  return { bytes: input, error: { code: "BAD_TYPE", message, offset: 0 } };
}
