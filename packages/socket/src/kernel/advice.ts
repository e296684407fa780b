// Many causes share one error number. Each piece of advice here is given only after its cause is checked.
import { constants, networkInterfaces } from "node:os";
import { IPPROTO_IPV6, IPV6_HOPOPTS } from "@inet/cmsg";
import { formatIPv6At } from "@inet/presentation";
import { scopeOf } from "../address.js";
import { type Advice, HOW_TO_GET_RAW } from "../errors.js";
import { routingAdvice } from "../headers.js";
import type { Packet } from "../packet.js";
import { MAX_DATA } from "./message.js";
import { native } from "./native.js";
import { OPTIONS } from "./options.js";

export const OPTIONS_NEED_RAW: string = `options headers need ${HOW_TO_GET_RAW}`;

export function bindAdvice(sockaddr: Uint8Array): Advice {
  const port = (sockaddr[2] << 8) | sockaddr[3];
  const needsZone = isLinkLocal(sockaddr.subarray(8)) && scopeOf(sockaddr) === 0;
  return {
    EACCES: port > 0 && port < 1024 ? "a port below 1024 needs CAP_NET_BIND_SERVICE" : undefined,
    EADDRINUSE: port > 0 ? "another socket has this port; port 0 picks a free one" : undefined,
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

/** Where the checksum ends that the kernel writes into a raw socket's messages; 0 if it writes none. */
function checksumEnd(fd: number): number {
  const offset = new Int32Array(new ArrayBuffer(4));
  native().getsockopt(fd, ...OPTIONS.checksum, offset, Uint32Array.of(4));
  return offset[0] < 0 ? 0 : offset[0] + 2;
}

function sourceFault(source: Uint8Array): string | undefined {
  const address = formatIPv6At(source, 0);
  const isOwn = (): boolean =>
    Object.values(networkInterfaces()).some((list) => list?.some((one) => one.address === address));
  if (address !== "::" && !isOwn()) return "the source must be an address of this machine";
  if (isLinkLocal(source) && !source.subarray(16).some(Boolean))
    return "a link-local source needs its interface";
  return undefined;
}

function sizeFault(
  { data, sticky, own, dontFragment }: Packet,
  overhead: number,
): string | undefined {
  const headers = Object.values({ ...sticky, ...own }).reduce(
    (sum, one) => sum + (one?.length ?? 0),
    0,
  );
  if (headers + overhead + data.length > MAX_DATA)
    return "the datagram and its headers must fit 65,535 bytes";
  return dontFragment
    ? "the packet is larger than the path's MTU, and dontFragment is set"
    : undefined;
}

/** Why `sendmsg` has failed with `errno`, where that is known. `overhead` is the size of the UDP header, if there is one. */
export function sendAdvice(fd: number, packet: Packet, errno: number, overhead: number): Advice {
  const { data, own, control, route, source } = packet;
  if (errno === constants.errno.EMSGSIZE) return { EMSGSIZE: sizeFault(packet, overhead) };
  if (errno === constants.errno.EPERM)
    return { EPERM: (own || control) && lacksRawCapability(fd) ? OPTIONS_NEED_RAW : undefined };
  if (errno !== constants.errno.EINVAL) return {};
  if (overhead === 0 && data.length < checksumEnd(fd))
    return { EINVAL: "the message is too short to hold its checksum" };
  const fault = source && sourceFault(source);
  return { EINVAL: fault ?? (route && routingAdvice(route, false)) };
}
