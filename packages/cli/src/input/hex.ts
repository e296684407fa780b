import { fromHex } from "@inet/bytes";
import { readListEntry } from "@inet/lists";
import { BadInput } from "../terminal/status.js";
import { readDump } from "./dump.js";

const PREFIXED = /(?:\b0x|\\x)([\da-f]+)/gi;

/** Bytes from one or more lines of hex, as people paste it or as a tool dumps it. */
export function readHex(lines: string[]): Uint8Array {
  // Hex is pasted with the same blanks, quotes and comments as a list.
  const cleaned = lines.map((line) => readListEntry("names", line).text);
  // A dump's text column may hold a `#` or a quote, so only a line that starts with a quote is cleaned.
  const dumped = readDump(
    lines.map((line, i) => (/^\s*["'“„‘\ufeff]/.test(line) ? cleaned[i] : line)),
  );
  if (dumped) return dumped;
  const digits = cleaned
    .join(" ")
    .replace(PREFIXED, (_, number: string) => number.padStart(2, "0"))
    .replace(/[\s:,-]/g, "");
  const bytes = fromHex(digits);
  if (bytes) return bytes;
  const stray = /[^\da-f]/iu.exec(digits);
  if (stray) throw new BadInput(`"${stray[0]}" in byte ${stray.index >> 1} is no hex digit`);
  throw new BadInput(`${digits.length} hex digits do not make whole bytes`);
}
