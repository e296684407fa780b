// Pasted bytes do not identify their link type, and `tshark -x` and `tcpdump -xx` include the
// link-layer header.
import { readUint16 } from "@inet/bytes";
import { validatePacket } from "../damage.js";
import { type CapturedPacket, findPackets } from "../layers/find.js";
import { Link } from "../layers/numbers.js";

/** The link types to try. Those with a name can be recognized even when they carry no IPv6. */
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

/** A dump often has only the start of a packet, so a short payload is not an error. */
const validatePasted = (bytes: Uint8Array): CapturedPacket => ({
  bytes,
  ...validatePacket(bytes, ""),
});

/** Whether the Ethernet type or length field is consistent with the size of the input. */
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

/** Whether the bytes are an IPv6 packet of exactly the length that it claims. */
export function isWhole({ bytes, packet }: CapturedPacket): boolean {
  return packet !== undefined && 40 + readUint16(bytes, 4) === bytes.length;
}

function noPacket(bytes: Uint8Array, message: string): CapturedPacket {
  return { bytes, error: { code: "BAD_TYPE", message, offset: 0 } };
}

/**
 * Returns the outermost IPv6 packet in the input, or an `error` at offset 0 that says what the input is
 * instead.
 */
export function locatePacket(input: Uint8Array): CapturedPacket {
  const bare = validatePasted(input);
  if (isWhole(bare)) return bare;
  const readings = LINKS.map(([link, name]) => ({ name, ...findPackets(link, input, true) }));
  const found = readings.flatMap(({ parsed: [first] }) =>
    first?.bytes[0] >> 4 === 6 ? first : [],
  );
  const best =
    found.find(isWhole) ?? found.find(({ bytes }) => bytes.byteOffset > input.byteOffset);
  if (best) return validatePasted(best.bytes);
  // A MAC address may start with a 6 too, but is rarely followed by two plausible addresses.
  const { packet } = bare;
  const isLikely = packet && isUsual(packet.source) && isUsual(packet.destination);
  if (isLikely && !(input[14] >> 4 === 4 && fitsEthernet(input))) return bare;
  // Any two bytes form some EtherType or length, so only a recognized one is evidence of a frame.
  const frame = readings.find(
    ({ name, end }, i) => name && (end.isRecognized || (i === 0 && fitsEthernet(input))),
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
