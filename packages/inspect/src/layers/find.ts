// Walks the layers of a frame, and parses each IPv6 packet in it once.
import type { Packet } from "@inet/ip6-packet";
import { type Damage, validatePacket } from "../damage.js";
import { Cursor } from "./cursor.js";
import { byLinkType, byProtocol, type End, type Next, unread } from "./numbers.js";
import { LAYERS } from "./readers.js";

/** An IPv6 packet from a capture, parsed as far as possible. */
export type CapturedPacket = {
  /** A view from the IPv6 header to the end of the enclosing layer. */
  bytes: Uint8Array;
  /** The packet that `walkPacket` returns. Undefined if the input ends before the addresses do. */
  packet?: Packet;
  /**
   * The first error, with its offset in `bytes`. A payload that was truncated by the capture is not an
   * error.
   */
  error?: Damage;
  /** For a tunneled packet, the enclosing layers, starting at the outermost IP header: `["IPv4", "GRE"]`. */
  via?: string[];
};

type Found = { parsed: CapturedPacket[]; end: End };

/** In V8, looking up a variable key is faster in a Map than in an object. */
const READERS: Map<string, (c: Cursor) => Next | undefined> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(LAYERS),
);

/** The maximum number of layers to search in one frame. */
const MAX_DEPTH = 32;

const [IN_IPV4, IN_IPV6]: End[] = [{ holds: "IPv4", isRecognized: true }, { holds: "IPv6" }];

/** Moves on to the payload of the packet at the cursor, if that may be a tunnel. */
function afterIPv6(c: Cursor, packet?: Packet): Next | undefined {
  if (!packet || packet.fragment?.offset) return undefined;
  // If the walk stopped at an AH, that header is truncated.
  const next = byProtocol(packet.protocol);
  if (!next || next === "AH") return undefined;
  if (packet.payload.length === 0 && !packet.truncated)
    return unread("a tunnel whose payload length is 0");
  if (packet.fragment?.more) c.cutBy ??= "fragmentation";
  c.at = packet.payload.byteOffset - c.bytes.byteOffset;
  c.limit(packet.payload.length);
  return next;
}

/** Returns a frame's IPv6 packets, outermost first. `isSnapped` means that only its start was captured. */
export function findPackets(linkType: number, bytes: Uint8Array, isSnapped: boolean): Found {
  const c = new Cursor(bytes, isSnapped ? "the snap length" : undefined);
  // Create new arrays at each step: most frames need one small array, and `push` allocates a large one.
  let parsed: CapturedPacket[] = [];
  let via: string[] | undefined;
  let payload = IN_IPV4;
  let next = byLinkType(linkType);
  for (let depth = 0; typeof next === "string"; depth++) {
    const layer = next;
    if (depth === MAX_DEPTH) return { parsed, end: unread(`more than ${MAX_DEPTH} layers`) };
    if (layer === "IPv6") {
      const own = bytes.subarray(c.at, c.end);
      const { packet, error } = validatePacket(own, c.cutBy);
      const found: CapturedPacket = { bytes: own, packet, error, via };
      parsed = parsed.length === 0 ? [found] : [...parsed, found];
      payload = IN_IPV6;
      next = afterIPv6(c, packet) ?? payload;
    } else {
      if (layer === "IPv4") payload = IN_IPV4;
      next = READERS.get(layer)?.(c) ?? payload;
    }
    const isInIP = via !== undefined || layer === "IPv4" || layer === "IPv6";
    if (c.isCut)
      next = {
        holds: `a cut ${layer} header`,
        unread: isInIP ? "layer" : "cut",
        isRecognized: layer === "IPv4",
      };
    if (isInIP && layer !== "IP" && typeof next === "string") via = via ? [...via, layer] : [layer];
  }
  return { parsed, end: next };
}
