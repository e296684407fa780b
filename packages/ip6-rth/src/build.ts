import { type Bytes, InetError, isBytes, requireUint } from "@inet/bytes";
import { buildRpl } from "./rpl.js";
import { buildSrh } from "./srh.js";
import type { RoutingInput } from "./types.js";
import { addressOffset, allocate, Routing, requireAddress, Wire, writeAddresses } from "./wire.js";

/**
 * Fields that belong to a single type. Other types reject them, rather than silently dropping them.
 */
const OWN_FIELDS: [field: keyof RoutingInput, type: number][] = [
  ["destination", Routing.Rpl],
  ["cmprI", Routing.Rpl],
  ["cmprE", Routing.Rpl],
  ["path", Routing.Segment],
  ["flags", Routing.Segment],
  ["tag", Routing.Segment],
  ["tlvs", Routing.Segment],
];

function refuse(message: string): never {
  throw new InetError("BAD_ARGUMENT", message);
}

function checkList(list: readonly Uint8Array[] | undefined): readonly Uint8Array[] {
  if (!Array.isArray(list)) refuse("addresses must be an array");
  if (list.length > Wire.MaxHeader) throw new InetError("TOO_LONG", "too many addresses");
  for (let i = 0; i < list.length; i++) requireAddress(list[i], `address ${i}`);
  return list;
}

function wireOrder({ addresses, path }: RoutingInput): readonly Uint8Array[] {
  if (path === undefined) return checkList(addresses);
  const reversed = [...checkList(path)].reverse();
  if (addresses !== undefined && checkList(addresses).join() !== reversed.join()) {
    refuse("addresses and path differ; pass only one");
  }
  return reversed;
}

function buildWithAddresses(input: RoutingInput): Uint8Array {
  const { type } = input;
  const addresses = wireOrder(input);
  const count = addresses.length;
  if (input.data !== undefined) refuse(`type ${type} takes addresses, not data`);
  if (type === Routing.Mobile && count !== 1) refuse("type 2 takes exactly one address");
  if (type !== Routing.Source && count === 0) refuse(`type ${type} needs an address`);
  let header: Uint8Array;
  if (type === Routing.Rpl) header = buildRpl(input, addresses);
  else if (type === Routing.Segment) header = buildSrh(input, addresses);
  else header = writeAddresses(allocate(addressOffset(count)), addresses);
  const left = input.segmentsLeft ?? (type === Routing.Segment ? count - 1 : count);
  header[Wire.SegmentsLeft] = requireUint(left, Math.min(count, 255), "segmentsLeft");
  return header;
}

function buildRaw({ type, data, addresses, segmentsLeft = 0 }: RoutingInput): Uint8Array {
  if (!isBytes(data) || data.length % 8 !== 4 || addresses?.length) {
    refuse(`type ${type} takes data of 4, 12, 20... bytes, not addresses`);
  }
  const header = allocate(Wire.TypeData + data.length);
  header[Wire.SegmentsLeft] = requireUint(segmentsLeft, 255, "segmentsLeft");
  header.set(data, Wire.TypeData);
  return header;
}

/**
 * Builds a new Routing header, which lists the hosts that a packet must pass through. Throws
 * `BAD_ADDRESS`, `BAD_ARGUMENT`, or `TOO_LONG` if the header would exceed 2048 bytes.
 *
 * @param header - The header's fields. Types 0, 2, 3 (RPL) and 4 (Segment Routing) are built from
 *   addresses of 16 bytes each. Any other type is built from raw `data`.
 *
 * @example
 * ```ts
 * import { buildRouting } from "@inet/ip6-rth";
 * import { requireIP } from "@inet/presentation";
 *
 * buildRouting({ type: 4, path: ["fd00::a", "fd00::b"].map(requireIP) }).length; // => 40
 * ```
 */
export function buildRouting(header: RoutingInput): Bytes {
  const type = requireUint(header?.type, 255, "type");
  for (const [field, owner] of OWN_FIELDS) {
    if (type !== owner && header[field] !== undefined) refuse(`only type ${owner} has ${field}`);
  }
  const hasAddresses = type <= Routing.Segment && type !== Routing.Nimrod;
  const bytes = hasAddresses ? buildWithAddresses(header) : buildRaw(header);
  bytes[0] = requireUint(header.nextHeader ?? 0, 255, "nextHeader");
  bytes[Wire.Type] = type;
  return bytes;
}
