import { fromHex } from "@inet/bytes";
import { BadInput } from "../terminal/status.js";

/** The offset column of a dump: `0x0010: ` from tcpdump or xxd, `0010   3a` from Wireshark. */
const OFFSET_COLUMN = /^(?:0x)?[\da-f]{4,8}(?::\s+|\s{2,}(?=[\da-f]{2}(?:\s|$)))/i;
const PREFIXED = /(?:\b0x|\\x)([\da-f]+)/gi;

/** Bytes from one or more lines of hex, as people paste it. */
export function readHex(lines: string[]): Uint8Array {
  const digits = lines
    .map((line) => line.replace(OFFSET_COLUMN, ""))
    .join(" ")
    .replace(PREFIXED, (_, number: string) => number.padStart(2, "0"))
    .replace(/[\s:,-]/g, "");
  const bytes = fromHex(digits);
  if (bytes) return bytes;
  const stray = /[^\da-f]/iu.exec(digits);
  if (stray) throw new BadInput(`"${stray[0]}" in byte ${stray.index >> 1} is no hex digit`);
  throw new BadInput(`${digits.length} hex digits do not make whole bytes`);
}
