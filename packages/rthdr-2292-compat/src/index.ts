export {
  fromRfc3542,
  IPV6_RTHDR_LOOSE,
  IPV6_RTHDR_STRICT,
  IPV6_RTHDR_TYPE_0,
  inet6_rthdr_add,
  inet6_rthdr_getaddr,
  inet6_rthdr_getflags,
  inet6_rthdr_init,
  inet6_rthdr_lasthop,
  inet6_rthdr_reverse,
  inet6_rthdr_segments,
  inet6_rthdr_space,
  toRfc3542,
} from "./linux.js";
export { type Rthdr, rthdrFor } from "./platforms.js";
