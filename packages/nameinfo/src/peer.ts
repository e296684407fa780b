import { InetError, isBytes, isUint } from "@inet/bytes";
import { diagnoseIP, parseIP } from "@inet/presentation";
import type { SocketAddress } from "./types.js";

/** A checked socket address. `zone` is text as it was given, or a scope id other than 0. */
export type Peer = { address: Uint8Array; port: number; zone?: string | number };

/** The zone of `parseEndpoint`. */
const ZONE = /^[\w.~-]{1,64}$/;

function readText(text: string): [address: Uint8Array, zone?: string] {
  const cut = text.indexOf("%");
  const host = cut < 0 ? text : text.slice(0, cut);
  const address = parseIP(host);
  if (!address) throw new InetError("BAD_ADDRESS", `${diagnoseIP(host)?.message}`);
  return cut < 0 ? [address] : [address, text.slice(cut + 1)];
}

/** Checks what a caller gave. The address is a copy, which the caller cannot change mid-way. */
export function toPeer(sa: SocketAddress): Peer {
  const given = sa?.address;
  if (
    typeof given !== "string" &&
    !(isBytes(given) && (given.length === 4 || given.length === 16))
  ) {
    throw new InetError("BAD_ADDRESS", "address must be text, or a Uint8Array of 4 or 16 bytes");
  }
  const [address, zone = sa.zone] =
    typeof given === "string" ? readText(given) : [new Uint8Array(given)];
  const { port = 0, scopeId = 0 } = sa;
  if (!isUint(port, 0xffff)) throw new InetError("BAD_PORT", "a port is from 0 to 65535");
  if (!isUint(scopeId, 0xffffffff)) throw new InetError("BAD_ZONE", "a scope id has 32 bits");
  if (zone === undefined) {
    return { address, port, zone: scopeId && address.length === 16 ? scopeId : undefined };
  }
  if (
    address.length === 4 ||
    typeof zone !== "string" ||
    !ZONE.test(zone) ||
    zone !== (sa.zone ?? zone)
  ) {
    throw new InetError("BAD_ZONE", "an IPv6 address has one zone, of letters, digits and . _ - ~");
  }
  return { address, port, zone };
}
