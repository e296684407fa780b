import { fits, isUint, readUint32, writeUint32 } from "@inet/bytes";

/**
 * An IPv4 address, as C's `struct in_addr`: its four bytes, or a number such as `0x01020304` for
 * 1.2.3.4.
 */
export type InAddr = Uint8Array | number;

export const MAX_UINT32 = 0xffffffff;

/** The address as an unsigned number, or -1 if it is no address. */
export function toNumber(addr: InAddr): number {
  if (typeof addr === "number") return isUint(addr, MAX_UINT32) ? addr : -1;
  return fits(addr, 0, 4) ? readUint32(addr, 0) : -1;
}

/** `toNumber` for the functions that have no failure value. */
export function requireNumber(addr: InAddr): number {
  const value = toNumber(addr);
  if (value < 0) throw new RangeError("an IPv4 address is 4 bytes or an unsigned 32-bit number");
  return value;
}

export function toBytes(value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  writeUint32(bytes, 0, value);
  return bytes;
}
