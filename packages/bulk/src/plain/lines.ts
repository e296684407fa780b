import { type Addresses, push, reserve } from "../addresses.js";
import { Char } from "./chars.js";
import { parseIPv4, parseIPv6 } from "./parse.js";

/** Adds the line that starts at `start`, and returns where the next one starts. */
export function addLine(result: Addresses, input: Uint8Array, start: number): number {
  const feed = input.indexOf(Char.LineFeed, start);
  const end = feed < 0 ? input.length : feed - Number(input[feed - 1] === Char.CarriageReturn);
  reserve(result, 1);
  const { bytes, count } = result;
  const isIPv4 = parseIPv4(input, start, end, bytes, 16 * count);
  push(result, isIPv4 ? 4 : parseIPv6(input, start, end, bytes, 16 * count) ? 6 : 0, start, end);
  return feed < 0 ? end : feed + 1;
}

export function parseLinesPlainly(result: Addresses, input: Uint8Array): Addresses {
  for (let at = 0; at < input.length; ) at = addLine(result, input, at);
  return result;
}
