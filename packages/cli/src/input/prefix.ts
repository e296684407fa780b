import { type Cidr, parseCidr } from "@inet/cidr";
import { formatIP, ipFamily } from "@inet/presentation";
import { parseLegacyIPv4 } from "@inet/v4-legacy";
import { diagnoseHost, type Refusal } from "./endpoint.js";

function badLength(host: string, suffix: string): Refusal {
  const isIPv6 = host.includes(":");
  const reason =
    ipFamily(suffix) === (isIPv6 ? 6 : 4)
      ? "a mask is ones, then zeros, and this is not contiguous"
      : `a prefix length is a number from 0 to ${isIPv6 ? 128 : 32}, without a leading zero`;
  return { reason, index: host.length + 1 };
}

/** The prefix that `text` spells, or why it spells none. */
export function readPrefix(text: string, legacy?: boolean): Cidr | Refusal {
  const strict = parseCidr(text);
  if (strict) return strict;
  const [host] = text.split("/", 1);
  const address = parseLegacyIPv4(host);
  const loose = address && parseCidr(formatIP(address) + text.slice(host.length));
  if (loose && legacy) return loose;
  const refusal =
    (address && legacy ? null : diagnoseHost(host, 0)) ??
    badLength(host, text.slice(host.length + 1));
  if (loose) refusal.reason += `; --legacy reads it as ${formatIP(loose.address)}/${loose.prefix}`;
  return refusal;
}
