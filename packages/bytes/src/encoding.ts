/**
 * Returns the encoding of a text file, from its first bytes, as a `TextDecoder` label. UTF-16 is
 * known by its byte order mark, or by the zero half of a first character in ASCII. UTF-32, which
 * `TextDecoder` cannot read, gives `null`.
 */
export function detectEncoding(start: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | null {
  const [first, second, third, fourth] = start;
  if (first === 0 && second === 0 && fourth > 0) return null;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return third === 0 && fourth === 0 ? null : "utf-16le";
  }
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}
