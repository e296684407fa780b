/** Any address family. */
export const AF_UNSPEC = 0;

/** Without a node, return the wildcard addresses, for a server to bind to, instead of loopback. */
export const AI_PASSIVE = 1;
/** Return the host's canonical name in the first entry's `canonname`. */
export const AI_CANONNAME = 2;
/** The node must be a numeric address; no lookup is done. */
export const AI_NUMERICHOST = 4;
/** With `AF_INET6`, return IPv4 addresses as `::ffff:a.b.c.d` if the host has no IPv6 address. */
export const AI_V4MAPPED = 8;
/** With `AI_V4MAPPED`, return the IPv4 addresses even if the host has IPv6 ones too. */
export const AI_ALL = 0x10;
/**
 * Omit a family for which this machine has no address. Numeric and loopback addresses are always
 * kept.
 */
export const AI_ADDRCONFIG = 0x20;
/** The service must be a port number; no lookup is done. */
export const AI_NUMERICSERV = 0x400;

/** A byte stream, such as TCP. */
export const SOCK_STREAM = 1;
/** Datagrams, such as UDP. */
export const SOCK_DGRAM = 2;
/** Raw packets, which have no port. */
export const SOCK_RAW = 3;
/** Ordered messages, as in SCTP. */
export const SOCK_SEQPACKET = 5;

/** The protocol number of TCP. */
export const IPPROTO_TCP = 6;
/** The protocol number of UDP. */
export const IPPROTO_UDP = 17;
