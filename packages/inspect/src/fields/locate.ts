// Pasted bytes do not say which link they are from: `tshark -x` and `tcpdump -xx` print its header too.
import { readUint16 } from "@inet/bytes";
import { judgePacket } from "../damage.js";
import { type CapturedPacket, findPackets } from "../layers/find.js";
import { type End, Link } from "../layers/numbers.js";

/** The links that are tried. Those with a name can be recognised even when they carry no IPv6. */
const LINKS: [link: Link, name?: string][] = [
  [Link.Ethernet, "an Ethernet frame"],
  [Link.LinuxCooked, "a Linux cooked frame"],
  [Link.LinuxCooked2, "a Linux cooked frame"],
  [Link.BsdLoopback, "a loopback frame"],
  [Link.Raw],
  [Link.Ppp],
  [Link.Radiotap],
  [Link.Wifi],
];

/** A dump often has only the start of a packet, so a short payload is not damage. */
const judgePasted = (bytes: Uint8Array): CapturedPacket => ({ bytes, ...judgePacket(bytes, "") });

/** Whether a search ended at something that has a name. Any two bytes make some EtherType or length, so others prove no frame. */
function isKnown({ holds, unread }: End): boolean {
  return unread
    ? holds.endsWith(")") || holds === "a cut IPv4 header"
    : holds !== "LLC" && holds !== "IPv6";
}

/** Whether the type or the length field of Ethernet is borne out by the size of the input. */
function fitsEthernet(input: Uint8Array): boolean {
  if (input.length < 34) return false;
  const type = readUint16(input, 12);
  const length = type === 0x0800 ? readUint16(input, 16) : type;
  return (
    length > 0 &&
    (type === 0x0800 || type <= 1500) &&
    Math.max(60, 14 + length) === Math.max(60, input.length)
  );
}

/** Whether an address is global, local or multicast, or starts with zeros. */
function isUsual([first, second]: Uint8Array): boolean {
  return first >> 5 === 1 || first >= 0xfc || (first | second) === 0;
}

/** Whether the bytes are an IPv6 packet of just the length that it claims. */
export function isWhole({ bytes, packet }: CapturedPacket): boolean {
  return packet !== undefined && 40 + readUint16(bytes, 4) === bytes.length;
}

function noPacket(bytes: Uint8Array, message: string): CapturedPacket {
  return { bytes, error: { code: "BAD_TYPE", message, offset: 0 } };
}

/** The outermost IPv6 packet of the input; or, at its start, an `error` that says what it is instead. */
export function locatePacket(input: Uint8Array): CapturedPacket {
  const bare = judgePasted(input);
  if (isWhole(bare)) return bare;
  const readings = LINKS.map(([link, name]) => ({ name, ...findPackets(link, input, true) }));
  const found = readings.flatMap(({ parsed: [first] }) =>
    first?.bytes[0] >> 4 === 6 ? first : [],
  );
  const best =
    found.find(isWhole) ?? found.find(({ bytes }) => bytes.byteOffset > input.byteOffset);
  if (best) return judgePasted(best.bytes);
  // A MAC address may start with a 6 too, but is seldom followed by two usual addresses.
  const { packet } = bare;
  const isLikely = packet && isUsual(packet.source) && isUsual(packet.destination);
  if (isLikely && !(input[14] >> 4 === 4 && fitsEthernet(input))) return bare;
  const frame = readings.find(
    ({ name, end }, i) => name && (isKnown(end) || (i === 0 && fitsEthernet(input))),
  );
  if (frame)
    return noPacket(input, `this is ${frame.name} that holds ${frame.end.holds}, not IPv6`);
  const version = input[0] >> 4;
  if (input.length === 0 || version === 4 || version === 6) return bare;
  return noPacket(
    input,
    "the bytes start with neither an IPv6 header nor a link's header that leads to one",
  );
}
