// struct sockaddr_in and sockaddr_in6. The family and scope id are little-endian, the port is not.
//
//   IPv4   | family (2) | port (2) | address (4) | zero (8) |
//   IPv6   | family (2) | port (2) | flow (4) | address (16) | scope id (4) | Solaris: 4 more |
//
// macOS and the BSDs split the first two bytes into a length and a family.
import { isBytes } from "../bounds.js";
import { copyBytes } from "../copy.js";
import { InetError } from "../error.js";
import { readUint16, writeUint16 } from "../integers.js";
import type { Bytes } from "../types.js";
import { AF_INET, mappedPlatformOf, type Platform, type PlatformSetting } from "./platform.js";

type Layout = { inet6: number; inet6Size: number; hasLengthByte: boolean };

const enum Offset {
  Port = 2,
  IPv4 = 4,
  IPv6 = 8,
  ScopeId = 24,
}

const INET_SIZE = 16;

const LAYOUTS: Record<Platform, Layout> = {
  linux: { inet6: 10, inet6Size: 28, hasLengthByte: false },
  linux32: { inet6: 10, inet6Size: 28, hasLengthByte: false },
  darwin: { inet6: 30, inet6Size: 28, hasLengthByte: true },
  freebsd: { inet6: 28, inet6Size: 28, hasLengthByte: true },
  netbsd: { inet6: 24, inet6Size: 28, hasLengthByte: true },
  openbsd: { inet6: 24, inet6Size: 28, hasLengthByte: true },
  sunos: { inet6: 26, inet6Size: 32, hasLengthByte: false },
  win32: { inet6: 23, inet6Size: 28, hasLengthByte: false },
};

function layoutOf(platform: Platform = "linux"): Layout {
  if (typeof platform === "string" && Object.hasOwn(LAYOUTS, platform)) return LAYOUTS[platform];
  throw new InetError("BAD_PLATFORM", `a platform is one of ${Object.keys(LAYOUTS).join(", ")}`);
}

/**
 * Builds a new raw `sockaddr_in` or `sockaddr_in6` from fields that the caller has checked. Throws
 * `BAD_PLATFORM`.
 *
 * @param address - 4 bytes for a `sockaddr_in`, or 16 for a `sockaddr_in6`.
 * @param port - The port as a plain number, not byte-swapped.
 * @param scopeId - An interface index, or 0 for none. It is ignored for IPv4.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux.
 *
 * @group Plumbing
 */
export function writeSockaddr(
  address: Uint8Array,
  port: number,
  scopeId: number,
  platform?: PlatformSetting,
): Uint8Array {
  const { inet6, inet6Size, hasLengthByte } = layoutOf(mappedPlatformOf(platform));
  const isIPv4 = address.length === 4;
  const sa = new Uint8Array(isIPv4 ? INET_SIZE : inet6Size);
  if (hasLengthByte) sa[0] = sa.length;
  sa[hasLengthByte ? 1 : 0] = isIPv4 ? AF_INET : inet6;
  writeUint16(sa, Offset.Port, port);
  sa.set(address, isIPv4 ? Offset.IPv4 : Offset.IPv6);
  for (let i = 0; i < 4 && !isIPv4; i++) sa[Offset.ScopeId + i] = scopeId >> (8 * i);
  return sa;
}

/**
 * Parses a raw socket address. The returned `address` is a copy. Only IPv6 has a `scopeId`, which
 * is an interface index. Throws `TRUNCATED`, `BAD_FAMILY`, `BAD_ARGUMENT` or `BAD_PLATFORM`.
 *
 * @param sa - The bytes of a C `sockaddr_in` or `sockaddr_in6`. Bytes after it are ignored.
 * @param platform - The platform whose layout to use. The default is 64-bit Linux.
 */
export function decodeSockaddr(
  sa: Uint8Array,
  platform?: PlatformSetting,
): { address: Bytes; port: number; scopeId?: number } {
  const { inet6, inet6Size, hasLengthByte } = layoutOf(mappedPlatformOf(platform));
  if (!isBytes(sa)) throw new InetError("BAD_ARGUMENT", "a sockaddr must be a Uint8Array");
  const family = hasLengthByte ? sa[1] : sa[0] | (sa[1] << 8);
  const size = family === inet6 ? inet6Size : INET_SIZE;
  if (sa.length < size) {
    const message = `the socket address needs ${size} bytes, but has ${sa.length}`;
    throw new InetError("TRUNCATED", message, sa.length);
  }
  if (family !== AF_INET && family !== inet6) {
    const message = `family ${family} is neither IPv4 nor IPv6 on this platform`;
    throw new InetError("BAD_FAMILY", message, hasLengthByte ? 1 : 0);
  }
  const port = readUint16(sa, Offset.Port);
  const address = new Uint8Array(family === AF_INET ? 4 : 16);
  copyBytes(address, 0, sa, family === AF_INET ? Offset.IPv4 : Offset.IPv6, address.length);
  if (family === AF_INET) return { address, port };
  let scopeId = 0;
  for (let i = 3; i >= 0; i--) scopeId = scopeId * 256 + sa[Offset.ScopeId + i];
  return { address, port, scopeId };
}
