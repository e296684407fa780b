import { isBytes } from "./bounds.js";
import { InetError } from "./error.js";

/**
 * Returns the length in bytes that an IPv6 extension header declares. Throws `TRUNCATED` if the
 * array is shorter than that, and `BAD_ARGUMENT` if it is not a `Uint8Array`.
 *
 * @param header - A header whose length byte counts units of 8 bytes, such as an options or Routing
 *   header. Bytes after it are ignored.
 *
 * @group Plumbing
 */
export function headerLength(header: Uint8Array): number {
  if (!isBytes(header)) throw new InetError("BAD_ARGUMENT", "expected a Uint8Array");
  const length = 8 + 8 * (header[1] ?? 0);
  if (header.length < length) {
    const message = `the header needs ${length} bytes, but has ${header.length}`;
    throw new InetError("TRUNCATED", message, header.length);
  }
  return length;
}
