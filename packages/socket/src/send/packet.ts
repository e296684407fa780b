// Turns the arguments of `send` into a packet.
import { InetError, isBytes, requireUint } from "@inet/bytes";
import {
  IPPROTO_IPV6,
  IPV6_PKTINFO,
  IPV6_RTHDR,
  IPV6_RTHDRDSTOPTS,
  parseControl,
} from "@inet/cmsg";
import { scopeOf } from "../address.js";
import { refuse } from "../errors.js";
import { copyHeader, type HeaderKind, type HeaderSet, KINDS } from "../headers.js";
import type { SendCallback, SendOptions } from "../types.js";
import { type Origin, readSource, toPacketInfo } from "./source.js";

/** The settings that a socket applies to every packet. */
export type Defaults = { sticky: HeaderSet; source?: Origin };

/** A datagram to send, with the socket's defaults as they were when the program sent it. */
export type Packet = {
  data: Uint8Array;
  to: Uint8Array;
  sticky: HeaderSet;
  /** A `struct in6_pktinfo`. */
  source?: Uint8Array;
  /** The headers that were given for this packet alone. */
  own?: HeaderSet;
  /** The packet's own Routing header, among `own` or in `control`. */
  route?: Uint8Array;
  /** Whether `control` has options for the hops of a route, but no Routing header. */
  lacksRoute?: boolean;
  dontFragment?: boolean;
  hopLimit?: number;
  trafficClass?: number;
  control?: Uint8Array;
  callback?: SendCallback;
};

const MAX_SENT_CONTROL = 32_768;

const OTHER_OPTIONS: string[] = [
  "hopLimit",
  "trafficClass",
  "sourceAddress",
  "interface",
  "dontFragment",
  "control",
];

function addControl(packet: Packet, control: Uint8Array): void {
  if (control?.length > MAX_SENT_CONTROL)
    throw new InetError("TOO_LONG", `a control buffer must be at most ${MAX_SENT_CONTROL} bytes`);
  const messages = parseControl(control);
  const last = messages.at(-1);
  if (!last) return;
  // Linux would reject unused space after the last message.
  packet.control = Buffer.from(
    control.subarray(0, last.data.byteOffset - control.byteOffset + last.data.length),
  );
  for (const { level, type, data } of messages) {
    if (level === IPPROTO_IPV6 && type === IPV6_PKTINFO) packet.source = undefined;
    if (level === IPPROTO_IPV6 && type === IPV6_RTHDR) packet.route = copyHeader(data);
  }
  packet.lacksRoute =
    !packet.route &&
    messages.some(({ level, type }) => level === IPPROTO_IPV6 && type === IPV6_RTHDRDSTOPTS);
}

function addOptions(packet: Packet, options: SendOptions): void {
  let own: Partial<Record<HeaderKind, Uint8Array>> | undefined;
  for (const name in options) {
    if (OTHER_OPTIONS.includes(name)) continue;
    const kind = KINDS.find((candidate) => candidate === name);
    if (!kind) refuse(`send takes ${[...KINDS, ...OTHER_OPTIONS].join(", ")}, but not ${name}`);
    const header = options[kind];
    if (header === undefined) continue;
    own ??= {};
    own[kind] = copyHeader(header);
  }
  packet.own = own;
  packet.route = own?.routing;
  const { hopLimit, trafficClass, dontFragment, control } = options;
  if (hopLimit !== undefined) packet.hopLimit = requireUint(hopLimit, 255, "hopLimit");
  if (trafficClass !== undefined)
    packet.trafficClass = requireUint(trafficClass, 255, "trafficClass");
  if (dontFragment !== undefined && typeof dontFragment !== "boolean")
    refuse("dontFragment must be true or false");
  packet.dontFragment = dontFragment;
  if (control !== undefined) addControl(packet, control);
}

function toBytes(part: unknown): Uint8Array {
  if (isBytes(part)) return part;
  if (typeof part === "string") return Buffer.from(part);
  if (ArrayBuffer.isView(part))
    return new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
  return refuse("a message must be a string, a typed array, a DataView, or an array of those");
}

export function toData(message: unknown): Uint8Array {
  return Array.isArray(message) ? Buffer.concat(message.map(toBytes)) : toBytes(message);
}

/** Removes and returns the last supplied argument in `args`, if it has this type. */
function takeLast(args: unknown[], type: string): unknown {
  while (args.length > 0 && (args.at(-1) ?? null) === null) args.pop();
  return typeof args.at(-1) === type ? args.pop() : undefined;
}

/** The optional trailing arguments of `send`. */
export type Tail = { options?: SendOptions; callback?: SendCallback };

export function takeTail(args: unknown[]): Tail {
  const callback = takeLast(args, "function") as SendCallback | undefined;
  return { options: takeLast(args, "object") as SendOptions | undefined, callback };
}

export function toPacket(
  fd: number,
  data: Uint8Array,
  to: Uint8Array,
  { options, callback }: Tail,
  defaults: Defaults,
): Packet {
  const hasSource = options?.sourceAddress !== undefined || options?.interface !== undefined;
  const own = hasSource ? readSource(fd, options) : undefined;
  const scope = scopeOf(to);
  const source =
    own || defaults.source || scope ? toPacketInfo(defaults.source, own, scope) : undefined;
  const packet: Packet = {
    data,
    to,
    sticky: defaults.sticky,
    source,
    callback,
    own: undefined,
    route: undefined,
  };
  if (options) addOptions(packet, options);
  return packet;
}
