// The address registries' delegated files: `registry|country|type|start|value|date|status`. For IPv4
// the value counts addresses, and for IPv6 it is a prefix length.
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
  if (!type) return { text, reason: "a record starts with registry|country|type|start|value|" };
  if (start === "*" || type.toLowerCase() === "asn") return undefined;
  if (type.toLowerCase() === "ipv6") return job.read(`${start}/${value}`);
  const first = parseIPv4(start);
  if (!first) return { text, reason: "the record's start is not a valid IPv4 address" };
  if (Number(value) === 0) return { text, reason: "the record counts no addresses" };
  const fits = ipToBigInt(first) + BigInt(value) <= 2n ** 32n;
  if (!fits) return { text, reason: "the record's addresses run past 255.255.255.255" };
  return job.read(`${start}-${formatIP(addIP(first, BigInt(value) - 1n))}`);
}
