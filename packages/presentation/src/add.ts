import { type Bytes, InetError } from "@inet/bytes";
import { describeValue, FIRST, toAddress } from "./argument.js";

/**
 * Returns the address `count` places after `address`, in a new array. A zone is ignored, and an
 * IPv4-mapped address stays IPv6. Throws `BAD_ADDRESS`, or `BAD_ARGUMENT` if the result would be
 * past either end of the family: it never wraps around.
 *
 * @param count - May be negative. Beyond `Number.MAX_SAFE_INTEGER`, it must be a `bigint`.
 *
 * @example
 * ```ts
 * import { addIP, formatIP } from "@inet/presentation";
 *
 * formatIP(addIP("192.0.2.255", 1)); // => "192.0.3.0"
 * formatIP(addIP("2001:db8:0:1::", -(2n ** 64n))); // => "2001:db8::"
 * addIP("255.255.255.255", 1); // throws BAD_ARGUMENT
 * ```
 */
export function addIP(address: Uint8Array | string, count: number | bigint): Bytes {
  const bytes = toAddress(address, FIRST);
  if (typeof count !== "bigint" && !Number.isSafeInteger(count)) {
    const message = `count must be a safe integer or a bigint, got ${describeValue(count)}`;
    throw new InetError("BAD_ARGUMENT", message);
  }
  const sum = bytes.length === 4 ? new Uint8Array(4) : new Uint8Array(16);
  let rest = count;
  let carry = 0;
  for (let i = sum.length - 1; i >= 0; i--) {
    // A negative count is added as its two's complement, and leaves a `rest` of -1.
    carry += bytes[i] + (typeof rest === "bigint" ? Number(rest & 0xffn) : rest & 0xff);
    rest = typeof rest === "bigint" ? rest >> 8n : Math.floor(rest / 256);
    sum[i] = carry;
    carry >>= 8;
  }
  if (Number(rest) + carry === 0) return sum;
  throw new InetError(
    "BAD_ARGUMENT",
    `${describeValue(address)} plus ${count} is not a valid IP address`,
  );
}
