/**
 * Returns the encoding of a text file, from its first bytes, as a `TextDecoder` label. UTF-16 is
 * detected by its byte order mark, or by the zero half of a first character in ASCII. UTF-32, which
 * `TextDecoder` cannot read, is reported as `null`.
 *
 * @group Plumbing
 */
export function detectEncoding(start: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | null {
  const [first, second, third, fourth] = start;
  if (first === 0 && second === 0 && fourth > 0) return null;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return third === 0 && fourth === 0 ? null : "utf-16le";
  }
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}

/**
 * Says whether a file is binary, by counting its control characters. About one random byte in ten
 * is a control character, but text has hardly any apart from whitespace.
 *
 * @param start - The start of the file. Only the first 1,024 bytes are examined.
 * @param size - The length in bytes of the whole sample, if `start` is only the part read so far.
 *
 * @group Plumbing
 */
export function isBinary(start: Uint8Array, size: number = start.length): boolean {
  const controls = start.subarray(0, 1024).filter((byte) => byte < 9 || (byte > 13 && byte < 26));
  return controls.length > Math.max(3, Math.min(size, 1024) / 25);
}

let utf8: InstanceType<typeof TextDecoder> | undefined;

/**
 * Decodes a line of a text file. Invalid UTF-8 is read as Latin-1, where 0xa0 is the no-break space
 * of the Windows code pages too, and with those pages' quotes and dashes.
 *
 * @group Plumbing
 */
export function decodeLine(line: Uint8Array): string {
  utf8 ??= new TextDecoder("utf-8", { ignoreBOM: true });
  const text = utf8.decode(line);
  if (!text.includes("\ufffd")) return text;
  return Array.from(line, (byte) => "‘’“”•–—"[byte - 0x91] ?? String.fromCharCode(byte)).join("");
}
