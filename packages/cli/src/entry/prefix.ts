import { type Cidr, type CidrDiagnosis, diagnoseCidr, parseCidr } from "@inet/cidr";
import { formatIP } from "@inet/presentation";
import { parseLegacyIPv4 } from "@inet/v4-legacy";
import type { Refusal } from "./endpoint.js";

/** The prefix that `text` spells, or why it spells none. */
export function readPrefix(text: string, legacy?: boolean): Cidr | Refusal {
  const strict = parseCidr(text);
  if (strict) return strict;
  const [host] = text.split("/", 1);
  const address = parseLegacyIPv4(host);
  const loose = address && parseCidr(formatIP(address) + text.slice(host.length));
  if (loose && legacy) return loose;
  const shown = address && legacy ? formatIP(address) : host;
  const { message, index } = diagnoseCidr(shown + text.slice(host.length)) as CidrDiagnosis;
  const hint = loose ? `; --legacy reads it as ${formatIP(loose.address)}/${loose.prefix}` : "";
  return { reason: message + hint, index: index + host.length - shown.length };
}
