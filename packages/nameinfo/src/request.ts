import { isBytes, isUint } from "@inet/bytes";
import { failure } from "./errors.js";
import {
  NI_DGRAM,
  NI_NAMEREQD,
  NI_NOFQDN,
  NI_NUMERICHOST,
  NI_NUMERICSCOPE,
  NI_NUMERICSERV,
} from "./flags.js";
import { stripDomain } from "./names.js";
import { type Peer, toPeer } from "./peer.js";
import { findService } from "./services.js";
import { decodeSockaddr } from "./sockaddr.js";
import type { Sources } from "./sources.js";
import type { NameInfo, NameInfoOptions, SocketAddress } from "./types.js";
import { numericHost } from "./zone.js";

/** The checked arguments of `getnameinfo`. */
export type Request = {
  peer: Peer;
  flags: number;
  hostlen: number;
  servlen: number;
  needsName: boolean;
};

const NO_LIMIT = 0xffffffff;

function readPeer(sa: SocketAddress | Uint8Array, options?: NameInfoOptions): Peer {
  try {
    return toPeer(isBytes(sa) ? decodeSockaddr(sa, options) : sa);
  } catch (error) {
    throw failure("EAI_FAMILY", (error as Error).message, error);
  }
}

export function readRequest(
  sa: SocketAddress | Uint8Array,
  flags: number,
  options?: NameInfoOptions,
): Request {
  const known =
    NI_NUMERICHOST | NI_NUMERICSERV | NI_NOFQDN | NI_NAMEREQD | NI_DGRAM | NI_NUMERICSCOPE;
  if (!isUint(flags, known) || flags & ~known) throw failure("EAI_BADFLAGS");
  const peer = readPeer(sa, options);
  const { hostlen = NO_LIMIT, servlen = NO_LIMIT } = options ?? {};
  if (!isUint(hostlen, NO_LIMIT) || !isUint(servlen, NO_LIMIT)) {
    throw failure("EAI_OVERFLOW", "hostlen and servlen must be whole numbers, from 0");
  }
  if (hostlen === 0 && servlen === 0)
    throw failure("EAI_NONAME", "neither host nor service is wanted");
  if (hostlen > 0 && flags & NI_NUMERICHOST && flags & NI_NAMEREQD) {
    throw failure("EAI_NONAME", "NI_NUMERICHOST rules out the name that NI_NAMEREQD requires");
  }
  return { peer, flags, hostlen, servlen, needsName: hostlen > 0 && !(flags & NI_NUMERICHOST) };
}

/** `text`, if its UTF-8 and a NUL fit `size`. */
function fit(text: string, size: number, name: string): string {
  // No character takes more than three bytes, so there is seldom a need to count.
  if (3 * text.length < size) return text;
  // Counted without TextEncoder, which jsdom lacks: each byte becomes one character or one escape.
  const needed = encodeURI(text.replace(/\p{Cs}/gu, "\ufffd")).replace(/%../g, "%").length + 1;
  if (needed > size) throw failure("EAI_OVERFLOW", `${name} is ${size}, and must be ${needed}`);
  return text;
}

function hostText({ peer, flags }: Request, sources: Sources, name?: string): string {
  if (name === undefined)
    return numericHost(peer, (flags & NI_NUMERICSCOPE) !== 0, sources.interfaces);
  return flags & NI_NOFQDN ? stripDomain(name, sources.domain()) : name;
}

function serviceText({ peer, flags }: Request, sources: Sources): string {
  if (flags & NI_NUMERICSERV) return String(peer.port);
  return (
    findService(sources.services(), peer.port, flags & NI_DGRAM ? "udp" : "tcp")?.name ??
    String(peer.port)
  );
}

/** The result of a request, given the name that was found for it, if any. */
export function respond(request: Request, sources: Sources, name?: string): NameInfo {
  const { hostlen, servlen } = request;
  return {
    host: hostlen > 0 ? fit(hostText(request, sources, name), hostlen, "hostlen") : "",
    service: servlen > 0 ? fit(serviceText(request, sources), servlen, "servlen") : "",
    hostIsNumeric: hostlen > 0 && name === undefined,
  };
}
