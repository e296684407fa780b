import { type Bytes, InetError, isUint, isZone } from "@inet/bytes";
import { describeValue } from "./argument.js";
import { formatIP } from "./format.js";
import { parseIP, parseIPv4, parseIPv6 } from "./parse.js";

/**
 * An address with a port and a zone, if they were given. A zone names the interface of an IPv6
 * address, as `eth0` does in `fe80::1%eth0`.
 */
export type Endpoint = { address: Bytes; zone?: string; port?: number };

export const ZONE_RULE = "a zone is 1 to 64 letters, digits and . _ - ~";

const BRACKETED = /^\[([^\]]{2,110})\](?::(\d{1,5}))?$/;
const QUAD_AND_PORT = /^([\d.]{7,15}):(\d{1,5})$/;
const ZONED = /^([^%]{2,45})%(.*)$/;

function parseZoned(text: string): Endpoint | null {
  const [, host = text, zone] = ZONED.exec(text) ?? [];
  const address = parseIPv6(host);
  if (!address) return null;
  if (zone === undefined) return { address };
  return isZone(zone) ? { address, zone } : null;
}

function withPort(endpoint: Endpoint | null, digits: string | undefined): Endpoint | null {
  if (!endpoint || digits === undefined) return endpoint;
  endpoint.port = Number(digits);
  return endpoint.port <= 0xffff ? endpoint : null;
}

/**
 * Parses an address that may have a zone and a port, such as `192.0.2.1:80`, `::1`, `[::1]` or
 * `[fe80::1%eth0]:80`. Returns `null` for other text, and `diagnoseEndpoint` says why. IPv6 needs
 * brackets to have a port: `2001:db8::1:5000` is an address.
 *
 * @example
 * ```ts
 * import { parseEndpoint } from "@inet/presentation";
 *
 * parseEndpoint("192.0.2.1:80"); // => { address: Uint8Array.of(192, 0, 2, 1), port: 80 }
 * parseEndpoint("[fe80::1%eth0]:80")?.zone; // => "eth0"
 * ```
 */
export function parseEndpoint(text: string): Endpoint | null {
  if (typeof text !== "string") return null;
  const bare = parseIP(text);
  if (bare) return { address: bare };
  const bracketed = BRACKETED.exec(text);
  if (bracketed) return withPort(parseZoned(bracketed[1]), bracketed[2]);
  const quad = QUAD_AND_PORT.exec(text);
  if (!quad) return parseZoned(text);
  const address = parseIPv4(quad[1]);
  return withPort(address && { address }, quad[2]);
}

/**
 * Returns the canonical text of an endpoint. Only an IPv6 address with a port gets brackets. Without
 * a `zone`, a `scopeId` other than 0 is printed as one, so an `AddrInfo` keeps its interface. Throws
 * `BAD_ADDRESS`, `BAD_ZONE` or `BAD_PORT` for what `parseEndpoint` could not read back.
 */
export function formatEndpoint(endpoint: Endpoint & { scopeId?: number }): string {
  let text = formatIP(endpoint?.address);
  const { address, zone, port, scopeId } = endpoint;
  if (zone !== undefined) {
    if (address.length === 4 || !isZone(zone)) {
      throw new InetError(
        "BAD_ZONE",
        `${ZONE_RULE}, and only IPv6 has one; got ${describeValue(zone)}`,
      );
    }
    text += `%${zone}`;
  } else if (scopeId && address.length === 16) {
    if (!isUint(scopeId, 0xffffffff))
      throw new InetError(
        "BAD_ZONE",
        `scopeId must be an unsigned 32-bit integer, got ${describeValue(scopeId)}`,
      );
    text += `%${scopeId}`;
  }
  if (port === undefined) return text;
  if (!isUint(port, 0xffff))
    throw new InetError(
      "BAD_PORT",
      `port must be a number from 0 to 65535, got ${describeValue(port)}`,
    );
  return address.length === 4 ? `${text}:${port}` : `[${text}]:${port}`;
}
