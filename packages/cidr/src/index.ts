export { cidrAddresses, cidrFirst, cidrLast, cidrSize, maskIP, splitCidr } from "./bounds.js";
export { type Cidr, formatCidr, parseCidr } from "./cidr.js";
export { type Classification, classifyIP } from "./classify.js";
export { cidrContains, cidrCovers, cidrOverlaps } from "./contains.js";
export { type CidrDiagnosis, diagnoseCidr } from "./diagnose.js";
export { type CidrListFormat, formatCidrList } from "./format-list.js";
export {
  type CidrList,
  createCidrList,
  intersectCidrs,
  mergeCidrs,
  subtractCidrs,
} from "./list.js";
export { type CidrMap, createCidrMap } from "./map.js";
export { rangeToCidrs } from "./ranges.js";
export { type AddressKind, IANA_REGISTRY_DATE, type RegistryRow } from "./registry.js";
export { type CidrSet, createCidrSet, type IndexedCidrSet } from "./set.js";
