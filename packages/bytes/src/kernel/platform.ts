/** The IPv4 address family. */
export const AF_INET = 2;

/** The IPv6 address family: Linux's number, on every system. */
export const AF_INET6 = 10;

/**
 * The platform whose layout a raw kernel structure uses. All are little-endian; `linux` is 64-bit,
 * the BSDs are as on amd64, and `win32` applies to socket addresses only.
 */
export type Platform =
  "linux" | "linux32" | "darwin" | "freebsd" | "netbsd" | "openbsd" | "sunos" | "win32";

/** A platform in either of the forms that every function takes: `"darwin"` or `{ platform: "darwin" }`. */
export type PlatformSetting = Platform | { platform?: Platform };

/**
 * Returns the platform that a setting names, if any. The function that uses it checks the name.
 *
 * @group Plumbing
 */
export function platformOf(setting?: PlatformSetting): Platform | undefined {
  return setting && typeof setting === "object" ? setting.platform : setting;
}

/**
 * Like `platformOf`, for a function that may be passed to `array.map`, which passes an index there.
 *
 * @group Plumbing
 */
export function mappedPlatformOf(setting?: PlatformSetting): Platform | undefined {
  return typeof setting === "number" ? undefined : platformOf(setting ?? undefined);
}
