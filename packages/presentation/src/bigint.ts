import { type Bytes, InetError } from "@inet/bytes";
import { describeValue, FIRST, toAddress } from "./argument.js";

/** A `DataView` is the fastest way between bytes and a `bigint`, if it is not made for each call. */
const buffer: Uint8Array = /* @__PURE__ */ new Uint8Array(16);
const view: DataView = /* @__PURE__ */ (() => new DataView(buffer.buffer))();

/**
 * Returns an address as a number, read as it is written: `1.2.3.4` is `0x01020304n`. An IPv4-mapped
 * address counts with all its 128 bits, and a zone is ignored. Throws `BAD_ADDRESS`.
 */
export function ipToBigInt(address: Uint8Array | string): bigint {
  const bytes = toAddress(address, FIRST);
  for (let i = 0; i < bytes.length; i++) buffer[i] = bytes[i];
  return bytes.length === 4
    ? BigInt(view.getUint32(0))
    : (view.getBigUint64(0) << 64n) | view.getBigUint64(8);
}

/**
 * Returns the address that a number represents, as 4 or 16 new bytes. Throws `BAD_FAMILY` for a
 * family other than 4 or 6, and `BAD_ARGUMENT` for a number that does not fit the family.
 */
export function ipFromBigInt(value: bigint, family: 4 | 6): Bytes {
  if (family !== 4 && family !== 6)
    throw new InetError("BAD_FAMILY", `family must be 4 or 6, got ${describeValue(family)}`);
  const max = family === 4 ? 0xffffffffn : 0xffffffffffffffffffffffffffffffffn;
  if (typeof value !== "bigint" || value < 0n || value > max) {
    const got = `${typeof value === "number" ? "the number " : ""}${describeValue(value)}`;
    const message = `an IPv${family} address is a bigint from 0 to ${max}, got ${got}`;
    throw new InetError("BAD_ARGUMENT", message);
  }
  if (family === 6) view.setBigUint64(0, value >> 64n);
  view.setBigUint64(8, value);
  const address = family === 4 ? new Uint8Array(4) : new Uint8Array(16);
  for (let i = 0, at = 16 - address.length; at < 16; ) address[i++] = buffer[at++];
  return address;
}
