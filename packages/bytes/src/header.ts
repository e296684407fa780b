import { isBytes } from "./bounds.js";
import { InetError } from "./error.js";

/**
 * Returns the length in bytes that the IPv6 extension header at the start of `header` declares.
 * Throws `TRUNCATED` if the array is shorter, and `BAD_ARGUMENT` if it is no `Uint8Array`.
 *
 * @group Plumbing
 */
export function headerLength(header: Uint8Array): number {
  if (!isBytes(header)) throw new InetError("BAD_ARGUMENT", "a header is a Uint8Array");
  const length = 8 + 8 * (header[1] ?? 0);
  if (header.length < length) {
    const message = `the header needs ${length} bytes, but has ${header.length}`;
    throw new InetError("TRUNCATED", message, header.length);
  }
  return length;
}
