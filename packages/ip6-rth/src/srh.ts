// The Segment Routing Header (SRH): RFC 8754, section 2. The first address is the last hop. A TLV
// is a type, a length and that much data; Pad1 is a single zero byte.
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +---------------+---------------+---------------+---------------+
//   |  next header  |     length    |    type (4)   | segments left |
//   +---------------+---------------+---------------+---------------+
//   |   last entry  |     flags     |              tag              |
//   +---------------+---------------+-------------------------------+
//   |           addresses, of 16 bytes each, then TLVs ...          |
//   +---------------------------------------------------------------+
import { InetError, isBytes, readUint16, requireUint, writeUint16 } from "@inet/bytes";
import type { RoutingHeader, RoutingInput, Tlv } from "./types.js";
import { addressOffset, allocate, readAddresses, Wire, writeAddresses } from "./wire.js";

const enum Srh {
  LastEntry = 4,
  Flags = 5,
  Tag = 6,
}

export const enum TlvType {
  Pad1 = 0,
  PadN = 4,
  Hmac = 5,
}

/** Pads until the length is `remainder` more than a multiple of 8. */
function padTo(bytes: number[], remainder: number): void {
  const missing = (remainder - bytes.length) & 7;
  if (missing === 1) bytes.push(TlvType.Pad1);
  else if (missing > 1) bytes.push(TlvType.PadN, missing - 2, ...new Uint8Array(missing - 2));
}

function encodeTlvs(tlvs: readonly Tlv[]): number[] {
  if (!Array.isArray(tlvs)) throw new InetError("BAD_ARGUMENT", "tlvs must be an array");
  const bytes: number[] = [];
  for (let i = 0; i < tlvs.length && bytes.length <= Wire.MaxHeader; i++) {
    const type = requireUint(tlvs[i]?.type, 255, `the type of TLV ${i}`);
    const { data, offset } = tlvs[i];
    if (type === TlvType.Pad1 || type === TlvType.PadN || !isBytes(data) || data.length > 255) {
      const message = `TLV ${i} must not be padding (0 or 4), and must have 0 to 255 bytes of data`;
      throw new InetError("BAD_ARGUMENT", message);
    }
    if (offset !== undefined)
      padTo(bytes, requireUint(offset, 0xffffffff, `the offset of TLV ${i}`));
    else if (type === TlvType.Hmac) padTo(bytes, 0);
    bytes.push(type, data.length, ...data);
  }
  padTo(bytes, 0);
  return bytes;
}

export function buildSrh(input: RoutingInput, addresses: readonly Uint8Array[]): Uint8Array {
  const tlvs = encodeTlvs(input.tlvs ?? []);
  const header = allocate(addressOffset(addresses.length) + tlvs.length);
  header[Srh.LastEntry] = addresses.length - 1;
  header[Srh.Flags] = requireUint(input.flags ?? 0, 255, "flags");
  writeUint16(header, Srh.Tag, requireUint(input.tag ?? 0, 0xffff, "tag"));
  header.set(tlvs, addressOffset(addresses.length));
  return writeAddresses(header, addresses);
}

function parseTlvs(header: Uint8Array, start: number, result: RoutingHeader): void {
  const end = result.length;
  result.tlvs = [];
  for (let offset = start; offset < end; ) {
    const type = header[offset];
    const next = type === TlvType.Pad1 ? offset + 1 : offset + 2 + (header[offset + 1] ?? 0);
    if (next > end) {
      const message = `TLV type ${type} runs past the end of the ${end}-byte header`;
      result.tlvError = new InetError("OVERRUN", message, offset);
      return;
    }
    if (type !== TlvType.Pad1 && type !== TlvType.PadN) {
      result.tlvs.push({ type, data: header.subarray(offset + 2, next), offset });
    }
    offset = next;
  }
}

/** Adds the fields of type 4 to `result`. */
export function parseSrh(header: Uint8Array, result: RoutingHeader): void {
  const lastEntry = header[Srh.LastEntry];
  const listEnd = addressOffset(lastEntry + 1);
  if (listEnd > result.length) {
    const message = `last entry ${lastEntry} needs ${listEnd} bytes, but the header has ${result.length}`;
    throw new InetError("BAD_LENGTH", message, Srh.LastEntry);
  }
  result.addresses = readAddresses(header, lastEntry + 1);
  result.path = result.addresses.slice().reverse();
  result.lastEntry = lastEntry;
  result.flags = header[Srh.Flags];
  result.tag = readUint16(header, Srh.Tag);
  parseTlvs(header, listEnd, result);
}
