import { isZone } from "@inet/bytes";
import { parseEndpoint, ZONE_RULE } from "../endpoint.js";
import { type Diagnosis, diagnoseIP } from "./address.js";

const MESSAGES = {
  UNCLOSED_BRACKET: "the closing bracket is missing",
  BRACKETED_IPV4: "only an IPv6 address goes in brackets",
  ZONE_ON_IPV4: "only an IPv6 address has a zone",
  BAD_PORT: "a port is a colon and a number from 0 to 65535",
};

/**
 * Why text is not a valid endpoint: a `Diagnosis`, or an error in the brackets, the zone or the
 * port.
 */
export type EndpointDiagnosis = {
  code: Diagnosis["code"] | keyof typeof MESSAGES | "BAD_ZONE";
  message: string;
  index: number;
};

function fault(code: keyof typeof MESSAGES, index: number): EndpointDiagnosis {
  return { code, message: MESSAGES[code], index };
}

/** Diagnoses an address with its zone. `start` is its offset in the whole text. */
function diagnoseHost(host: string, start: number): EndpointDiagnosis | null {
  const [address] = host.split("%", 1);
  const diagnosis = diagnoseIP(address || host);
  if (diagnosis) return { ...diagnosis, index: start + diagnosis.index };
  if (address === host) return null;
  if (!address.includes(":")) return fault("ZONE_ON_IPV4", start + address.length);
  const zone = host.slice(address.length + 1);
  if (isZone(zone)) return null;
  let sound = 0;
  while (sound < zone.length && isZone(zone.slice(0, sound + 1))) sound++;
  return { code: "BAD_ZONE", message: ZONE_RULE, index: start + address.length + 1 + sound };
}

/**
 * Explains why `parseEndpoint` rejects `text`, or returns `null` if it accepts it. `index` is the
 * first error from the left; it equals the length when something is missing at the end.
 *
 * @example
 * ```ts
 * import { diagnoseEndpoint } from "@inet/presentation";
 *
 * diagnoseEndpoint("192.0.2.1:65536")?.code; // => "BAD_PORT"
 * ```
 */
export function diagnoseEndpoint(text: string): EndpointDiagnosis | null {
  if (typeof text !== "string") return diagnoseIP(text);
  if (parseEndpoint(text)) return null;
  if (!text.startsWith("[")) {
    // One colon, after something with a dot, separates an IPv4 address from its port.
    const [first, ...rest] = text.split(":", 3);
    const host = rest.length === 1 && first.includes(".") ? first : text;
    return diagnoseHost(host, 0) ?? fault("BAD_PORT", host.length + 1);
  }
  const close = text.indexOf("]");
  if (close < 0) return fault("UNCLOSED_BRACKET", text.length);
  const host = text.slice(1, close);
  if (!host.includes(":")) return fault("BRACKETED_IPV4", 0);
  return diagnoseHost(host, 1) ?? fault("BAD_PORT", close + (text[close + 1] === ":" ? 2 : 1));
}
