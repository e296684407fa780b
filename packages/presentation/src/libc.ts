import { AF_INET, AF_INET6, fits, isBytes, isUint } from "@inet/bytes";
import { embedsIPv4 } from "./address.js";
import { printIPv4, printIPv6 } from "./core/print.js";
import { scanIPv4, scanIPv6, store } from "./core/scan.js";

/** The buffer size for any IPv4 address as text, including the terminating NUL. */
export const INET_ADDRSTRLEN = 16;
/** The buffer size for any IPv6 address as text, including the terminating NUL. */
export const INET6_ADDRSTRLEN = 46;
/** The `errno()` for an argument that C leaves undefined, such as a size beyond the array. */
export const EINVAL = 22;
/** The `errno()` for a result that does not fit the destination. */
export const ENOSPC = 28;
/** The `errno()` for a family that is neither `AF_INET` nor `AF_INET6`. */
export const EAFNOSUPPORT = 97;

let lastError = 0;

/**
 * Returns why `inet_pton` last returned -1, or `inet_ntop` `null`. A call that succeeds does not reset
 * it. Each loaded copy of this package has its own value, and so have its ESM and CommonJS builds:
 * import `errno` from the same place as the function that failed.
 */
export function errno(): number {
  return lastError;
}

function fail<Result>(error: number, result: Result): Result {
  lastError = error;
  return result;
}

/**
 * Parses an IPv4 or IPv6 address into the caller's buffer, with the same grammar as glibc. It
 * allocates nothing, and writes only on success.
 *
 * @param af - `AF_INET` or `AF_INET6`.
 * @param src - The text. IPv4 is four decimal numbers without leading zeros. A zone, brackets and
 * whitespace are not allowed.
 * @param dst - Receives the address in its first 4 or 16 bytes, in network byte order.
 * @returns 1 on success, and 0 if `src` is not a valid address of that family. For another bad
 * argument it returns -1, and `errno()` is `EAFNOSUPPORT` for `af`, `ENOSPC` for a short `dst`, or
 * `EINVAL` if `dst` is not a `Uint8Array`.
 *
 * @example
 * ```ts
 * import { AF_INET6, inet_pton } from "@inet/presentation";
 *
 * const address = new Uint8Array(16);
 * inet_pton(AF_INET6, "::1", address); // => 1
 * address[15]; // => 1
 * ```
 */
export function inet_pton(af: number, src: string, dst: Uint8Array): 1 | 0 | -1 {
  if (af !== AF_INET && af !== AF_INET6) return fail(EAFNOSUPPORT, -1);
  if (!isBytes(dst)) return fail(EINVAL, -1);
  const length = af === AF_INET ? 4 : 16;
  if (dst.length < length) return fail(ENOSPC, -1);
  if (typeof src !== "string") return 0;
  if (!(length === 4 ? scanIPv4(src, 0, src.length, 0) : scanIPv6(src, src.length))) return 0;
  store(dst, 0, length);
  return 1;
}

/** glibc also prints `::1.2.3.4`, an IPv4-compatible address, with dots, unless its seventh group is zero. */
function printLikeGlibc(src: Uint8Array): string {
  const compatible = embedsIPv4(src, 0) && (src[12] | src[13]) !== 0;
  return compatible ? `::${printIPv4(src, 12)}` : printIPv6(src, 0);
}

/**
 * Formats an IPv4 or IPv6 address as glibc does. It writes to `dst` only on success.
 *
 * @param af - `AF_INET` or `AF_INET6`.
 * @param src - A view whose first 4 or 16 bytes are the address. For a number, use `inet_ntoa`.
 * @param dst - If given, it also receives the text as ASCII, followed by a NUL.
 * @param size - The room for the text and its NUL. The default is all of `dst`. `INET6_ADDRSTRLEN` is
 * always enough.
 * @returns The text, or `null` on failure. Then `errno()` is `EAFNOSUPPORT` for `af`, `ENOSPC` if the
 * text does not fit, or `EINVAL` for a short `src` or a `size` beyond `dst`.
 *
 * @example
 * ```ts
 * import { AF_INET, inet_ntop } from "@inet/presentation";
 *
 * inet_ntop(AF_INET, Uint8Array.of(192, 0, 2, 1)); // => "192.0.2.1"
 * ```
 */
export function inet_ntop(
  af: number,
  src: Uint8Array,
  dst?: Uint8Array | null,
  size: number = dst?.length ?? INET6_ADDRSTRLEN,
): string | null {
  if (af !== AF_INET && af !== AF_INET6) return fail(EAFNOSUPPORT, null);
  const sizeIsSound =
    dst === null || dst === undefined ? isUint(size, 0xffffffff) : fits(dst, 0, size);
  if (!sizeIsSound || !fits(src, 0, af === AF_INET ? 4 : 16)) return fail(EINVAL, null);
  const text = af === AF_INET ? printIPv4(src, 0) : printLikeGlibc(src);
  if (text.length >= size) return fail(ENOSPC, null);
  if (dst) {
    for (let i = 0; i < text.length; i++) dst[i] = text.charCodeAt(i);
    dst[text.length] = 0;
  }
  return text;
}
