// Parses the RIRs' delegated files: `registry|country|type|start|value|date|status`. The value is an
// address count for IPv4, and a prefix length for IPv6.
import { addIP, formatIP, ipToBigInt, parseIPv4 } from "@inet/presentation";
import type { Job, Picked } from "../job.js";
import { contentOf } from "../text/fields.js";

const VERSION = /^\d(?:\.\d+)?\|[a-z]+\|\d*\|\d+\|\d*\|\d*\|/i;
const RECORD = /^[a-z]+\|[a-z*]{0,2}\|(asn|ipv4|ipv6)\|([^|]+)\|(\d+)\|/i;

export function isDelegated(row: string): boolean {
  return VERSION.test(contentOf(row)) || RECORD.test(contentOf(row));
}

export function pickDelegated(job: Job, row: string): Picked | undefined {
  const text = contentOf(row);
  if (!text || VERSION.test(text)) return undefined;
  const [, type, start, value] = RECORD.exec(text) ?? [];
  if (!type) return { text, reason: "a record must start with registry|country|type|start|value|" };
  if (start === "*" || type.toLowerCase() === "asn") return undefined;
  if (type.toLowerCase() === "ipv6") return job.read(`${start}/${value}`);
  const first = parseIPv4(start);
  if (!first) return { text, reason: "the record's start is not a valid IPv4 address" };
  if (Number(value) === 0) return { text, reason: "the record's address count is 0" };
  const fits = ipToBigInt(first) + BigInt(value) <= 2n ** 32n;
  if (!fits) return { text, reason: "the record's addresses run past 255.255.255.255" };
  return job.read(`${start}-${formatIP(addIP(first, BigInt(value) - 1n))}`);
}
