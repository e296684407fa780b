// Goes down through the layers of a frame, and reads each IPv6 packet on the way, once.
import type { Packet } from "@inet/ip6-packet";
import { type Damage, judgePacket } from "../damage.js";
import { Cursor } from "./cursor.js";
import { byLinkType, byProtocol, type End, type Next, unread } from "./numbers.js";
import { LAYERS } from "./readers.js";

/** An IPv6 packet of a capture, as far as it can be read. */
export type CapturedPacket = {
  /** A view from its IPv6 header to the end of what carries it. */
  bytes: Uint8Array;
  /** What `walkPacket` gives. It is missing if not even the addresses are there. */
  packet?: Packet;
  /** The first damage, with its offset in `bytes`. A payload that the capture cut short is not damage. */
  error?: Damage;
  /** For a tunnelled packet, the layers around it from the outermost IP header on: `["IPv4", "GRE"]`. */
  via?: string[];
};

type Found = { parsed: CapturedPacket[]; end: End };

/** V8 finds a name that varies sooner in a map than in an object. */
const READERS: Map<string, (c: Cursor) => Next | undefined> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(LAYERS),
);

/** No frame is searched through more layers than this. */
const MAX_DEPTH = 32;

const [IN_IPV4, IN_IPV6]: End[] = [{ holds: "IPv4" }, { holds: "IPv6" }];

/** Moves on to the payload of the packet at the cursor, if that may be a tunnel. */
function afterIPv6(c: Cursor, packet?: Packet): Next | undefined {
  if (!packet || packet.fragment?.offset) return undefined;
  // An AH that the walk did not pass is cut.
  const next = byProtocol(packet.protocol);
  if (!next || next === "AH") return undefined;
  if (packet.payload.length === 0 && !packet.truncated)
    return unread("a tunnel whose payload length is 0");
  if (packet.fragment?.more) c.cutBy ??= "fragmentation";
  c.at = packet.payload.byteOffset - c.bytes.byteOffset;
  c.limit(packet.payload.length);
  return next;
}

/** The IPv6 packets of a frame, the outermost first. `isSnapped` says that the capture has only its start. */
export function findPackets(linkType: number, bytes: Uint8Array, isSnapped: boolean): Found {
  const c = new Cursor(bytes, isSnapped ? "the snap length" : undefined);
  // The arrays are made anew at each step, since most frames need one small one and `push` makes a large one.
  let parsed: CapturedPacket[] = [];
  let via: string[] | undefined;
  let payload = IN_IPV4;
  let next = byLinkType(linkType);
  for (let depth = 0; typeof next === "string"; depth++) {
    const layer = next;
    if (depth === MAX_DEPTH) return { parsed, end: unread(`more than ${MAX_DEPTH} layers`) };
    if (layer === "IPv6") {
      const own = bytes.subarray(c.at, c.end);
      const { packet, error } = judgePacket(own, c.cutBy);
      const found: CapturedPacket = { bytes: own, packet, error, via };
      parsed = parsed.length === 0 ? [found] : [...parsed, found];
      payload = IN_IPV6;
      next = afterIPv6(c, packet) ?? payload;
    } else {
      if (layer === "IPv4") payload = IN_IPV4;
      next = READERS.get(layer)?.(c) ?? payload;
    }
    const isInIP = via !== undefined || layer === "IPv4" || layer === "IPv6";
    if (c.isCut) next = { holds: `a cut ${layer} header`, unread: isInIP ? "layer" : "cut" };
    if (isInIP && layer !== "IP" && typeof next === "string") via = via ? [...via, layer] : [layer];
  }
  return { parsed, end: next };
}
