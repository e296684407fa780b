// Nodes that need no lookup: a missing node, and a numeric address.
import { AF_INET } from "@inet/bytes";
import {
  failure,
  type Interfaces,
  interfacesOf,
  isScopedToInterface,
  scopeIdOf,
  withValidZone,
} from "@inet/netdb";
import { parseEndpoint, parseIP, unmapIPv4 } from "@inet/presentation";
import { parseLegacyIPv4 } from "@inet/v4-legacy";
import { type Address, type Found, select, type Wanted } from "./found.js";

export const LOOPBACK: string[] = ["::1", "127.0.0.1"];

export function loopback(): Address[] {
  return LOOPBACK.map((text) => ({ address: parseIP(text) as Uint8Array }));
}

export function wildcard(): Address[] {
  return [4, 16].map((size) => ({ address: new Uint8Array(size) }));
}

function readAddress(text: string, interfaces: Interfaces): Address | undefined {
  if (!text.includes(":")) {
    const address = /^\d\S*$/.test(text) && parseLegacyIPv4(text);
    return address ? { address } : undefined;
  }
  const valid = withValidZone(text, interfaces);
  const endpoint = text.startsWith("[") ? null : parseEndpoint(valid);
  if (!endpoint || endpoint.port !== undefined) return undefined;
  const { address, zone } = endpoint;
  if (zone === undefined) return { address };
  // As in glibc, only an address that belongs to one link can name its interface.
  const scopeId = scopeIdOf(
    text.slice(text.indexOf("%") + 1),
    isScopedToInterface(address) ? interfaces : interfacesOf(new Map()),
  );
  if (scopeId === undefined)
    throw failure("EAI_NONAME", `the zone ${zone} is not a valid interface for this address`);
  return { address, scopeId };
}

/**
 * Parses a node that is a numeric address. Returns `undefined` for any other. Throws `EAI_NONAME`.
 */
export function readLiteral(
  node: string,
  wanted: Wanted,
  interfaces: Interfaces,
): Found | undefined {
  const literal = readAddress(node, interfaces);
  if (!literal) return undefined;
  const addresses = select(
    [wanted.family === AF_INET ? { address: unmapIPv4(literal.address) } : literal],
    wanted,
  );
  if (addresses.length === 0)
    throw failure("EAI_NONAME", "the address is not in the requested family");
  return { addresses, canonical: node };
}

/**
 * Converts a name to ASCII, using Punycode if needed. A name that cannot be converted is unchanged.
 */
export function toAscii(name: string): string {
  // Any other ASCII character would mean something to the URL parser.
  if (!/[\x80-\uffff]/.test(name) || /[^\w.\x80-\uffff-]/.test(name)) return name;
  try {
    return new URL(`http://${name}`).hostname;
  } catch {
    return name;
  }
}
