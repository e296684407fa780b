import { InetError, isBytes } from "@inet/bytes";
import { type DissectKind, dissect } from "./dissect.js";
import { isWhole, locatePacket } from "./locate.js";

/** The routing types whose fields are known. */
const ROUTING_TYPES: number[] = [0, 2, 3, 4];

function guessHeader(bytes: Uint8Array): DissectKind {
  const reach = (kind: DissectKind): number =>
    dissect(kind, bytes).error?.offset ?? Number.POSITIVE_INFINITY;
  // On 64-bit Linux, a control message starts with a small 8-byte length, followed by the IPv6 level.
  if (bytes[8] === 41 && !bytes.subarray(2, 8).some(Boolean) && reach("cmsg") > bytes.length)
    return "cmsg";
  if (bytes[1] === 0 || !ROUTING_TYPES.includes(bytes[2])) return "options";
  return reach("routing") >= reach("options") ? "routing" : "options";
}

/**
 * Guesses which `kind` to pass to `dissect` for these bytes. A header does not identify itself, so
 * `isSure` is true only for a packet that is exactly as long as it claims. Throws `BAD_ARGUMENT`.
 */
export function guessKind(bytes: Uint8Array): { kind: DissectKind; isSure: boolean } {
  if (!isBytes(bytes)) throw new InetError("BAD_ARGUMENT", "the input must be a Uint8Array");
  const located = locatePacket(bytes);
  return { kind: located.packet ? "packet" : guessHeader(bytes), isSure: isWhole(located) };
}
