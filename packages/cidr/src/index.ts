export {
  cidrFirst,
  cidrHosts,
  cidrLast,
  cidrMask,
  cidrSize,
  cidrWildcard,
  maskIP,
} from "./bounds.js";
export { type Cidr, formatCidr, parseCidr } from "./cidr.js";
export { type Classification, classifyIP } from "./classify/classify.js";
export { embeddedIPv4 } from "./classify/embedded.js";
export { isGlobalIP } from "./classify/global.js";
export { type AddressKind, IANA_REGISTRY_DATE, type RegistryRow } from "./classify/registry.js";
export { cidrContains, cidrCovers, cidrOverlaps, compareCidr } from "./contains.js";
export { type CidrDiagnosis, diagnoseCidr } from "./diagnose.js";
export { coveringCidr } from "./lists/covering.js";
export { type CidrListFormat, formatCidrList } from "./lists/format.js";
export {
  type CidrList,
  createCidrList,
  intersectCidrs,
  mergeCidrs,
  subtractCidrs,
} from "./lists/list.js";
export { type CidrMap, createCidrMap } from "./lists/map.js";
export { parseRange, rangeToCidrs } from "./lists/ranges.js";
export { type CidrSet, createCidrSet, type IndexedCidrSet } from "./lists/set.js";
export { diagnoseNetwork, type NetworkDiagnosis, normalizeCidr, parseNetwork } from "./network.js";
export { requireCidr } from "./require.js";
export { cidrAddresses, splitCidr } from "./split.js";
