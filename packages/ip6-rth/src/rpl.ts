// The RPL Source Route Header: RFC 6554, section 3. Each address omits the leading bytes that it
// shares with the packet's destination: CmprE of them for the last, CmprI for the others.
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +---------------+---------------+---------------+---------------+
//   |  next header  |     length    |    type (3)   | segments left |
//   +-------+-------+-------+-------+---------------+---------------+
//   | CmprI | CmprE |  pad  |                reserved               |
//   +-------+-------+-------+---------------------------------------+
//   |             shortened addresses, then padding ...             |
//   +---------------------------------------------------------------+
import { InetError, requireUint } from "@inet/bytes";
import type { RoutingHeader, RoutingInput } from "./types.js";
import { allocate, requireAddress, Wire } from "./wire.js";

const enum Rpl {
  Compression = 4,
  Pad = 5,
  MaxElided = 15,
}

/** How many leading bytes can be omitted from all of `addresses`. */
function sharedBytes(addresses: readonly Uint8Array[], destination?: Uint8Array): number {
  if (!destination) return 0;
  let count = 0;
  while (count < Rpl.MaxElided && addresses.every((one) => one[count] === destination[count])) {
    count++;
  }
  return count;
}

export function buildRpl(input: RoutingInput, addresses: readonly Uint8Array[]): Uint8Array {
  const { destination } = input;
  if (destination !== undefined) requireAddress(destination, "destination");
  const last = addresses.length - 1;
  const mostI = sharedBytes(addresses.slice(0, last), destination);
  const mostE = sharedBytes(addresses.slice(last), destination);
  const cmprI = requireUint(input.cmprI ?? mostI, mostI, "for this destination, cmprI");
  // The last address is completed from the hop before it, so that hop must share the bytes too.
  const safeE = Math.min(mostI, mostE);
  const cmprE = requireUint(input.cmprE ?? safeE, mostE, "for this destination, cmprE");

  const size = Wire.Addresses + last * (16 - cmprI) + 16 - cmprE;
  const { pad = 0 } = input;
  // `allocate` pads by up to 7 bytes. A larger `pad`, as a parsed header may have, is kept if it is valid.
  const keepsPad = pad >= 8 && pad < 16 && (size + pad) % 8 === 0 && cmprI + cmprE > 0;
  const header = allocate(keepsPad ? size + pad : size);
  header[Rpl.Compression] = (cmprI << 4) | cmprE;
  header[Rpl.Pad] = (header.length - size) << 4;
  let offset: number = Wire.Addresses;
  addresses.forEach((address, i) => {
    for (let byte = i < last ? cmprI : cmprE; byte < 16; byte++) header[offset++] = address[byte];
  });
  return header;
}

export function parseRpl(
  header: Uint8Array,
  length: number,
  destination?: Uint8Array,
): Pick<RoutingHeader, "addresses" | "cmprI" | "cmprE" | "pad" | "destination"> {
  const cmprI = header[Rpl.Compression] >> 4;
  const cmprE = header[Rpl.Compression] & 15;
  const pad = header[Rpl.Pad] >> 4;
  const last = (length - Wire.Addresses - pad - (16 - cmprE)) / (16 - cmprI);
  if (last < 0 || !Number.isInteger(last) || (pad > 0 && cmprI + cmprE === 0)) {
    const message = `CmprI ${cmprI}, CmprE ${cmprE} and Pad ${pad} do not fit ${length} bytes`;
    throw new InetError("BAD_LENGTH", message, Rpl.Compression);
  }
  if (destination !== undefined) {
    requireAddress(destination, "destination");
  } else if (cmprI + cmprE > 0) {
    throw new InetError("NEEDS_DESTINATION", "compressed addresses need the packet's destination");
  }
  const addresses: Uint8Array[] = [];
  for (let i = 0, offset: number = Wire.Addresses; i <= last; i++) {
    const address = new Uint8Array(16);
    if (destination) address.set(destination);
    for (let byte = i < last ? cmprI : cmprE; byte < 16; byte++) address[byte] = header[offset++];
    addresses.push(address);
  }
  const fields = { addresses, cmprI, cmprE, pad };
  return destination && cmprI + cmprE > 0
    ? { ...fields, destination: new Uint8Array(destination) }
    : fields;
}
