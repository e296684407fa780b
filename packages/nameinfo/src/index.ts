export { decodeSockaddr } from "@inet/bytes";
export {
  EAI_AGAIN,
  EAI_BADFLAGS,
  EAI_CANCELED,
  EAI_FAIL,
  EAI_FAMILY,
  EAI_MEMORY,
  EAI_NONAME,
  EAI_OVERFLOW,
  EAI_SYSTEM,
  gai_strerror,
  isNameInfoError,
  type LookupEvent,
  type NameInfoError,
  type ResolverOptions,
  type ServiceEntry,
} from "@inet/netdb";
export {
  createResolver,
  encodeSockaddr,
  gethostbyaddr,
  getnameinfo,
  getnameinfoSync,
  getservbyport,
  if_indextoname,
  if_nametoindex,
} from "./api.js";
export {
  NI_DGRAM,
  NI_MAXHOST,
  NI_MAXSERV,
  NI_NAMEREQD,
  NI_NOFQDN,
  NI_NUMERICHOST,
  NI_NUMERICSCOPE,
  NI_NUMERICSERV,
} from "./flags.js";
export { reverseName } from "./reverse.js";
export type {
  HostEntry,
  NameInfo,
  NameInfoOptions,
  Resolver,
  SocketAddress,
} from "./types.js";
