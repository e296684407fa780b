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
