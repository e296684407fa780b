import { embedsIPv4 } from "./address.js";
import { FIRST, parseHost } from "./argument.js";
import { printIPv4, printIPv6 } from "./core/print.js";

/**
 * Returns the canonical text of an address, so that equal addresses give equal strings. An
 * IPv4-mapped address becomes IPv4, which has no zone; any other address keeps its zone. Returns
 * `null` for invalid text, including an address with a port or brackets.
 *
 * @example
 * ```ts
 * import { normalizeIP } from "@inet/presentation";
 *
 * normalizeIP("FE80:0::1%eth0"); // => "fe80::1%eth0"
 * normalizeIP("::ffff:192.0.2.1"); // => "192.0.2.1"
 * normalizeIP("192.0.2.1:80"); // => null
 * ```
 */
export function normalizeIP(text: string): string | null {
  const address = typeof text === "string" && parseHost(text, text.length, FIRST);
  if (!address) return null;
  // An IPv4 address has only one valid spelling.
  if (address.length === 4) return text;
  if (embedsIPv4(address, 0xff)) return printIPv4(address, 12);
  const percent = text.indexOf("%");
  return printIPv6(address, 0) + (percent < 0 ? "" : text.slice(percent));
}
