// A control buffer is a row of messages, each aligned to 4 or 8 bytes. On 64-bit Linux:
//
//   +---------------+-----------+-----------+------------+---------+
//   | cmsg_len (8)  | level (4) | type (4)  | data ...   | padding |
//   +---------------+-----------+-----------+------------+---------+
//   |<------------------- CMSG_LEN ---------------------->|
//   |<------------------------ CMSG_SPACE ------------------------>|
import {
  type Cmsghdr,
  cmsgLength,
  cmsgSpace,
  fits,
  isBytes,
  isUint,
  type PlatformSetting,
  readCmsghdr,
} from "@inet/bytes";

/** The most data that a message may have, so that its size fits 31 bits. */
export const MAX_DATA = 0x7fffffe0;

/** The head that was read last, kept here so that no call allocates one. */
const head: Cmsghdr = { length: 0, level: 0, type: 0 };

function requireLength(length: number): number {
  if (isUint(length, MAX_DATA)) return length;
  throw new RangeError("a length is a whole number of bytes, from 0 to just under 2 GiB");
}

/** Returns the `cmsg_len` of a message with this much data. Throws a `RangeError` for a bad length. */
export function CMSG_LEN(length: number, platform?: PlatformSetting): number {
  return cmsgLength(requireLength(length), platform);
}

/** Returns the room that such a message takes in a buffer, padding included. Throws as `CMSG_LEN` does. */
export function CMSG_SPACE(length: number, platform?: PlatformSetting): number {
  return cmsgSpace(requireLength(length), platform);
}

function messageAt(
  control: Uint8Array,
  offset: number,
  platform?: PlatformSetting,
): Uint8Array | null {
  return fits(control, offset, cmsgLength(0, platform)) ? control.subarray(offset) : null;
}

/** Returns a view of `control` from its first message on, or `null` if it has no room for one. */
export function CMSG_FIRSTHDR(control: Uint8Array, platform?: PlatformSetting): Uint8Array | null {
  return messageAt(control, 0, platform);
}

/**
 * Returns a view of `control` from the message after `cmsg` on; for a `cmsg` of `null`, from the
 * first. It returns `null` at the end, and if `cmsg` is damaged or no view into `control`.
 */
export function CMSG_NXTHDR(
  control: Uint8Array,
  cmsg: Uint8Array | null,
  platform?: PlatformSetting,
): Uint8Array | null {
  if (cmsg === null) return CMSG_FIRSTHDR(control, platform);
  if (!isBytes(control) || !isBytes(cmsg) || cmsg.buffer !== control.buffer) return null;
  const offset = cmsg.byteOffset - control.byteOffset;
  const size = cmsgLength(0, platform);
  if (!readCmsghdr(control, offset, head, platform) || !isUint(head.length - size, MAX_DATA))
    return null;
  return messageAt(control, offset + cmsgSpace(head.length - size, platform), platform);
}

/**
 * Returns a view of a message's data, as long as `cmsg_len` says; or while that is still 0, of all the
 * room that is left. It returns `null` if `cmsg_len` cannot be right.
 */
export function CMSG_DATA(cmsg: Uint8Array, platform?: PlatformSetting): Uint8Array | null {
  if (!readCmsghdr(cmsg, 0, head, platform)) return null;
  const [start, end] = [cmsgLength(0, platform), head.length || cmsg.length];
  return start <= end && end <= cmsg.length ? cmsg.subarray(start, end) : null;
}
