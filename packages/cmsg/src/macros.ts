// A control buffer is a sequence of messages, each aligned to 4 or 8 bytes. On 64-bit Linux:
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

/** The maximum data length of a message, so that its size fits in 31 bits. */
export const MAX_DATA = 0x7fffffe0;

/** The last `cmsghdr` read. It is reused to avoid allocation. */
const head: Cmsghdr = { length: 0, level: 0, type: 0 };

function requireLength(length: number): number {
  if (isUint(length, MAX_DATA)) return length;
  throw new RangeError("length must be an integer from 0 to just under 2 GiB");
}

/**
 * Calculates the value to store in a control message's `cmsg_len`. Use `CMSG_SPACE` to size a
 * buffer.
 *
 * @param length - The length of the message's data in bytes, from 0 to just under 2 GiB.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux. `win32` or an
 *   unknown name throws `BAD_PLATFORM`.
 * @returns The size in bytes of the `cmsghdr` and the data, without trailing padding. There is no
 *   failure value: an invalid `length` throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { CMSG_LEN } from "@inet/cmsg";
 *
 * CMSG_LEN(4); // => 20
 * CMSG_LEN(4, "darwin"); // => 16
 * ```
 */
export function CMSG_LEN(length: number, platform?: PlatformSetting): number {
  return cmsgLength(requireLength(length), platform);
}

/**
 * Calculates how much of a control buffer one message takes up. To size a buffer, add up the
 * results for all of its messages.
 *
 * @param length - The length of the message's data in bytes, from 0 to just under 2 GiB.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux. `win32` or an
 *   unknown name throws `BAD_PLATFORM`.
 * @returns The size in bytes of the `cmsghdr`, the data and the trailing padding. There is no
 *   failure value: an invalid `length` throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { CMSG_SPACE } from "@inet/cmsg";
 *
 * CMSG_SPACE(4); // => 24
 * CMSG_SPACE(4, "darwin"); // => 16
 * ```
 */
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

/**
 * Gets the first message of a control buffer. Use `readCmsghdr` to read its length, level and type,
 * and `CMSG_DATA` to get its data. The message is not validated, so you can also use this function
 * to fill an empty buffer.
 *
 * @param control - The control buffer. It takes the place of C's `msg_control` and
 *   `msg_controllen`.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux. `win32` or an
 *   unknown name throws `BAD_PLATFORM`.
 * @returns A view from the first message to the end of `control`. Returns `null` if `control` is
 *   too short for a `cmsghdr`.
 *
 * @example
 * ```ts
 * import { CMSG_FIRSTHDR, CMSG_SPACE } from "@inet/cmsg";
 *
 * CMSG_FIRSTHDR(new Uint8Array(CMSG_SPACE(4)))?.length; // => 24
 * CMSG_FIRSTHDR(new Uint8Array(0)); // => null
 * ```
 */
export function CMSG_FIRSTHDR(control: Uint8Array, platform?: PlatformSetting): Uint8Array | null {
  return messageAt(control, 0, platform);
}

/**
 * Gets the next message of a control buffer. It uses the `cmsg_len` of the current message, so set
 * that first when you fill a buffer. The next message is not validated.
 *
 * @param control - The control buffer. It takes the place of C's `msg_control` and
 *   `msg_controllen`.
 * @param cmsg - The current message, from `CMSG_FIRSTHDR` or `CMSG_NXTHDR`. It must be a view into
 *   `control`, not a copy. Pass `null` to get the first message.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux. `win32` or an
 *   unknown name throws `BAD_PLATFORM`.
 * @returns A view from the next message to the end of `control`. Returns `null` if there is no room
 *   for another `cmsghdr`, or if `cmsg` has an invalid `cmsg_len` or is not a view into `control`.
 *
 * @example
 * ```ts
 * import { buildControl, CMSG_NXTHDR, IPPROTO_IPV6, IPV6_HOPLIMIT, IPV6_TCLASS } from "@inet/cmsg";
 *
 * const control = buildControl([
 *   { level: IPPROTO_IPV6, type: IPV6_HOPLIMIT, data: Uint8Array.of(64, 0, 0, 0) },
 *   { level: IPPROTO_IPV6, type: IPV6_TCLASS, data: Uint8Array.of(32, 0, 0, 0) },
 * ]);
 * const first = CMSG_NXTHDR(control, null);
 * const second = CMSG_NXTHDR(control, first);
 * second?.byteOffset; // => 24
 * CMSG_NXTHDR(control, second); // => null
 * ```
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
 * Gets the data of a control message, for reading or writing.
 *
 * @param cmsg - The message, from `CMSG_FIRSTHDR` or `CMSG_NXTHDR`.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux. `win32` or an
 *   unknown name throws `BAD_PLATFORM`.
 * @returns A view of the data, which ends where `cmsg_len` says. If `cmsg_len` is still 0, the view
 *   runs to the end of `cmsg`. Returns `null` if the `cmsghdr` is truncated, or if any other
 *   `cmsg_len` is smaller than a `cmsghdr` or larger than `cmsg`.
 *
 * @example
 * ```ts
 * import { buildControl, CMSG_DATA, CMSG_FIRSTHDR, IPPROTO_IPV6, IPV6_HOPLIMIT } from "@inet/cmsg";
 *
 * const data = Uint8Array.of(64, 0, 0, 0);
 * const cmsg = CMSG_FIRSTHDR(buildControl([{ level: IPPROTO_IPV6, type: IPV6_HOPLIMIT, data }]));
 * cmsg && CMSG_DATA(cmsg); // => Uint8Array.of(64, 0, 0, 0)
 * ```
 */
export function CMSG_DATA(cmsg: Uint8Array, platform?: PlatformSetting): Uint8Array | null {
  if (!readCmsghdr(cmsg, 0, head, platform)) return null;
  const [start, end] = [cmsgLength(0, platform), head.length || cmsg.length];
  return start <= end && end <= cmsg.length ? cmsg.subarray(start, end) : null;
}
