// RFC 2292, section 8: a cmsghdr, then a type 0 Routing header with RFC 1883's bit map.
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +---------------+---------------+---------------+---------------+
//   |  next header  |   2 * count   |    type (0)   | segments left |
//   +---------------+---------------+---------------+---------------+
//   |    reserved   |      a bit for each hop: strict or loose      |
//   +---------------+-----------------------------------------------+
//   |                addresses, of 16 bytes each ...                |
//   +---------------------------------------------------------------+
import { type Cmsghdr, cmsgLength, type Platform, readCmsghdr, writeCmsghdr } from "@inet/bytes";
import { IPPROTO_IPV6 } from "@inet/cmsg";

/** A platform, the `cmsg_type` written there, and the other number that is read as well. */
export type Abi = { platform: Platform; type: number; otherType: number };

export const enum Wire {
  LengthByte = 1,
  Type = 2,
  SegmentsLeft = 3,
  Reserved = 4,
  Map = 5,
  Addresses = 8,
  MaxSegments = 23,
}

/**
 * Why bytes are not a valid RFC 2292 message. All are negative, to distinguish them from a count.
 */
export const enum Fault {
  NoHead = -1,
  Level = -2,
  Truncated = -3,
  Length = -4,
  Type = -5,
  Count = -6,
  SegmentsLeft = -7,
}

/** The last `cmsghdr` that `countInMessage` read. It is reused to avoid allocation. */
export const head: Cmsghdr = { length: 0, level: 0, type: 0 };

/** Where the Routing header starts. */
export function startOf(abi: Abi): number {
  return cmsgLength(0, abi.platform);
}

export function headerSize(count: number): number {
  return Wire.Addresses + 16 * count;
}

/**
 * Checks the header at `start`, whose first 8 bytes must be present, and returns its count of
 * addresses or a `Fault`.
 */
export function countInHeader(bytes: Uint8Array, start: number): number {
  const units = bytes[start + Wire.LengthByte];
  if (bytes[start + Wire.Type] !== 0) return Fault.Type;
  if (units & 1 || units > 2 * Wire.MaxSegments) return Fault.Count;
  return bytes[start + Wire.SegmentsLeft] > units >> 1 ? Fault.SegmentsLeft : units >> 1;
}

/** Checks a message, and returns its count of addresses or a `Fault`. */
export function countInMessage(abi: Abi, cmsg: Uint8Array): number {
  if (!readCmsghdr(cmsg, 0, head, abi.platform)) return Fault.NoHead;
  const isRouting = head.type === abi.type || head.type === abi.otherType;
  if (head.level !== IPPROTO_IPV6 || !isRouting) return Fault.Level;
  if (head.length > cmsg.length) return Fault.Truncated;
  const start = startOf(abi);
  if (head.length !== start + 8 + 8 * cmsg[start + Wire.LengthByte]) return Fault.Length;
  return countInHeader(cmsg, start);
}

/** Sets the lengths in the `cmsghdr` and the Routing header for `count` addresses. */
export function resize(abi: Abi, cmsg: Uint8Array, type: number, count: number): void {
  head.length = startOf(abi) + headerSize(count);
  head.level = IPPROTO_IPV6;
  head.type = type;
  writeCmsghdr(cmsg, 0, head, abi.platform);
  cmsg[startOf(abi) + Wire.LengthByte] = 2 * count;
}

export function getFlag(cmsg: Uint8Array, start: number, index: number): number {
  return (cmsg[start + Wire.Map + (index >> 3)] >> (7 - (index & 7))) & 1;
}

export function setFlag(cmsg: Uint8Array, start: number, index: number, flag: number): void {
  if (getFlag(cmsg, start, index) !== flag) {
    cmsg[start + Wire.Map + (index >> 3)] ^= 0x80 >> (index & 7);
  }
}
