export { type Answer, NOTHING } from "./answer.js";
export { chooseDns } from "./choose-dns.js";
export { type Step, WITHOUT_DNS } from "./choose-sources.js";
export { inOneInstant, now } from "./clock.js";
export { type Database, openDatabase } from "./database.js";
export { isAskable } from "./dns/encode.js";
export { arpaName } from "./dns/reverse.js";
export {
  EAI_AGAIN,
  EAI_BADFLAGS,
  EAI_CANCELED,
  EAI_FAIL,
  EAI_FAMILY,
  EAI_MEMORY,
  EAI_NONAME,
  EAI_OVERFLOW,
  EAI_SERVICE,
  EAI_SOCKTYPE,
  EAI_SYSTEM,
  failure,
  gai_strerror,
  isNameInfoError,
  type NameInfoError,
  noAnswer,
} from "./errors.js";
export { toFamily } from "./family.js";
export { type Hosts, nameKey } from "./files/hosts.js";
export type { ServiceEntry } from "./files/services.js";
export { Lookup, type LookupEvent } from "./lookup.js";
export {
  installLookups,
  lookupDefaults,
  machineInterfaces,
  machineNetwork,
  systemLookups,
} from "./machine/node.js";
export { timers } from "./machine/timers.js";
export type { LookupDefaults, Network, Route } from "./machine/types.js";
export { badOption, type ResolverOptions, readOptions } from "./options.js";
export {
  type Interfaces,
  interfacesOf,
  isScopedToInterface,
  scopeIdOf,
  withValidZone,
} from "./zone.js";
