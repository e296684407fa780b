// The Routing header: RFC 8200, section 4.4. The length is in 8-byte units, not counting the first
// 8 bytes.
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +---------------+---------------+---------------+---------------+
//   |  next header  |     length    |      type     | segments left |
//   +---------------+---------------+---------------+---------------+
//   |         depends on the type; reserved in types 0 and 2        |
//   +---------------------------------------------------------------+
//   |                addresses, of 16 bytes each ...                |
//   +---------------------------------------------------------------+
import { InetError, isBytes } from "@inet/bytes";

export const enum Wire {
  LengthByte = 1,
  Type = 2,
  SegmentsLeft = 3,
  TypeData = 4,
  Addresses = 8,
  MaxHeader = 2048,
}

export const enum Routing {
  Source = 0,
  Nimrod = 1,
  Mobile = 2,
  Rpl = 3,
  Segment = 4,
}

/** Where address `index` starts, which is also the length of a header with that many. */
export function addressOffset(index: number): number {
  return Wire.Addresses + 16 * index;
}

export function addressAt(header: Uint8Array, index: number): Uint8Array {
  return header.subarray(addressOffset(index), addressOffset(index + 1));
}

export function readAddresses(header: Uint8Array, count: number): Uint8Array[] {
  const addresses: Uint8Array[] = [];
  for (let i = 0; i < count; i++) addresses.push(addressAt(header, i));
  return addresses;
}

export function writeAddresses(header: Uint8Array, addresses: readonly Uint8Array[]): Uint8Array {
  for (let i = 0; i < addresses.length; i++) header.set(addresses[i], addressOffset(i));
  return header;
}

export function requireAddress(address: unknown, name: string): void {
  if (!isBytes(address) || address.length !== 16) {
    throw new InetError("BAD_ADDRESS", `${name} must be a Uint8Array of 16 bytes`);
  }
}

/** A zeroed header with room for `size` bytes, and its length byte set. */
export function allocate(size: number): Uint8Array {
  if (size > Wire.MaxHeader) {
    throw new InetError("TOO_LONG", `the header would take ${size} bytes; the limit is 2048`);
  }
  const header = new Uint8Array((size + 7) & -8);
  header[Wire.LengthByte] = header.length / 8 - 1;
  return header;
}
