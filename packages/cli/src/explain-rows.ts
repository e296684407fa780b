// What `inet explain` and the playground show about an address or a prefix.
import { toHex } from "@inet/bytes";
import {
  type Cidr,
  cidrFirst,
  cidrLast,
  cidrSize,
  classifyIP,
  formatCidr,
  maskIP,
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

/** A row without a value does not apply. An indented label belongs to the row above. */
export type Row = [label: string, value: string | number | undefined];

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

export function endpointRows(endpoint: Endpoint): Row[] {
  return [
    ["canonical", formatEndpoint(endpoint)],
    ...addressRows(endpoint.address),
    ["zone", endpoint.zone],
    ["port", endpoint.port],
  ];
}

export function prefixRows(cidr: Cidr): Row[] {
  const { address, prefix } = cidr;
  const first = cidrFirst(cidr);
  const allOnes = address.map(() => 0xff);
  return [
    ["canonical", formatCidr(cidr)],
    ["network", formatCidr({ address: first, prefix })],
    ["mask", formatIP(maskIP(allOnes, prefix))],
    ["first", formatIP(first)],
    ["last", formatIP(cidrLast(cidr))],
    ["size", cidrSize(cidr).toString()],
    // The rows below are about this one address, not about the whole prefix.
    ["address", formatIP(address)],
    ...addressRows(address).map(([label, value]): Row => [`  ${label}`, value]),
  ];
}
