/** Any address family. */
export const AF_UNSPEC = 0;

/** With no node, give the wildcard addresses, for a server to bind to, in place of loopback. */
export const AI_PASSIVE = 1;
/** Give the host's canonical name in the first entry's `canonname`. */
export const AI_CANONNAME = 2;
/** The node must be an address; look nothing up. */
export const AI_NUMERICHOST = 4;
/** With `AF_INET6`, give IPv4 addresses as `::ffff:a.b.c.d` if the host has no IPv6 address. */
export const AI_V4MAPPED = 8;
/** With `AI_V4MAPPED`, give the IPv4 addresses even if the host has IPv6 ones too. */
export const AI_ALL = 0x10;
/**
 * Leave out a family of which this machine has no address. Numeric and loopback addresses always
 * stay.
 */
export const AI_ADDRCONFIG = 0x20;
/** The service must be a port; look nothing up. */
export const AI_NUMERICSERV = 0x400;

/** A byte stream, such as TCP. */
export const SOCK_STREAM = 1;
/** Datagrams, such as UDP. */
export const SOCK_DGRAM = 2;
/** Raw packets, which have no port. */
export const SOCK_RAW = 3;
/** Messages in order, as SCTP has them. */
export const SOCK_SEQPACKET = 5;

/** The protocol number of TCP. */
export const IPPROTO_TCP = 6;
/** The protocol number of UDP. */
export const IPPROTO_UDP = 17;
