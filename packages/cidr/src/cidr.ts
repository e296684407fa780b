import { type Bytes, InetError, isBytes, isUint, isZone } from "@inet/bytes";
import { formatIP, parseIP, unmapIPv4 } from "@inet/presentation";

/**
 * A prefix, such as `10.0.0.0/8`: a block of addresses that share their first `prefix` bits with
 * `address`. The other bits, the host bits, need not be zero.
 */
export type Cidr = { address: Bytes; prefix: number };

/** An address, without its zone. */
function parseHost(text: string): Uint8Array | null {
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
 * and for a mask whose ones are not all in front. Host bits are kept, and a zone is dropped.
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

function quote(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value.slice(0, 100)) : "the value";
}

/** Throws, because `false` would let a bad address through a deny list. */
export function toAddress(given: Uint8Array | string): Uint8Array {
  const address = typeof given === "string" ? parseHost(given) : given;
  if (!isAddress(address)) throw new InetError("BAD_ADDRESS", `${quote(given)} is no address`);
  return address;
}

export function toCidr(given: Cidr | string): Cidr {
  const cidr = typeof given === "string" ? parseCidr(given) : given;
  if (!isAddress(cidr?.address) || !isUint(cidr.prefix, 8 * cidr.address.length)) {
    throw new InetError("BAD_CIDR", `${quote(given)} is no prefix`);
  }
  return cidr;
}

/** `toCidr`, with a prefix inside `::ffff:0:0/96` as the IPv4 prefix that it stands for. */
export function toUnmapped(given: Cidr | string): Cidr {
  const cidr = toCidr(given);
  const address = cidr.prefix < 96 ? cidr.address : unmapIPv4(cidr.address);
  return address === cidr.address ? cidr : { address, prefix: cidr.prefix - 96 };
}

/** A string is refused: it is iterable, but no list. */
export function requireIterable<Item>(list: Iterable<Item>, name: string): Iterable<Item> {
  if (typeof list === "object" && list?.[Symbol.iterator]) return list;
  throw new InetError("BAD_ARGUMENT", `${name} must be a list of prefixes`);
}

/** Calls back with each entry, unmapped. A bad one throws, with its position as the `offset`. */
export function forEachCidr(
  list: Iterable<Cidr | string>,
  name: string,
  visit: (cidr: Cidr) => void,
): void {
  let index = 0;
  for (const entry of requireIterable(list, name)) {
    let cidr: Cidr;
    try {
      cidr = toUnmapped(entry);
    } catch (error) {
      throw new InetError("BAD_CIDR", `${name}[${index}]: ${(error as Error).message}`, index);
    }
    visit(cidr);
    index++;
  }
}
