export { AF_INET, AF_INET6 } from "@inet/bytes";
export {
  EAI_AGAIN,
  EAI_BADFLAGS,
  EAI_CANCELED,
  EAI_FAIL,
  EAI_FAMILY,
  EAI_MEMORY,
  EAI_NONAME,
  EAI_SERVICE,
  EAI_SOCKTYPE,
  EAI_SYSTEM,
  gai_strerror,
  isNameInfoError,
  type LookupEvent,
  type NameInfoError,
  type ServiceEntry,
} from "@inet/netdb";
export { createAddrResolver, getaddrinfo, getaddrinfoSync, getservbyname, lookup } from "./api.js";
export {
  AF_UNSPEC,
  AI_ADDRCONFIG,
  AI_ALL,
  AI_CANONNAME,
  AI_NUMERICHOST,
  AI_NUMERICSERV,
  AI_PASSIVE,
  AI_V4MAPPED,
  IPPROTO_TCP,
  IPPROTO_UDP,
  SOCK_DGRAM,
  SOCK_RAW,
  SOCK_SEQPACKET,
  SOCK_STREAM,
} from "./constants.js";
export type { Lookup, LookupAddress, LookupError, LookupOptions } from "./lookup/types.js";
export type { AddrInfo, AddrInfoHints, AddrResolver, AddrResolverOptions } from "./types.js";
