import { type Bytes, fromHex, InetError, toHex } from "@inet/bytes";
import { requireIsIPv4 } from "./address.js";

/**
 * Returns an address as a number, read as it is written: `1.2.3.4` is `0x01020304n`. An IPv4-mapped
 * address counts with all its 128 bits. Throws `BAD_ADDRESS`.
 */
export function ipToBigInt(address: Uint8Array): bigint {
  requireIsIPv4(address);
  return BigInt(`0x${toHex(address)}`);
}

/**
 * Returns the address that a number stands for, as 4 or 16 new bytes. Throws `BAD_FAMILY` for a
 * family other than 4 or 6, and `BAD_ARGUMENT` for a number that does not fit the family.
 */
export function ipFromBigInt(value: bigint, family: 4 | 6): Bytes {
  if (family !== 4 && family !== 6) throw new InetError("BAD_FAMILY", "a family is 4 or 6");
  const bits = family === 4 ? 32 : 128;
  if (typeof value !== "bigint" || BigInt.asUintN(bits, value) !== value) {
    throw new InetError(
      "BAD_ARGUMENT",
      `an IPv${family} address is a bigint from 0 to 2^${bits} - 1`,
    );
  }
  return fromHex(value.toString(16).padStart(bits / 4, "0")) as Bytes;
}
