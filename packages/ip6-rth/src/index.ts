export { buildRouting } from "./build.js";
export { type Hmac, hmacTlv, readHmacTlv } from "./hmac.js";
export {
  IPV6_RTHDR_TYPE_0,
  IPV6_RTHDR_TYPE_2,
  inet6_rth_add,
  inet6_rth_getaddr,
  inet6_rth_init,
  inet6_rth_reverse,
  inet6_rth_segments,
  inet6_rth_space,
} from "./libc.js";
export { parseRouting } from "./parse.js";
export type {
  OtherRouting,
  ParsedRouting,
  PlainRouting,
  RoutingHeader,
  RoutingInput,
  RplRouting,
  SegmentRouting,
  Tlv,
} from "./types.js";
