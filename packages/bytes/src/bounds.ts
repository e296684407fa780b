import { InetError } from "./error.js";

/**
 * Says whether `value` is a `Uint8Array`. A `Buffer` counts, and so does an array from an iframe or
 * a `vm` context.
 *
 * @group Plumbing
 */
export function isBytes(value: unknown): value is Uint8Array {
  return (value as Uint8Array | undefined)?.[Symbol.toStringTag] === "Uint8Array";
}

/**
 * Says whether `value` is a whole number from 0 to `max`, which is below 2^32.
 *
 * @group Plumbing
 */
export function isUint(value: unknown, max: number): value is number {
  return typeof value === "number" && value >>> 0 === value && value <= max;
}

/**
 * Says whether `view` is a `Uint8Array` with `length` bytes at `offset`. A negative or fractional
 * number never fits.
 *
 * @group Plumbing
 */
export function fits(view: unknown, offset: number, length: number): boolean {
  return isBytes(view) && isUint(length, view.length) && isUint(offset, view.length - length);
}

/**
 * Returns `value` if it is an integer from 0 to `max`. Otherwise it throws `BAD_ARGUMENT`.
 *
 * @param max - The largest value allowed, which must be below 2^32.
 * @param name - What to call the value in the error message.
 *
 * @group Plumbing
 */
export function requireUint(value: unknown, max: number, name: string): number {
  if (isUint(value, max)) return value;
  throw new InetError("BAD_ARGUMENT", `${name} must be a whole number from 0 to ${max}`);
}
