import type { Bytes } from "@inet/bytes";
import { parseLegacyIPv4 } from "./aton.js";

/** What a URL parser does to any host: it decodes `%31`, drops invisible characters and folds `１`. */
function normalise(host: string): string | null {
  try {
    const visible = decodeURIComponent(host).replace(/\p{Default_Ignorable_Code_Point}/gu, "");
    return visible.normalize("NFKC").replaceAll("\u3002", ".");
  } catch {
    return null;
  }
}

/**
 * Returns the four bytes that a URL parser reads this host as. Returns `null` if the parser would
 * treat it as a name or reject it. In addition to the forms of `parseLegacyIPv4`, it accepts a
 * trailing dot, `0x` without digits, percent escapes and Unicode variants of the digits. Whitespace
 * is rejected.
 *
 * @example
 * ```ts
 * import { parseURLIPv4 } from "@inet/v4-legacy";
 *
 * parseURLIPv4("0x7f.1."); // => Uint8Array.of(127, 0, 0, 1)
 * ```
 */
export function parseURLIPv4(text: string): Bytes | null {
  if (typeof text !== "string") return null;
  if (/^[\d.]*\d$/.test(text)) return parseLegacyIPv4(text);
  const host = normalise(text);
  if (host === null || /\s/.test(host)) return null;
  return parseLegacyIPv4(host.replace(/\.$/, "").replace(/(^|\.)0x(?=\.|$)/gi, "$10"));
}
