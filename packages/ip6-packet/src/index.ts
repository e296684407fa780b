export { parsePacket, walkPacket } from "./parse.js";
export {
  IPPROTO_AH,
  IPPROTO_DSTOPTS,
  IPPROTO_ESP,
  IPPROTO_FRAGMENT,
  IPPROTO_HIP,
  IPPROTO_HOPOPTS,
  IPPROTO_ICMPV6,
  IPPROTO_MH,
  IPPROTO_NONE,
  IPPROTO_ROUTING,
  IPPROTO_SHIM6,
} from "./protocols.js";
export type { ExtensionHeader, Packet, WalkedPacket } from "./types.js";
