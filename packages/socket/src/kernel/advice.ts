// Many causes share one error number. Each piece of advice here is given only after its cause is checked.
import { constants, networkInterfaces } from "node:os";
import { IPPROTO_IPV6, IPV6_HOPOPTS } from "@inet/cmsg";
import { formatIPv6At } from "@inet/presentation";
import { scopeOf } from "../address.js";
import { type Advice, HOW_TO_GET_RAW } from "../errors.js";
import { routingAdvice } from "../headers.js";
import type { Packet } from "../send/packet.js";
import { MAX_DATA } from "./message.js";
import { native } from "./native.js";
import { OPTIONS, type SocketOption } from "./options.js";

export const OPTIONS_NEED_RAW: string = `options headers need ${HOW_TO_GET_RAW}`;

const IPV6_SIZE = 40;
const UDP_SIZE = 8;

export function bindAdvice(sockaddr: Uint8Array): Advice {
  const port = (sockaddr[2] << 8) | sockaddr[3];
  const needsZone = isLinkLocal(sockaddr.subarray(8)) && scopeOf(sockaddr) === 0;
  return {
    EACCES: port > 0 && port < 1024 ? "a port below 1024 needs CAP_NET_BIND_SERVICE" : undefined,
    EADDRINUSE: port > 0 ? "another socket is using this port; port 0 picks a free one" : undefined,
    EADDRNOTAVAIL: "no interface that is up has this address ready for use",
    EINVAL: needsZone ? "a link-local address needs its zone, as in fe80::1%eth0" : undefined,
  };
}

function isLinkLocal([first, second]: Uint8Array): boolean {
  return first === 0xfe && second >> 6 === 2;
}

/** Linux checks the capability before it looks at the header, so one that is too short changes nothing. */
function lacksRawCapability(fd: number): boolean {
  native().setsockopt(fd, IPPROTO_IPV6, IPV6_HOPOPTS, new Uint8Array(1), 1);
  return native().errno() === constants.errno.EPERM;
}

/** The value of an option, or -1 if the socket has none. */
function intOption(fd: number, option: SocketOption): number {
  const value = new Int32Array(new ArrayBuffer(4));
  return native().getsockopt(fd, ...option, value, Uint32Array.of(4)) < 0 ? -1 : value[0];
}

function sourceFault(source: Uint8Array): string | undefined {
  const address = formatIPv6At(source, 0);
  const isOwn = (): boolean =>
    Object.values(networkInterfaces()).some((list) => list?.some((one) => one.address === address));
  if (address !== "::" && !isOwn()) return "the source must be an address of this machine";
  if (isLinkLocal(source) && !hasInterface(source))
    return "a link-local source needs its interface";
  return undefined;
}

function sizeFault(
  fd: number,
  { data, sticky, own, dontFragment }: Packet,
  overhead: number,
): string | undefined {
  const headers = Object.values({ ...sticky, ...own }).reduce(
    (sum, one) => sum + (one?.length ?? 0),
    0,
  );
  const payload = headers + overhead + data.length;
  if (payload > MAX_DATA) return "the datagram and its headers must fit in 65,535 bytes";
  // Only a connected socket knows the MTU, and only its error can be about an earlier packet.
  const isTooBig = dontFragment && IPV6_SIZE + payload > intOption(fd, OPTIONS.mtu);
  return isTooBig ? "the packet is larger than the path's MTU, and dontFragment is set" : undefined;
}

function checksumFault(fd: number, { data }: Packet): string | undefined {
  const offset = intOption(fd, OPTIONS.checksum);
  return offset >= 0 && data.length < offset + 2
    ? "the message is too short to hold its checksum"
    : undefined;
}

function hasInterface(source?: Uint8Array): boolean {
  return source?.subarray(16).some(Boolean) === true;
}

/** Why `sendmsg` has failed with `errno`, where that is known. */
export function sendAdvice(
  fd: number,
  packet: Packet,
  errno: number,
  isRaw: boolean,
): string | undefined {
  const { own, control, route, source } = packet;
  const { EFAULT, EINVAL, EMSGSIZE, ENETUNREACH, EPERM } = constants.errno;
  if (errno === EMSGSIZE) return sizeFault(fd, packet, isRaw ? 0 : UDP_SIZE);
  if (errno === EPERM && (own || control) && lacksRawCapability(fd)) return OPTIONS_NEED_RAW;
  if (errno === ENETUNREACH && hasInterface(source))
    return "there is no route through this interface";
  if (errno === EFAULT && isRaw) return checksumFault(fd, packet);
  if (errno !== EINVAL) return undefined;
  return (
    (isRaw ? checksumFault(fd, packet) : undefined) ??
    (source && sourceFault(source)) ??
    (route && routingAdvice(route, false))
  );
}
