export { cidrAddresses, cidrFirst, cidrLast, cidrSize, maskIP, splitCidr } from "./bounds.js";
export { type Cidr, formatCidr, parseCidr } from "./cidr.js";
export { type Classification, classifyIP } from "./classify/classify.js";
export { type AddressKind, IANA_REGISTRY_DATE, type RegistryRow } from "./classify/registry.js";
export { cidrContains, cidrCovers, cidrOverlaps } from "./contains.js";
export { type CidrDiagnosis, diagnoseCidr } from "./diagnose.js";
export { type CidrListFormat, formatCidrList } from "./lists/format.js";
export {
  type CidrList,
  createCidrList,
  intersectCidrs,
  mergeCidrs,
  subtractCidrs,
} from "./lists/list.js";
export { type CidrMap, createCidrMap } from "./lists/map.js";
export { rangeToCidrs } from "./lists/ranges.js";
export { type CidrSet, createCidrSet, type IndexedCidrSet } from "./lists/set.js";
