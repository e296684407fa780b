/** Return the numeric address, without a lookup. */
export const NI_NUMERICHOST = 1;
/** Return the port number instead of a service name. */
export const NI_NUMERICSERV = 2;
/** Strip the local domain from a name. */
export const NI_NOFQDN = 4;
/** Fail if there is no name, instead of returning the address. */
export const NI_NAMEREQD = 8;
/** Look up the UDP service instead of the TCP one. */
export const NI_DGRAM = 16;
/** Return the zone as a number instead of an interface name. */
export const NI_NUMERICSCOPE = 0x100;
/** The size of the buffer that C programs use for a host name. */
export const NI_MAXHOST = 1025;
/** The size of the buffer that C programs use for a service name. */
export const NI_MAXSERV = 32;
