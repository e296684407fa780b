import { type Bytes, InetError, isBytes, isUint } from "@inet/bytes";
import { describeValue, formatIP, parseHost } from "@inet/presentation";
import { maskByte } from "./bits.js";

/**
 * A prefix, such as `10.0.0.0/8`: a block of addresses that share their first `prefix` bits with
 * `address`. The other bits, the host bits, need not be zero.
 */
export type Cidr = { address: Bytes; prefix: number };

const enum Char {
  Zero = 48,
}

/** The decimal number from `start` to the end of the text. It is -1 for a leading zero or other text. */
export function parseLength(text: string, start: number): number {
  let value = -1;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) ^ Char.Zero;
    if (digit > 9 || value === 0) return -1;
    value = Math.max(value, 0) * 10 + digit;
  }
  return value;
}

/** The length of a contiguous mask of `size` bytes, or -1. */
function parseMask(text: string, size: number): number {
  const mask = !text.includes("%") && parseHost(text, text.length);
  if (!mask || mask.length !== size) return -1;
  const prefix = mask.reduce((sum, byte) => sum + Math.clz32(~(byte << 24)), 0);
  return mask.every((byte, i) => byte === maskByte(prefix, i)) ? prefix : -1;
}

/** Like `parseCidr`. With `scratch`, the address is one of those arrays. */
export function readCidr(text: string, scratch?: Uint8Array[]): Cidr | null {
  const slash = text.indexOf("/");
  const address = parseHost(text, slash < 0 ? text.length : slash, scratch);
  if (!address) return null;
  const bits = 8 * address.length;
  let prefix = slash < 0 ? bits : parseLength(text, slash + 1);
  if (prefix < 0) prefix = parseMask(text.slice(slash + 1), address.length);
  return isUint(prefix, bits) ? { address, prefix } : null;
}

/**
 * Parses `10.0.0.0/8`, `10.0.0.0/255.0.0.0` or a bare address. It returns `null` for other text,
 * including a mask that is not contiguous; `diagnoseCidr` says why. Host bits are kept, and a zone
 * such as `%eth0` is dropped. To validate what a user typed, `parseNetwork` is stricter.
 *
 * @example
 * ```ts
 * import { parseCidr } from "@inet/cidr";
 *
 * parseCidr("10.1.2.3/8"); // => { address: Uint8Array.of(10, 1, 2, 3), prefix: 8 }
 * ```
 */
export function parseCidr(text: string): Cidr | null {
  return typeof text === "string" ? readCidr(text) : null;
}

/** Returns the canonical text of a prefix, with its host bits as they are. Throws `BAD_CIDR`. */
export function formatCidr(cidr: Cidr): string {
  const { address, prefix } = toCidr(cidr);
  return `${formatIP(address)}/${prefix}`;
}

/**
 * Returns a prefix that is given as an object or as text. It throws, because `false` would let a bad
 * value through a deny list. It names `diagnoseCidr` instead of calling it, to keep bundles small.
 */
export function toCidr(given: Cidr | string, scratch?: Uint8Array[]): Cidr {
  if (typeof given === "string") return readCidr(given, scratch) ?? refuse(given);
  // Each field is read once, since a getter may call this package and overwrite the scratch arrays.
  const { address, prefix } = given ?? {};
  const size = isBytes(address) && address.length;
  return (size === 4 || size === 16) && isUint(prefix, 8 * size)
    ? { address, prefix }
    : refuse(given);
}

/** A function of its own, so that `toCidr` is short enough for V8 to inline. */
function refuse(given: unknown): never {
  const { address, prefix } = Object(given);
  const shown = address
    ? `{ address: ${describeValue(address)}, prefix: ${describeValue(prefix)} }`
    : describeValue(given);
  const advice =
    typeof given === "string" ? "diagnoseCidr says why" : "expected text or { address, prefix }";
  throw new InetError("BAD_CIDR", `${shown} is not a valid prefix; ${advice}`);
}
