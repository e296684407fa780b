export { type Cmsghdr, readCmsghdr, writeCmsghdr } from "@inet/bytes";
export {
  type CmsgTypes,
  cmsgTypesFor,
  IPPROTO_IPV6,
  IPV6_2292RTHDR,
  IPV6_DSTOPTS,
  IPV6_HOPLIMIT,
  IPV6_HOPOPTS,
  IPV6_PKTINFO,
  IPV6_RTHDR,
  IPV6_RTHDRDSTOPTS,
  IPV6_TCLASS,
} from "./constants.js";
export { buildControl, type ControlMessage, parseControl } from "./control.js";
export { CMSG_DATA, CMSG_FIRSTHDR, CMSG_LEN, CMSG_NXTHDR, CMSG_SPACE } from "./macros.js";
