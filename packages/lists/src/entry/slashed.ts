import { type Cidr, type CidrDiagnosis, diagnoseCidr, parseCidr } from "@inet/cidr";
import { formatIP } from "@inet/presentation";
import { INADDR_NONE, inet_aton, inet_network, parseLegacyIPv4 } from "@inet/v4-legacy";
import { type Refusal, refusal } from "./grammar.js";

/** Before a slash, a short address fills from the left, as in `ip route`: `172.16/12` is 172.16.0.0/12. */
function parseLegacyNetwork(text: string): Uint8Array | null {
  if (!inet_aton(text)) return null;
  const { length } = text.split(".");
  if (/^0x(?:[\da-f]{2}){1,4}$/i.test(text)) return parseLegacyIPv4(text.padEnd(10, "0"));
  if (length === 4 || inet_network(text) !== INADDR_NONE)
    return parseLegacyIPv4(text + ".0".repeat(4 - length));
  // A last number above 255 completes the address only if it fills all the remaining bytes.
  const address = parseLegacyIPv4(text);
  return address?.[length - 1] ? address : null;
}

/** Parses a bare address, or an address followed by a slash and a length or mask. */
export function readSlashed(text: string, legacy: boolean): Cidr[] | Refusal {
  const strict = parseCidr(text);
  if (strict) return [strict];
  const [host] = text.split("/", 1);
  const address = legacy && (host === text ? parseLegacyIPv4 : parseLegacyNetwork)(host);
  const rewritten = address ? formatIP(address) + text.slice(host.length) : text;
  const loose = address && parseCidr(rewritten);
  if (loose) return [loose];
  const { message, index } = diagnoseCidr(rewritten) as CidrDiagnosis;
  return refusal(message, index + text.length - rewritten.length);
}
