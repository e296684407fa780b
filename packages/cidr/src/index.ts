export { cidrAddresses, cidrFirst, cidrLast, cidrSize, maskIP } from "./bounds.js";
export { type Cidr, formatCidr, parseCidr } from "./cidr.js";
export { type Classification, classifyIP } from "./classify.js";
export { cidrContains, cidrOverlaps } from "./contains.js";
export { type CidrDiagnosis, diagnoseCidr } from "./diagnose.js";
export { mergeCidrs, rangeToCidrs, subtractCidrs } from "./ranges.js";
export { type AddressKind, IANA_REGISTRY_DATE, type RegistryRow } from "./registry.js";
export { type CidrSet, createCidrSet } from "./set.js";
