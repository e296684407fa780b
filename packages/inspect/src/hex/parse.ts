import { fromHex, InetError } from "@inet/bytes";
import { readDump } from "./dump.js";
import { quote } from "./quote.js";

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
    ? `${quote(stray[0])} in byte ${stray.index >> 1} is not a hex digit`
    : `${digits.length} hex digits are not a whole number of bytes`;
  throw new InetError("BAD_HEX", message);
}

/**
 * Parses a hex dump into new bytes. Throws `BAD_HEX` with the reason if the text is invalid, or if
 * a number could be either an offset or data. Throws `TOO_LONG` for more than 1 MiB of text.
 *
 * @param text - Plain hex digits, or the output of xxd, hexdump, od, tcpdump or tshark. Plain hex
 *   may have `0x` or `\x` prefixes, and whitespace, colons, commas or dashes as separators.
 *
 * @example
 * ```ts
 * import { parseHexDump } from "@inet/inspect";
 *
 * parseHexDump("00000000: 3a00 0502  :..."); // => Uint8Array.of(0x3a, 0, 5, 2)
 * ```
 */
export function parseHexDump(text: string): Uint8Array {
  if (typeof text !== "string") throw new InetError("BAD_ARGUMENT", "the hex must be a string");
  if (text.length > MAX_TEXT) throw new InetError("TOO_LONG", "the hex is longer than 1 MiB");
  const lines = text.split(/[\r\n]/);
  const cleaned = lines.map((line) => line.split("#", 1)[0].replace(NOISE, ""));
  // A dump's text column may contain a `#` or a quote, so only a line that starts with a quote is cleaned.
  return (
    readDump(lines.map((line, i) => (/^\s*["'“„‘\ufeff]/.test(line) ? cleaned[i] : line))) ??
    readPlain(cleaned)
  );
}
