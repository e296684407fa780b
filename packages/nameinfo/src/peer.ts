import { AF_INET, AF_INET6, InetError, isBytes, isUint, isZone } from "@inet/bytes";
import type { Interfaces } from "@inet/netdb";
import { describeValue, diagnoseIP, formatEndpoint, parseIP } from "@inet/presentation";
import type { SocketAddress } from "./types.js";

/** A checked socket address. `zone` is text as it was given, or a scope id other than 0. */
export type Peer = { address: Uint8Array; port: number; zone?: string | number };

export function familyOf(address: Uint8Array): number {
  return address.length === 4 ? AF_INET : AF_INET6;
}

function readAddress(given: string | Uint8Array): [address: Uint8Array, zone?: string] {
  if (isBytes(given) && (given.length === 4 || given.length === 16)) return [new Uint8Array(given)];
  if (typeof given !== "string") {
    throw new InetError(
      "BAD_ADDRESS",
      `address must be text, or a Uint8Array of 4 or 16 bytes, got ${describeValue(given)}`,
    );
  }
  const cut = given.indexOf("%");
  const host = cut < 0 ? given : given.slice(0, cut);
  const address = parseIP(host);
  if (!address) throw new InetError("BAD_ADDRESS", `${diagnoseIP(host)?.message}`);
  return cut < 0 ? [address] : [address, given.slice(cut + 1)];
}

/** A port, given as a number or as a string that Node's `dns.lookupService` would accept. */
export function toPort(given: unknown): number | undefined {
  const port = typeof given === "string" && given.trim() ? Number(given) : given;
  return isUint(port, 0xffff) ? port : undefined;
}

/**
 * Validates the caller's argument. The address is copied, so the caller cannot change it during the
 * lookup.
 */
export function toPeer(sa: SocketAddress<number | string>, interfaces: Interfaces): Peer {
  const [address, zone = sa.zone] = readAddress(sa?.address);
  const { port: givenPort = 0, scopeId = 0 } = sa;
  const port = toPort(givenPort);
  if (port === undefined)
    throw new InetError(
      "BAD_PORT",
      `port must be a number from 0 to 65535, got ${describeValue(givenPort)}`,
    );
  if (!isUint(scopeId, 0xffffffff))
    throw new InetError(
      "BAD_ZONE",
      `scopeId must be an unsigned 32-bit integer, got ${describeValue(scopeId)}`,
    );
  if (zone === undefined) {
    return { address, port, zone: scopeId && address.length === 16 ? scopeId : undefined };
  }
  if (zone !== (sa.zone ?? zone)) throw new InetError("BAD_ZONE", "conflicting zones");
  // Throws for an invalid zone, unless an interface has that name.
  formatEndpoint({ address, zone: !isZone(zone) && interfaces.indexOf(zone) ? "0" : zone });
  return { address, port, zone };
}
