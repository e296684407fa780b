import { fits, isBytes, readUint32 } from "@inet/bytes";

/**
 * An IPv4 address, as C's `struct in_addr`: its four bytes, or a number such as `0x01020304` for
 * 1.2.3.4. A negative 32-bit number, which is what `&`, `|` and `~` can return, means the same bits.
 */
export type InAddr = Uint8Array | number;

/** The wildcard address 0.0.0.0, which a server binds to listen on every interface. */
export const INADDR_ANY = 0;
/** The loopback address, 127.0.0.1. */
export const INADDR_LOOPBACK = 0x7f000001;
/** The limited broadcast address, 255.255.255.255. */
export const INADDR_BROADCAST = 0xffffffff;

/** Whether `value` is a signed or an unsigned 32-bit integer. */
export function is32Bit(value: unknown): value is number {
  return typeof value === "number" && (value >>> 0 === value || (value | 0) === value);
}

/** The address as an unsigned number, or -1 if it is not valid. */
export function toNumber(addr: InAddr): number {
  if (is32Bit(addr)) return addr >>> 0;
  return fits(addr, 0, 4) ? readUint32(addr, 0) : -1;
}

/** `toNumber` for the functions that have no failure value. */
export function requireNumber(addr: InAddr): number {
  const value = toNumber(addr);
  if (value >= 0) return value;
  throw new RangeError(`expected 4 bytes or a 32-bit integer, got ${describe(addr)}`);
}

export function describe(value: unknown): string {
  if (typeof value === "string") return "a string; parse it with inet_addr";
  if (isBytes(value)) return `${value.length} bytes`;
  return typeof value === "number" || value === null ? `${value}` : typeof value;
}

/** Writes an address into an array that is known to have room for it. */
export function store(bytes: Uint8Array, value: number): Uint8Array {
  bytes[0] = value >> 24;
  bytes[1] = value >> 16;
  bytes[2] = value >> 8;
  bytes[3] = value;
  return bytes;
}

export function toBytes(value: number): Uint8Array {
  return store(new Uint8Array(4), value);
}
