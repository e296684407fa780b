import { cmsgSpace, headerLength, InetError, isBytes } from "@inet/bytes";
import {
  type Abi,
  countInHeader,
  countInMessage,
  Fault,
  getFlag,
  head,
  headerSize,
  resize,
  startOf,
  Wire,
} from "./wire.js";

/** The error for a fault in `bytes`, whose Routing header begins at `start`. */
function toError(fault: Fault, bytes: Uint8Array, start: number): InetError {
  switch (fault) {
    case Fault.NoHead:
    case Fault.Truncated: {
      const needed = fault === Fault.NoHead ? start : head.length;
      const message = `the message needs ${needed} bytes, but has ${bytes.length}`;
      return new InetError("TRUNCATED", message, bytes.length);
    }
    case Fault.Level: {
      const message = `level ${head.level}, type ${head.type} is not a Routing header on this platform`;
      return new InetError("BAD_TYPE", message, 0);
    }
    case Fault.Length:
      return new InetError("BAD_LENGTH", `cmsg_len ${head.length} does not match the header`, 0);
    case Fault.Type:
      return new InetError("BAD_TYPE", "RFC 2292 supports only routing type 0", start + Wire.Type);
    case Fault.Count: {
      const message = "the length byte must be even and at most 46 (23 addresses)";
      return new InetError("BAD_LENGTH", message, start + Wire.LengthByte);
    }
    case Fault.SegmentsLeft: {
      const message = "Segments Left exceeds the address count";
      return new InetError("BAD_SEGMENTS_LEFT", message, start + Wire.SegmentsLeft);
    }
  }
}

export function toHeader(abi: Abi, cmsg: Uint8Array, dropStrict?: boolean): Uint8Array {
  if (!isBytes(cmsg)) throw new InetError("BAD_ARGUMENT", "cmsg must be a Uint8Array");
  const count = countInMessage(abi, cmsg);
  const start = startOf(abi);
  if (count < 0) throw toError(count, cmsg, start);
  for (let hop = 0; hop <= count && !dropStrict; hop++) {
    if (getFlag(cmsg, start, hop)) {
      const message = `hop ${hop} is strict, which RFC 3542 cannot carry; dropStrict makes it loose`;
      throw new InetError("STRICT_HOP", message, start + Wire.Map + (hop >> 3));
    }
  }
  return new Uint8Array(cmsg.subarray(start, head.length)).fill(0, Wire.Reserved, Wire.Addresses);
}

export function fromHeader(abi: Abi, header: Uint8Array): Uint8Array {
  const length = headerLength(header);
  const count = countInHeader(header, 0);
  if (count < 0) throw toError(count, header, 0);
  const start = startOf(abi);
  const cmsg = new Uint8Array(cmsgSpace(headerSize(count), abi.platform));
  cmsg.set(header.subarray(0, length), start);
  resize(abi, cmsg, abi.type, count);
  // Any data in the reserved bytes would now be read as strict hops.
  return cmsg.fill(0, start + Wire.Reserved, start + Wire.Addresses);
}
