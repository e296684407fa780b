import { decodeSockaddr, fits, InetError, isBytes, isUint, type Platform } from "@inet/bytes";
import { failure, type Interfaces, toFamily, withValidZone } from "@inet/netdb";
import { describeValue, diagnoseEndpoint, parseEndpoint } from "@inet/presentation";
import {
  NI_DGRAM,
  NI_NAMEREQD,
  NI_NOFQDN,
  NI_NUMERICHOST,
  NI_NUMERICSCOPE,
  NI_NUMERICSERV,
} from "./flags.js";
import { familyOf, type Peer, toPeer } from "./peer.js";
import type { NameInfoOptions, SocketAddress } from "./types.js";

/** The checked arguments of `getnameinfo`. */
export type Request = {
  peer: Peer;
  flags: number;
  hostlen: number;
  servlen: number;
  needsName: boolean;
};

const NO_LIMIT = 0xffffffff;

function readText(text: string): SocketAddress {
  const endpoint = parseEndpoint(text);
  if (!endpoint) throw new InetError("BAD_ADDRESS", `${diagnoseEndpoint(text)?.message}`);
  return endpoint;
}

function readPeer(
  sa: SocketAddress<number | string> | Uint8Array | string,
  interfaces: Interfaces,
  options?: NameInfoOptions,
): Peer {
  try {
    if (typeof sa === "string") return toPeer(readText(withValidZone(sa, interfaces)), interfaces);
    return toPeer(isBytes(sa) ? decodeSockaddr(sa, options) : sa, interfaces);
  } catch (error) {
    const isBare = isBytes(sa) && (sa.length === 4 || sa.length === 16);
    const hint =
      isBare && (error as InetError).code !== "BAD_PLATFORM"
        ? "; bytes are a raw sockaddr, so for a bare address pass { address }"
        : "";
    throw failure("EAI_FAMILY", (error as Error).message + hint, error);
  }
}

/** A bare platform is short for `{ platform }`. */
export function optionsOf(given?: NameInfoOptions | Platform): NameInfoOptions | undefined {
  return typeof given === "string" ? { platform: given } : given;
}

export function readRequest(
  interfaces: Interfaces,
  sa: SocketAddress<number | string> | Uint8Array | string,
  flags: number,
  options?: NameInfoOptions,
): Request {
  const known =
    NI_NUMERICHOST | NI_NUMERICSERV | NI_NOFQDN | NI_NAMEREQD | NI_DGRAM | NI_NUMERICSCOPE;
  if (!isUint(flags, known) || flags & ~known)
    throw failure("EAI_BADFLAGS", `${describeValue(flags)} is not a combination of the NI_ flags`);
  const peer = readPeer(sa, interfaces, options);
  const { hostlen = NO_LIMIT, servlen = NO_LIMIT } = options ?? {};
  if (!isUint(hostlen, NO_LIMIT) || !isUint(servlen, NO_LIMIT)) {
    throw failure("EAI_OVERFLOW", "hostlen and servlen must be integers, 0 or more");
  }
  if (hostlen === 0 && servlen === 0) throw failure("EAI_NONAME", "hostlen and servlen are both 0");
  if (hostlen > 0 && flags & NI_NUMERICHOST && flags & NI_NAMEREQD) {
    throw failure("EAI_NONAME", "NI_NUMERICHOST cannot be combined with NI_NAMEREQD");
  }
  return { peer, flags, hostlen, servlen, needsName: hostlen > 0 && !(flags & NI_NUMERICHOST) };
}

/** The bytes of a signed or unsigned 32-bit number; none for any other number. */
function inAddrBytes(value: number): Uint8Array {
  const is32Bit = value >>> 0 === value || (value | 0) === value;
  return is32Bit ? Uint8Array.of(value >> 24, value >> 16, value >> 8, value) : new Uint8Array(0);
}

/** Parses the arguments of `gethostbyaddr`. Returns `undefined` if they are not a valid address. */
export function readHostArguments(
  interfaces: Interfaces,
  given: Uint8Array | string | number,
  len?: number,
  type?: number,
): Peer | undefined {
  if (len && typeof len === "object")
    throw failure("EAI_BADFLAGS", "the options come after len and type, which may be undefined");
  const addr = typeof given === "number" ? inAddrBytes(given) : given;
  try {
    // As in C, the address may be the first `len` bytes of a longer buffer.
    const isPointer = len !== undefined && isBytes(addr) && fits(addr, 0, len);
    const peer = toPeer({ address: isPointer ? addr.subarray(0, len) : addr }, interfaces);
    const { length } = peer.address;
    const isFamily = toFamily(type ?? familyOf(peer.address)) === familyOf(peer.address);
    return (len ?? length) === length && isFamily ? peer : undefined;
  } catch {
    return undefined;
  }
}
