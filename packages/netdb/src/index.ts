export { chooseDns } from "./choose-dns.js";
export { type Database, type Habits, openDatabase } from "./database.js";
export { isAskable } from "./dns/encode.js";
export { arpaName } from "./dns/reverse.js";
export {
  EAI_AGAIN,
  EAI_BADFLAGS,
  EAI_CANCELED,
  EAI_FAIL,
  EAI_FAMILY,
  EAI_NONAME,
  EAI_OVERFLOW,
  EAI_SERVICE,
  EAI_SOCKTYPE,
  EAI_SYSTEM,
  failure,
  gai_strerror,
  type NameInfoError,
  noAnswer,
} from "./errors.js";
export { toFamily } from "./family.js";
export { type Hosts, nameKey } from "./files/hosts.js";
export type { ServiceEntry } from "./files/services.js";
export { lookupHabits, machineInterfaces, machineNetwork, systemSource } from "./machine/node.js";
export type { LookupHabits, Network, Route } from "./machine/types.js";
export { badOption, type ResolverOptions, readOptions } from "./options.js";
export { Cache } from "./queue/cache.js";
export type { Kept, Patience, Waiter } from "./queue/queries.js";
export type { Answer, Fault, Source } from "./queue/task.js";
export { type Interfaces, interfacesOf, isScopedToInterface, scopeIdOf } from "./zone.js";
