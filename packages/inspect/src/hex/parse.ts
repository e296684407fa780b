import { fromHex, InetError } from "@inet/bytes";
import { readDump } from "./dump.js";

const MAX_TEXT = 2 ** 20;
const PREFIXED = /(?:\b0x|\\x)([\da-f]+)/gi;

/** Quotes, and what editors leave unseen: zero-width and direction marks, DOS's end of file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z ends a DOS file
const NOISE = /["'“”„‘’\u200b-\u200f\u202a-\u202e\u2060\ufeff\x1a]/g;

function readPlain(lines: string[]): Uint8Array {
  const digits = lines
    .join(" ")
    .replace(PREFIXED, (_, number: string) => number.padStart(2, "0"))
    .replace(/[\s:,-]/g, "");
  const bytes = fromHex(digits);
  if (bytes) return bytes;
  const stray = /[^\da-f]/iu.exec(digits);
  const message = stray
    ? `"${stray[0]}" in byte ${stray.index >> 1} is no hex digit`
    : `${digits.length} hex digits do not make whole bytes`;
  throw new InetError("BAD_HEX", message);
}

/**
 * Returns the bytes of hex as people paste it, or as xxd, hexdump, od, tcpdump and tshark print it. Throws
 * `BAD_HEX` with the cause, also where a number could be an offset or data; or `TOO_LONG` for over 1 MiB.
 *
 * @example
 * ```ts
 * import { parseHexDump } from "@inet/inspect";
 *
 * parseHexDump("00000000: 3a00 0502  :..."); // => Uint8Array.of(0x3a, 0, 5, 2)
 * ```
 */
export function parseHexDump(text: string): Uint8Array {
  if (typeof text !== "string") throw new InetError("BAD_ARGUMENT", "hex is given as a string");
  if (text.length > MAX_TEXT) throw new InetError("TOO_LONG", "the hex is longer than 1 MiB");
  const lines = text.split(/[\r\n]/);
  const cleaned = lines.map((line) => line.split("#", 1)[0].replace(NOISE, ""));
  // A dump's text column may hold a `#` or a quote, so only a line that starts with a quote is cleaned.
  return (
    readDump(lines.map((line, i) => (/^\s*["'“„‘\ufeff]/.test(line) ? cleaned[i] : line))) ??
    readPlain(cleaned)
  );
}
