// What stands beside a bare address and may have been meant as part of it. These are never joined
// unasked, since a count or another host can look the same. They lead to a note.
import { rangeToCidrs } from "@inet/cidr";
import { compareIP, parseIP, unmapIPv4 } from "@inet/presentation";
import { hasHostBits, isPlainlyMask } from "./masks.js";

/** The length that `text` would give the address, if it is one that leaves no host bits. */
export function fittingLength(address: Uint8Array, text: string): number | undefined {
  const prefix = /^\/?\d{1,3}$/.test(text) ? Number(text.replace("/", "")) : Number.NaN;
  return prefix <= 8 * address.length && !hasHostBits({ address, prefix }) ? prefix : undefined;
}

/** How many bits two addresses leave open, if they are the ends of one prefix or of whole /24s; else 0. */
export function blockBits(first: Uint8Array, last: Uint8Array): number {
  const [low, high] = [first, last].map(unmapIPv4);
  const [from, to] = [low[low.length - 1], high[high.length - 1]];
  if (from & 1 || !(to & 1) || low.length !== high.length || compareIP(low, high) > 0) return 0;
  if (from === 0 && to === 255) return 8;
  const [only, more] = rangeToCidrs(low, high);
  return more ? 0 : 8 * low.length - only.prefix;
}

export function isBelow(first: Uint8Array, last: Uint8Array): boolean {
  return first.length === last.length && compareIP(first, last) < 0;
}

export type Role =
  "a prefix length" | "a mask" | "a first address" | "a last address" | "a number of addresses";

/** What another field of the row would be to the address, if anything. */
export function roleOf(address: Uint8Array, text: string, isRange: boolean): Role | undefined {
  const bits = 8 * address.length;
  if ((fittingLength(address, text) ?? bits) < bits) return "a prefix length";
  if (isPlainlyMask(text)) return "a mask";
  const other = parseIP(text);
  if (other && (isRange ? isBelow(address, other) : blockBits(address, other) > 0))
    return "a last address";
  if (other) return blockBits(other, address) > 0 ? "a first address" : undefined;
  const open = /^\d+$/.test(text) && text !== `${bits}` ? Math.log2(Number(text)) : 0;
  return open > 0 && fittingLength(address, `${bits - open}`) !== undefined
    ? "a number of addresses"
    : undefined;
}
