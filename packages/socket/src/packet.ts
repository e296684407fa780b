// From the arguments of `send` to a packet.
import { InetError, isBytes, requireUint } from "@inet/bytes";
import { IPPROTO_IPV6, IPV6_PKTINFO, IPV6_RTHDR, parseControl } from "@inet/cmsg";
import { readAddress, readInterface, readPort, toSockaddr } from "./address.js";
import { stateError } from "./errors.js";
import { copyHeader, type HeaderKind, type HeaderSet, KINDS } from "./headers.js";
import type { SendCallback, SendOptions, Source } from "./types.js";

/** What a socket puts on every packet, and where a connected one sends it. */
export type Defaults = { sticky: HeaderSet; source?: Uint8Array; peer?: Uint8Array };

/** A datagram to send, with the socket's defaults as they were when the program sent it. */
export type Packet = Omit<Defaults, "peer"> & {
  data: Uint8Array;
  to: Uint8Array;
  own?: HeaderSet;
  /** The packet's own Routing header, among `own` or in `control`. */
  route?: Uint8Array;
  hopLimit?: number;
  trafficClass?: number;
  control?: Uint8Array;
  callback?: SendCallback;
};

const MAX_RAW_CONTROL = 32_768;

const OTHER_OPTIONS: string[] = [
  "hopLimit",
  "trafficClass",
  "sourceAddress",
  "interface",
  "control",
];

/** A `struct in6_pktinfo`: the address, then the interface's index. */
export function toPacketInfo(source: Source): Uint8Array {
  const { address, index } = readAddress(source.sourceAddress ?? "::");
  const given = readInterface(source.interface);
  if (index && given && index !== given)
    throw new InetError("BAD_ZONE", "the source's zone and the interface disagree");
  const info = Buffer.alloc(20);
  info.set(address);
  info.writeUInt32LE(index || given, 16);
  return info;
}

function addControl(packet: Packet, control: Uint8Array): void {
  if (control?.length > MAX_RAW_CONTROL)
    throw new InetError("TOO_LONG", `a control buffer has at most ${MAX_RAW_CONTROL} bytes`);
  const messages = parseControl(control);
  const last = messages.at(-1);
  if (!last) return;
  // Linux would refuse the unused room after the last message.
  packet.control = Buffer.from(
    control.subarray(0, last.data.byteOffset - control.byteOffset + last.data.length),
  );
  for (const { level, type, data } of messages) {
    if (level === IPPROTO_IPV6 && type === IPV6_PKTINFO) packet.source = undefined;
    if (level === IPPROTO_IPV6 && type === IPV6_RTHDR) packet.route = copyHeader(data);
  }
}

function addOptions(packet: Packet, options: SendOptions): void {
  let own: Partial<Record<HeaderKind, Uint8Array>> | undefined;
  for (const name in options) {
    if (OTHER_OPTIONS.includes(name)) continue;
    const kind = KINDS.find((candidate) => candidate === name);
    if (!kind)
      throw new InetError(
        "BAD_ARGUMENT",
        `send takes ${[...KINDS, ...OTHER_OPTIONS].join(", ")}, but not ${name}`,
      );
    const header = options[kind];
    if (header === undefined) continue;
    own ??= {};
    own[kind] = copyHeader(header);
  }
  packet.own = own;
  packet.route = own?.routing;
  const { hopLimit, trafficClass, control } = options;
  if (hopLimit !== undefined) packet.hopLimit = requireUint(hopLimit, 255, "hopLimit");
  if (trafficClass !== undefined)
    packet.trafficClass = requireUint(trafficClass, 255, "trafficClass");
  if (options.sourceAddress !== undefined || options.interface !== undefined)
    packet.source = toPacketInfo(options);
  if (control !== undefined) addControl(packet, control);
}

function toBytes(part: unknown): Uint8Array {
  if (isBytes(part)) return part;
  if (typeof part === "string") return Buffer.from(part);
  if (ArrayBuffer.isView(part))
    return new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
  throw new InetError(
    "BAD_ARGUMENT",
    "a message is a string, a typed array, a DataView, or an array of those",
  );
}

function slice(data: Uint8Array, offset: unknown, length: unknown): Uint8Array {
  const start = requireUint(offset, data.length, "the offset");
  return data.subarray(start, start + requireUint(length, data.length - start, "the length"));
}

/** Takes the last argument that was given off `args`, if it has this type. */
function takeLast(args: unknown[], type: string): unknown {
  while (args.length > 0 && (args.at(-1) ?? null) === null) args.pop();
  return typeof args.at(-1) === type ? args.pop() : undefined;
}

/** `args` are `[offset, length], [port, [address]], [options], [callback]`. */
export function toPacket(
  message: unknown,
  args: unknown[],
  { sticky, source, peer }: Defaults,
): Packet {
  const callback = takeLast(args, "function") as SendCallback | undefined;
  const options = takeLast(args, "object") as SendOptions | undefined;
  let data = Array.isArray(message) ? Buffer.concat(message.map(toBytes)) : toBytes(message);
  if (typeof args[1] === "number" && (peer || args.length > 2))
    data = slice(data, args.shift(), args.shift());
  if (peer && args.some((one) => one !== undefined)) {
    throw stateError(
      "ERR_SOCKET_DGRAM_IS_CONNECTED",
      "a connected socket sends without a port and an address",
    );
  }
  const to = peer ?? toSockaddr((args[1] ?? "::1") as string, readPort(args[0], 1));
  const packet: Packet = { data, to, sticky, source, callback, own: undefined, route: undefined };
  if (options) addOptions(packet, options);
  return packet;
}
