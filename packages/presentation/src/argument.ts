// Reads an address that a function takes as text or as bytes. The errors here name `diagnoseIP`
// instead of calling it, which keeps its messages out of small bundles.
import { type Bytes, InetError, isBytes, isZone } from "@inet/bytes";
import { scanIPv4, scanIPv6, store, storeIPv4 } from "./core/scan.js";

function createScratch(): Uint8Array[] {
  return [new Uint8Array(4), new Uint8Array(16)];
}

/**
 * Scratch space for a function's first and second address, since a new array costs more than
 * parsing.
 */
export const FIRST: Uint8Array[] = /* @__PURE__ */ createScratch();
export const SECOND: Uint8Array[] = /* @__PURE__ */ createScratch();

export function isAddress(value: unknown): value is Uint8Array {
  return isBytes(value) && (value.length === 4 || value.length === 16);
}

/**
 * Describes a bad argument for an error message. Text is quoted, escaped and cut to 100 characters.
 *
 * @group Plumbing
 */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 100));
  if (isBytes(value)) return `${value.length} bytes`;
  return Object(value) === value ? typeof value : String(value);
}

/**
 * Parses the text before `end` as an address with an optional zone, which it drops. Returns `null`
 * for other text.
 *
 * @param scratch - Two arrays, of 4 and 16 bytes. The result is one of them instead of a new array.
 * @group Plumbing
 */
export function parseHost(text: string, end: number, scratch?: Uint8Array[]): Bytes | null {
  if (scanIPv4(text, 0, end, 0)) return storeIPv4(scratch?.[0] ?? new Uint8Array(4));
  if (!scanIPv6(text, end)) {
    const percent = text.indexOf("%");
    if (!isZone(text.slice(percent + 1, end)) || !scanIPv6(text, percent)) return null;
  }
  return store(scratch?.[1] ?? new Uint8Array(16), 0, 16);
}

/**
 * Returns an address's own bytes, or those that `parseHost` returns for its text. Throws
 * `BAD_ADDRESS`.
 *
 * @param scratch - As for `parseHost`.
 * @group Plumbing
 */
export function toAddress(given: Uint8Array | string, scratch?: Uint8Array[]): Bytes {
  const address = typeof given === "string" ? parseHost(given, given.length, scratch) : given;
  return isAddress(address) ? address : refuse(given);
}

/** A function of its own, so that `toAddress` is short enough for V8 to inline. */
function refuse(given: unknown): never {
  // `diagnoseIP` rejects every zone, so it would not find the fault in one.
  const advice =
    typeof given === "string"
      ? `diagnose${given.includes("%") ? "Endpoint" : "IP"} says why`
      : "expected text or a Uint8Array of 4 or 16 bytes";
  throw new InetError(
    "BAD_ADDRESS",
    `${describeValue(given)} is not a valid IP address; ${advice}`,
  );
}
