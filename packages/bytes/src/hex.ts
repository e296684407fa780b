import { isBytes } from "./bounds.js";
import { InetError } from "./error.js";
import type { Bytes } from "./types.js";

/**
 * Returns two lower-case hex digits for each byte. Throws `BAD_ARGUMENT` for anything but a
 * `Uint8Array`.
 */
export function toHex(bytes: Uint8Array): string {
  if (!isBytes(bytes)) throw new InetError("BAD_ARGUMENT", "toHex takes a Uint8Array");
  let text = "";
  for (const byte of bytes) text += byte.toString(16).padStart(2, "0");
  return text;
}

/**
 * Decodes hex into new bytes. Returns `null` if the text is invalid.
 *
 * @param text - Pairs of hex digits in either case, with no `0x` prefix and no separators.
 *
 * @example
 * ```ts
 * import { fromHex } from "@inet/bytes";
 *
 * fromHex("c0FF"); // => Uint8Array.of(192, 255)
 * ```
 */
export function fromHex(text: string): Bytes | null {
  if (typeof text !== "string" || text.length % 2 || /[^\da-f]/i.test(text)) return null;
  return new Uint8Array(text.length / 2).map((_, i) =>
    Number.parseInt(text.slice(2 * i, 2 * i + 2), 16),
  );
}
