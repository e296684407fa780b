import { InetError, isBytes, type Platform, platformOf } from "@inet/bytes";
import type { CapturedPacket } from "../layers/find.js";
import { type CmsgPlatform, dissectControl } from "./control.js";
import { append, appendRest, type Dissection } from "./drawing.js";
import { locatePacket } from "./locate.js";
import { drawOptions } from "./options.js";
import { dissectPacket } from "./packet.js";
import { drawRouting } from "./routing.js";

/** An options header, a Routing header, control messages, or an IPv6 packet. */
export type DissectKind = "options" | "routing" | "cmsg" | "packet";

/** Information that `dissect` cannot get from the bytes. */
export type DissectSettings = {
  /** The platform that produced the control messages. The default is `linux`. */
  platform?: Exclude<Platform, "win32">;
  /** The packet's destination, used to expand the compressed addresses in an RPL header. */
  destination?: Uint8Array;
};

const KINDS: DissectKind[] = ["options", "routing", "cmsg", "packet"];

function refuse(message: string): never {
  throw new InetError("BAD_ARGUMENT", message);
}

/**
 * Labels each field of a header, a control buffer or a packet. Malformed input does not throw: the
 * result has an `error`, and `fields` stops before it. Throws `BAD_ARGUMENT` or `BAD_PLATFORM`.
 *
 * @param kind - What the input contains. If you do not know, use `guessKind`.
 * @param input - The bytes. A packet may start with a link-layer header. For the kind `packet`, you
 *   can also pass one of a frame's `parsed` packets, which is not parsed again.
 * @param settings - The settings, or just the name of a platform.
 *
 * @example
 * ```ts
 * import { dissect, parseHexDump } from "@inet/inspect";
 *
 * const { fields } = dissect("options", parseHexDump("3a 00 05 02 00 00 01 00"));
 * fields[0].meaning; // => "58 (ICMPv6)"
 * ```
 */
export function dissect(
  kind: DissectKind,
  input: Uint8Array | CapturedPacket,
  settings?: DissectSettings | DissectSettings["platform"],
): Dissection {
  if (!KINDS.includes(kind)) refuse("the kind must be options, routing, cmsg or packet");
  const platform = (platformOf(settings) ?? "linux") as CmsgPlatform;
  const destination = typeof settings === "object" ? settings?.destination : undefined;
  if (destination !== undefined && !(isBytes(destination) && destination.length === 16))
    refuse("the destination must be a 16-byte IPv6 address");
  if (!isBytes(input)) {
    if (kind !== "packet" || !isBytes(input?.bytes) || !(input.packet ?? input.error))
      refuse("the input must be a Uint8Array or one of a frame's parsed packets");
    return dissectPacket(input.bytes, 0, input);
  }
  if (kind === "cmsg") return dissectControl(input, platform, destination);
  if (kind === "packet") {
    const packet = locatePacket(input);
    return dissectPacket(input, packet.bytes.byteOffset - input.byteOffset, packet);
  }
  const dissection: Dissection = { fields: [] };
  const drawing = kind === "options" ? drawOptions(input) : drawRouting(input, { destination });
  if (append(dissection, drawing, 0))
    appendRest(dissection, input, input.length, "after the header");
  return dissection;
}
