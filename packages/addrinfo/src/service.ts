import { isUint } from "@inet/bytes";
import { type Database, failure } from "@inet/netdb";
import {
  AI_NUMERICSERV,
  IPPROTO_TCP,
  IPPROTO_UDP,
  SOCK_DGRAM,
  SOCK_RAW,
  SOCK_SEQPACKET,
  SOCK_STREAM,
} from "./constants.js";

/** One kind of socket, and the service's port for it. */
export type Port = { socktype: number; protocol: number; port: number };

type Kind = [socktype: number, protocol: number, name: string];

const SOCK_DCCP = 6;

/** The sockets that have ports, in glibc's order, with their names in the services file. */
const KINDS: Kind[] = [
  [SOCK_STREAM, IPPROTO_TCP, "tcp"],
  [SOCK_DGRAM, IPPROTO_UDP, "udp"],
  [SOCK_DCCP, 33, "dccp"],
  [SOCK_DGRAM, 136, "udplite"],
  [SOCK_STREAM, 132, "sctp"],
  [SOCK_SEQPACKET, 132, "sctp"],
];

const BAD_PORT = -1;

/**
 * Parses a port, a name, or a missing service. As in glibc, a bad socket type is reported before a
 * bad port.
 */
function readService(service: unknown, flags: number): number | string | undefined {
  if (service === null || service === undefined || service === "" || service === "*")
    return undefined;
  if (typeof service === "string" && !/^\s*[+-]?\d+$/.test(service)) {
    if (flags & AI_NUMERICSERV)
      throw failure("EAI_NONAME", "with AI_NUMERICSERV, the service must be a port");
    return service;
  }
  const port = typeof service === "string" && /^\d/.test(service) ? Number(service) : service;
  return isUint(port, 0xffff) ? port : BAD_PORT;
}

/**
 * The socket types that both the hints and the service allow. Throws `EAI_SERVICE` or
 * `EAI_SOCKTYPE`.
 */
export function findPorts(
  database: Database,
  given: unknown,
  flags: number,
  socktype: number,
  protocol: number,
): Port[] {
  const service = readService(given, flags);
  const isAny = socktype === 0 && protocol === 0;
  const fitting = KINDS.filter(
    ([type, number]) => type === (socktype || type) && number === (protocol || number),
  );
  if (fitting.length === 0) {
    if ((socktype !== 0 && socktype !== SOCK_RAW) || !isUint(protocol, 0x7fffffff))
      throw failure("EAI_SOCKTYPE");
    if (service !== undefined) throw failure("EAI_SERVICE", "a raw socket has no port");
    return [{ socktype: SOCK_RAW, protocol, port: 0 }];
  }
  if (service === BAD_PORT)
    throw failure("EAI_SERVICE", "port must be 0 to 65535, with no sign or space");
  // Hints pick one kind. Without them, a port is for TCP and UDP, and a name for each kind that lists it.
  const kinds = fitting.slice(0, !isAny ? 1 : typeof service === "string" ? undefined : 2);
  const ports = kinds.flatMap(([type, number, name]) => {
    const port =
      typeof service === "string" ? database.services().find(service, name)?.port : (service ?? 0);
    return port === undefined ? [] : [{ socktype: type, protocol: number, port }];
  });
  if (ports.length === 0) throw failure("EAI_SERVICE", JSON.stringify(service));
  return ports;
}
