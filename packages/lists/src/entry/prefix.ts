import { type Cidr, type CidrDiagnosis, diagnoseCidr, parseCidr } from "@inet/cidr";
import { formatIP } from "@inet/presentation";
import { parseLegacyIPv4 } from "@inet/v4-legacy";
import type { Refusal } from "./grammar.js";
import { parseLegacyNetwork } from "./legacy-network.js";

/** An address with a length or a mask after a slash, or a bare address. */
export function readSlashed(text: string, legacy: boolean): Cidr | Refusal {
  const strict = parseCidr(text);
  if (strict) return strict;
  const [host] = text.split("/", 1);
  const address = legacy && (host === text ? parseLegacyIPv4 : parseLegacyNetwork)(host);
  const shown = address ? formatIP(address) : host;
  const rewritten = shown + text.slice(host.length);
  const loose = address && parseCidr(rewritten);
  if (loose) return loose;
  const { message, index } = diagnoseCidr(rewritten) as CidrDiagnosis;
  return { reason: message, index: index + host.length - shown.length };
}
