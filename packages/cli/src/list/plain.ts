import { formatIPv6At } from "@inet/presentation";
import { print, printBytes } from "../terminal/output.js";
import type { Consumer } from "./entry.js";

/** Prints each line that is one address in its canonical form, if `isWanted` says so. */
export function printBareAddresses(
  isWanted: (bytes: Uint8Array, offset: number) => boolean,
): Consumer<never>["takeBare"] {
  return ({ family, bytes, start, end }, i, _, block) => {
    if (!isWanted(bytes, 16 * i)) return;
    // IPv4 has only one strict spelling.
    if (family[i] === 4) printBytes(block, start[i], end[i], true);
    else print(formatIPv6At(bytes, 16 * i));
  };
}
