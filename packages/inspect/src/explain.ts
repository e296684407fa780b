import { InetError, isBytes, toHex } from "@inet/bytes";
import {
  type Cidr,
  cidrFirst,
  cidrHosts,
  cidrLast,
  cidrMask,
  cidrSize,
  cidrWildcard,
  classifyIP,
  embeddedIPv4,
  formatCidr,
} from "@inet/cidr";
import {
  type Endpoint,
  expandIPv6,
  formatEndpoint,
  formatIP,
  mapIPv4,
  unmapIPv4,
} from "@inet/presentation";
import { inet_lnaof, inet_netof } from "@inet/v4-legacy";

/** One fact about an address or a prefix. */
export type ExplainedRow = {
  /** The row's name, such as `canonical` or `mask`. */
  label: string;
  /** A number for a port, and a string for everything else. */
  value: string | number;
  /** Set if the row describes a prefix's address rather than the whole prefix. */
  nested?: true;
};

/** A row without a value does not apply. */
type Row = [label: string, value: string | number | undefined];

function classfulSplit(address: Uint8Array): string {
  const leadingOnes = Math.clz32(~(address[0] << 24));
  const letter = "ABCDE"[Math.min(leadingOnes, 4)];
  const network = address.slice(0, Math.min(leadingOnes + 1, 3)).join(".");
  const netof = inet_netof(address).toString(16);
  return `class ${letter}, network ${network} (0x${netof}), host ${inet_lnaof(address)}`;
}

function describeClass(address: Uint8Array): string {
  const { kind, global, registry } = classifyIP(address);
  const source = registry ? ` (${registry.name}, ${registry.block}, RFC ${registry.rfc})` : "";
  return `${kind}, ${global ? "global" : "not global"}${source}`;
}

function addressRows(address: Uint8Array): Row[] {
  const hex = `0x${toHex(address)}`;
  const isIPv4 = address.length === 4;
  const inner = unmapIPv4(address);
  return [
    ["family", isIPv4 ? "IPv4" : "IPv6"],
    [isIPv4 ? "mapped" : "expanded", expandIPv6(mapIPv4(address))],
    ["IPv4", inner === address ? undefined : formatIP(inner)],
    ["class", describeClass(address)],
    ["hex", hex],
    ["number", BigInt(hex).toString()],
    ["classful", inner.length === 4 ? classfulSplit(inner) : undefined],
  ];
}

/** The IPv4 address that both ends embed. A mapped address already has the row `IPv4`. */
function embeddedRow(first: Uint8Array, last: Uint8Array = first): Row {
  const [low, high] = [first, last].map((end) => embeddedIPv4(end)?.join("."));
  return ["embedded", low === high && unmapIPv4(first) === first ? low : undefined];
}

function endpointRows(endpoint: Endpoint): Row[] {
  return [
    ["canonical", formatEndpoint(endpoint)],
    ...addressRows(endpoint.address),
    ["zone", endpoint.zone],
    ["port", endpoint.port],
    embeddedRow(endpoint.address),
  ];
}

function prefixRows(cidr: Cidr): Row[] {
  const { address, prefix } = cidr;
  const first = cidrFirst(cidr);
  return [
    ["canonical", formatCidr(cidr)],
    ["network", formatCidr({ address: first, prefix })],
    ["mask", formatIP(cidrMask(cidr))],
    ["first", formatIP(first)],
    ["last", formatIP(cidrLast(cidr))],
    ["size", cidrSize(cidr).toString()],
    ["address", formatIP(address)],
  ];
}

function hostRows(cidr: Cidr): Row[] {
  const { first, last, count } = cidrHosts(cidr);
  return [
    ["wildcard", formatIP(cidrWildcard(cidr))],
    ["hosts", count.toString()],
    ["first host", formatIP(first)],
    ["last host", formatIP(last)],
  ];
}

function applying(rows: Row[]): ExplainedRow[] {
  return rows.flatMap(([label, value]) => (value === undefined ? [] : { label, value }));
}

/**
 * Returns the rows that `inet explain` prints: the notations and class of an address, and the
 * masks, bounds and usable hosts of a prefix. Throws `BAD_ADDRESS` or `BAD_CIDR`.
 *
 * @param subject - An address of 4 or 16 bytes, an endpoint or a prefix. Parse text first, with
 *   `parseIP`, `parseEndpoint` or `parseCidr`.
 *
 * @example
 * ```ts
 * import { explainIP } from "@inet/inspect";
 *
 * explainIP(Uint8Array.of(192, 0, 2, 1)).find(({ label }) => label === "hex")?.value; // => "0xc0000201"
 * ```
 */
export function explainIP(subject: Uint8Array | Endpoint | Cidr): ExplainedRow[] {
  if (isBytes(subject)) return applying(endpointRows({ address: subject }));
  if (!isBytes(subject?.address))
    throw new InetError("BAD_ADDRESS", "expected the bytes of an address, an endpoint or a prefix");
  if (!("prefix" in subject)) return applying(endpointRows(subject));
  const whole = applying(prefixRows(subject));
  const nested = applying([
    ...addressRows(subject.address),
    embeddedRow(cidrFirst(subject), cidrLast(subject)),
  ]);
  // Scripts may pick a row by its position, so a new row goes at the end.
  return [
    ...whole,
    ...nested.map((row) => ({ ...row, nested: true as const })),
    ...applying(hostRows(subject)),
  ];
}
