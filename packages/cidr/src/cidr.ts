import { type Bytes, InetError, isBytes, isUint, isZone } from "@inet/bytes";
import { formatIP, parseIP, unmapIPv4 } from "@inet/presentation";

/**
 * A prefix, such as `10.0.0.0/8`: a block of addresses that share their first `prefix` bits with
 * `address`. The other bits, the host bits, need not be zero.
 */
export type Cidr = { address: Bytes; prefix: number };

/** Parses an address that may have a zone, and drops the zone. */
export function parseHost(text: string): Uint8Array | null {
  const cut = text.indexOf("%");
  if (cut < 0) return parseIP(text);
  const address = parseIP(text.slice(0, cut));
  return address?.length === 16 && isZone(text.slice(cut + 1)) ? address : null;
}

/** The bits of byte `index` that lie inside a prefix. */
export function maskByte(prefix: number, index: number): number {
  return (0xff00 >> Math.min(8, Math.max(0, prefix - 8 * index))) & 0xff;
}

/** The length of a contiguous mask of `size` bytes, or -1. */
function parseMask(text: string, size: number): number {
  const mask = parseIP(text);
  if (mask?.length !== size) return -1;
  const prefix = mask.reduce((sum, byte) => sum + Math.clz32(~(byte << 24)), 0);
  return mask.every((byte, i) => byte === maskByte(prefix, i)) ? prefix : -1;
}

/**
 * Parses `10.0.0.0/8`, `10.0.0.0/255.0.0.0` or a bare address. It returns `null` for other text,
 * and for a mask whose ones are not all in front; `diagnoseCidr` tells why. The bits after the prefix
 * are kept, and a zone such as `%eth0` is dropped.
 *
 * @example
 * ```ts
 * import { parseCidr } from "@inet/cidr";
 *
 * parseCidr("10.1.2.3/8"); // => { address: Uint8Array.of(10, 1, 2, 3), prefix: 8 }
 * ```
 */
export function parseCidr(text: string): Cidr | null {
  if (typeof text !== "string") return null;
  const slash = text.indexOf("/");
  const address = parseHost(slash < 0 ? text : text.slice(0, slash));
  if (!address) return null;
  const bits = 8 * address.length;
  if (slash < 0) return { address, prefix: bits };
  const suffix = text.slice(slash + 1);
  const prefix = /^(?:0|[1-9]\d{0,2})$/.test(suffix)
    ? Number(suffix)
    : parseMask(suffix, address.length);
  return isUint(prefix, bits) ? { address, prefix } : null;
}

/** Returns the canonical text of a prefix, with its host bits as they are. Throws `BAD_CIDR`. */
export function formatCidr(cidr: Cidr): string {
  const { address, prefix } = toCidr(cidr);
  return `${formatIP(address)}/${prefix}`;
}

function isAddress(value: unknown): value is Uint8Array {
  return isBytes(value) && (value.length === 4 || value.length === 16);
}

export function quote(text: string): string {
  return JSON.stringify(text.slice(0, 100));
}

/**
 * Returns the bytes of an address, or throws, because `false` would let a bad address through a deny
 * list. The reasons for bad text would break the size budget of `cidrContains`; require.ts adds them.
 */
export function toAddress(given: Uint8Array | string): Uint8Array {
  const isText = typeof given === "string";
  const address = isText ? parseHost(given) : given;
  if (isAddress(address)) return address;
  throw new InetError(
    "BAD_ADDRESS",
    isText
      ? `${quote(given)} is no address; diagnoseIP says why`
      : "expected text or 4 or 16 bytes",
  );
}

/** Like `toAddress`, for a prefix. */
export function toCidr(given: Cidr | string): Cidr {
  const isText = typeof given === "string";
  const cidr = isText ? parseCidr(given) : given;
  if (isAddress(cidr?.address) && isUint(cidr.prefix, 8 * cidr.address.length)) return cidr;
  throw new InetError(
    "BAD_CIDR",
    isText
      ? `${quote(given)} is no prefix; diagnoseCidr says why`
      : "expected text or { address, prefix }: 4 or 16 bytes, and a length that fits",
  );
}

/** Returns a prefix inside `::ffff:0:0/96` as the IPv4 prefix that it stands for, and any other as it is. */
export function unmapCidr(cidr: Cidr): Cidr {
  const address = cidr.prefix < 96 ? cidr.address : unmapIPv4(cidr.address);
  return address === cidr.address ? cidr : { address, prefix: cidr.prefix - 96 };
}
