export { AF_INET, AF_INET6 } from "@inet/bytes";
export { addIP } from "./add.js";
export { compareIP, mapIPv4, unmapIPv4 } from "./address.js";
export { describeValue, parseHost, toAddress } from "./argument.js";
export { ipFromBigInt, ipToBigInt } from "./bigint.js";
export { type Diagnosis, diagnoseIP } from "./diagnose/address.js";
export { diagnoseEndpoint, type EndpointDiagnosis } from "./diagnose/endpoint.js";
export { type Endpoint, formatEndpoint, parseEndpoint } from "./endpoint.js";
export {
  expandIPv6,
  formatIP,
  formatIPv4At,
  formatIPv4Into,
  formatIPv6At,
  formatIPv6Into,
} from "./format.js";
export {
  IN6_ARE_ADDR_EQUAL,
  IN6_IS_ADDR_LINKLOCAL,
  IN6_IS_ADDR_LOOPBACK,
  IN6_IS_ADDR_MC_GLOBAL,
  IN6_IS_ADDR_MC_LINKLOCAL,
  IN6_IS_ADDR_MC_NODELOCAL,
  IN6_IS_ADDR_MC_ORGLOCAL,
  IN6_IS_ADDR_MC_SITELOCAL,
  IN6_IS_ADDR_MULTICAST,
  IN6_IS_ADDR_SITELOCAL,
  IN6_IS_ADDR_UNSPECIFIED,
  IN6_IS_ADDR_V4COMPAT,
  IN6_IS_ADDR_V4MAPPED,
  in6addr_any,
  in6addr_loopback,
} from "./in6.js";
export {
  EAFNOSUPPORT,
  EINVAL,
  ENOSPC,
  errno,
  INET_ADDRSTRLEN,
  INET6_ADDRSTRLEN,
  inet_ntop,
  inet_pton,
} from "./libc.js";
export { normalizeIP } from "./normalize.js";
export { ipFamily, parseIP, parseIPv4, parseIPv4Into, parseIPv6, parseIPv6Into } from "./parse.js";
export { requireIP } from "./require.js";
