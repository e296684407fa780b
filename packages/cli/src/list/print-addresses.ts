import type { Addresses } from "@inet/bulk";
import { formatIPv4Into, formatIPv6Into } from "@inet/presentation";
import { printInto } from "../terminal/output.js";

/** The longest address in its canonical form, with a line feed. */
const MAX_LINE = 40;
/** The number of lines printed per batch. */
const LINES = 1024;

/** Returns whether the address at `offset` should be selected. */
export type IsWanted = (bytes: Uint8Array, offset: number) => boolean;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Prints the wanted addresses from `from` up to `to` in their canonical form, one per line. */
export function printAddresses(
  found: Addresses,
  from: number,
  to: number,
  block: Uint8Array,
  isWanted: IsWanted,
): void {
  for (let first = from; first < to; first += LINES) {
    const last = Math.min(to, first + LINES);
    printInto(MAX_LINE * (last - first), (out, at) =>
      writeLines(found, first, last, block, isWanted, out, at),
    );
  }
}

function writeLines(
  { family, bytes, start, end }: Addresses,
  from: number,
  to: number,
  block: Uint8Array,
  isWanted: IsWanted,
  out: Uint8Array,
  at: number,
): number {
  const [source, target] = [viewOf(block), viewOf(out)];
  const lastCopied = block.length - 16;
  for (let i = from; i < to; i++) {
    if (!isWanted(bytes, 16 * i)) continue;
    const text = start[i];
    if (family[i] === 6) {
      at = formatIPv6Into(bytes, 16 * i, out, at);
    } else if (text > lastCopied) {
      at = formatIPv4Into(bytes, 16 * i + 12, out, at);
    } else {
      // IPv4 has only one strict form, so copy the input. It fits in four words, and any excess is
      // overwritten.
      target.setInt32(at, source.getInt32(text, true), true);
      target.setInt32(at + 4, source.getInt32(text + 4, true), true);
      target.setInt32(at + 8, source.getInt32(text + 8, true), true);
      target.setInt32(at + 12, source.getInt32(text + 12, true), true);
      at += end[i] - text;
    }
    out[at++] = 0x0a;
  }
  return at;
}
