/** Give the address as a number, and look nothing up. */
export const NI_NUMERICHOST = 1;
/** Give the port as a number. */
export const NI_NUMERICSERV = 2;
/** Strip the local domain from a name. */
export const NI_NOFQDN = 4;
/** Fail if there is no name, instead of giving the address. */
export const NI_NAMEREQD = 8;
/** Name the UDP service, not the TCP one. */
export const NI_DGRAM = 16;
/** Give a zone as a number, not as an interface's name. */
export const NI_NUMERICSCOPE = 0x100;
/** The size of the buffer that C programs use for a host name. */
export const NI_MAXHOST = 1025;
/** The size of the buffer that C programs use for a service name. */
export const NI_MAXSERV = 32;
