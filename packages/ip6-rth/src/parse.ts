import { headerLength, InetError } from "@inet/bytes";
import { inet6_rth_space } from "./libc.js";
import { parseRpl } from "./rpl.js";
import { parseSrh } from "./srh.js";
import type { ParsedRouting, RoutingHeader } from "./types.js";
import { Routing, readAddresses, Wire } from "./wire.js";

function parsePlain(header: Uint8Array, type: number): Uint8Array[] {
  const count = header[Wire.LengthByte] / 2;
  if (inet6_rth_space(type, count) === 0) {
    const rule = type === Routing.Source ? "even" : "2";
    const message = `the length byte of a type ${type} header must be ${rule}, not ${2 * count}`;
    throw new InetError("BAD_LENGTH", message, Wire.LengthByte);
  }
  return readAddresses(header, count);
}

/**
 * Parses a Routing header. A malformed header throws `TRUNCATED`, `BAD_LENGTH` or
 * `BAD_SEGMENTS_LEFT`, with the offset. A malformed TLV only sets `tlvError`.
 *
 * @param header - The header, starting at its Next Header byte. Bytes after it are ignored.
 * @param settings - `destination` is the packet's destination address, as 16 bytes. Only a
 *   compressed type 3 header needs it, and throws `NEEDS_DESTINATION` without it.
 * @returns The header's fields. Byte arrays are views into `header`, except for the addresses and
 *   `destination` of type 3.
 *
 * @example
 * ```ts
 * import { buildRouting, parseRouting } from "@inet/ip6-rth";
 * import { formatIP, requireIP } from "@inet/presentation";
 *
 * const header = parseRouting(buildRouting({ type: 2, addresses: [requireIP("fd00::a")] }));
 * header.addresses.map(formatIP); // => ["fd00::a"]
 * ```
 */
export function parseRouting(
  header: Uint8Array,
  settings?: { destination?: Uint8Array },
): ParsedRouting {
  const length = headerLength(header);
  const type = header[Wire.Type];
  const segmentsLeft = header[Wire.SegmentsLeft];
  const result: RoutingHeader = {
    nextHeader: header[0],
    length,
    type,
    segmentsLeft,
    addresses: [],
  };
  if (type === Routing.Source || type === Routing.Mobile) {
    result.addresses = parsePlain(header, type);
  } else if (type === Routing.Rpl) {
    Object.assign(result, parseRpl(header, length, settings?.destination));
  } else if (type === Routing.Segment) {
    parseSrh(header, result);
  } else {
    result.data = header.subarray(Wire.TypeData, length);
    return result;
  }
  if (segmentsLeft > result.addresses.length) {
    const message = `${segmentsLeft} segments are left, but the header has ${result.addresses.length}`;
    throw new InetError("BAD_SEGMENTS_LEFT", message, Wire.SegmentsLeft);
  }
  return result;
}
