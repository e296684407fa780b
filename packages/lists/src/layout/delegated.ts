// The address registries' delegated files: `registry|country|type|start|value|date|status`. For IPv4
// the value counts addresses, and for IPv6 it is a prefix length.
import { formatIP, ipFromBigInt, ipToBigInt, parseIPv4 } from "@inet/presentation";
import type { Job, Picked } from "../job.js";
import { contentOf } from "../text/fields.js";

const VERSION = /^\d(?:\.\d+)?\|[a-z]+\|\d*\|\d+\|\d*\|\d*\|/i;
const RECORD = /^[a-z]+\|[a-z*]{0,2}\|(asn|ipv4|ipv6)\|([^|]+)\|(\d+)\|/i;

export function isDelegated(row: string): boolean {
  return VERSION.test(contentOf(row)) || RECORD.test(contentOf(row));
}

export function pickDelegated<Value extends object>(
  job: Job<Value>,
  row: string,
): Picked<Value> | undefined {
  const text = contentOf(row);
  if (!text || VERSION.test(text)) return undefined;
  const [, type, start, value] = RECORD.exec(text) ?? [];
  if (!type) return { text, reason: "this is no record of a registry's delegated file", index: 0 };
  if (start === "*" || type.toLowerCase() === "asn") return undefined;
  if (type.toLowerCase() === "ipv6") return job.read(`${start}/${value}`);
  const first = parseIPv4(start);
  const last = first && ipToBigInt(first) + BigInt(value) - 1n;
  if (last === null || Number(value) === 0 || last >= 2n ** 32n)
    return { text, reason: "the record has no IPv4 address with a count that fits it", index: 0 };
  return job.read(`${start}-${formatIP(ipFromBigInt(last, 4))}`);
}
