/** The IPv4 address family. */
export const AF_INET = 2;

/** The IPv6 address family: Linux's number, on every system. */
export const AF_INET6 = 10;

/**
 * Whose layout a raw kernel structure has. All are little-endian; `linux` is 64-bit, the BSDs are
 * as on amd64, and `win32` applies to socket addresses only.
 */
export type Platform =
  "linux" | "linux32" | "darwin" | "freebsd" | "netbsd" | "openbsd" | "sunos" | "win32";
