// struct cmsghdr, little-endian. The data follows it, aligned to 4 or 8 bytes.
//
//   linux    | cmsg_len (8)              | cmsg_level (4) | cmsg_type (4) |
//   others   | cmsg_len (4) | cmsg_level (4) | cmsg_type (4) | padding (0 or 4) |
import { fits } from "../bounds.js";
import { InetError } from "../error.js";
import { type PlatformSetting, platformOf } from "./platform.js";

/**
 * The header of a control message: C's `struct cmsghdr`. `length` includes this header and the
 * data, but no padding. `level` and `type` say what the data is.
 */
export type Cmsghdr = { length: number; level: number; type: number };

function alignment(setting?: PlatformSetting): number {
  const platform = platformOf(setting);
  if (
    platform === undefined ||
    platform === "linux" ||
    platform === "freebsd" ||
    platform === "netbsd" ||
    platform === "openbsd"
  )
    return 8;
  if (platform === "linux32" || platform === "darwin" || platform === "sunos") return 4;
  throw new InetError(
    "BAD_PLATFORM",
    "platform must be one of linux, linux32, darwin, freebsd, netbsd, openbsd, sunos",
  );
}

/** The size of `cmsg_len`, which is where `cmsg_level` starts. */
function lengthSize(setting?: PlatformSetting): number {
  return (platformOf(setting) ?? "linux") === "linux" ? 8 : 4;
}

function readInt(view: Uint8Array, at: number): number {
  return view[at] | (view[at + 1] << 8) | (view[at + 2] << 16) | (view[at + 3] << 24);
}

function writeInt(view: Uint8Array, at: number, value: number): void {
  for (let i = 0; i < 4; i++) view[at + i] = value >> (8 * i);
}

/**
 * Returns C's `CMSG_LEN`: the size of a `cmsghdr` and its data. Throws `BAD_PLATFORM`.
 *
 * @param dataLength - The length of the data in bytes, which is not checked. Pass 0 to get the
 *   offset at which the data starts.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux.
 *
 * @group Plumbing
 */
export function cmsgLength(dataLength: number, platform?: PlatformSetting): number {
  return 8 + alignment(platform) + dataLength;
}

/**
 * Returns C's `CMSG_SPACE`: the distance in bytes from one control message to the next. Throws
 * `BAD_PLATFORM`.
 *
 * @param dataLength - The length of the data in bytes, which is not checked.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux.
 *
 * @group Plumbing
 */
export function cmsgSpace(dataLength: number, platform?: PlatformSetting): number {
  const align = alignment(platform);
  return (cmsgLength(dataLength, platform) + align - 1) & -align;
}

/**
 * Reads the `cmsghdr` of a control message, without validating its values. Throws `BAD_PLATFORM`.
 *
 * @param view - A control buffer, or a message from `CMSG_FIRSTHDR` or `CMSG_NXTHDR`.
 * @param offset - The byte offset of the message in `view`. It is 0 if `view` is the message.
 * @param out - Receives `cmsg_len`, `cmsg_level` and `cmsg_type` as `length`, `level` and `type`.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux.
 * @returns `true` on success. Returns `false` and leaves `out` unchanged if the `cmsghdr` is out of
 *   bounds.
 */
export function readCmsghdr(
  view: Uint8Array,
  offset: number,
  out: Cmsghdr,
  platform?: PlatformSetting,
): boolean {
  if (!fits(view, offset, cmsgLength(0, platform))) return false;
  const level = lengthSize(platform);
  const high = level === 8 ? readInt(view, offset + 4) >>> 0 : 0;
  const low = readInt(view, offset) >>> 0;
  out.length = high ? high * 2 ** 32 + low : low;
  out.level = readInt(view, offset + level);
  out.type = readInt(view, offset + level + 4);
  return true;
}

/**
 * Writes the `cmsghdr` of a control message, including its padding. Throws `BAD_PLATFORM`.
 *
 * @param view - A control buffer, or a message from `CMSG_FIRSTHDR` or `CMSG_NXTHDR`.
 * @param offset - The byte offset of the message in `view`. It is 0 if `view` is the message.
 * @param head - The values to write, which are not validated. Get its `length` from `CMSG_LEN`.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux.
 * @returns `true` on success. Returns `false` and writes nothing if the `cmsghdr` does not fit.
 */
export function writeCmsghdr(
  view: Uint8Array,
  offset: number,
  head: Cmsghdr,
  platform?: PlatformSetting,
): boolean {
  const size = cmsgLength(0, platform);
  if (!fits(view, offset, size)) return false;
  writeInt(view, offset, head.length);
  writeInt(view, offset + 4, 0);
  writeInt(view, offset + size - 4, 0);
  writeInt(view, offset + lengthSize(platform), head.level);
  writeInt(view, offset + lengthSize(platform) + 4, head.type);
  return true;
}
