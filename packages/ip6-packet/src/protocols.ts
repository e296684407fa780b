/** The protocol number of a Hop-by-Hop Options header. */
export const IPPROTO_HOPOPTS = 0;
/** The protocol number of a Routing header. */
export const IPPROTO_ROUTING = 43;
/** The protocol number of a Fragment header. */
export const IPPROTO_FRAGMENT = 44;
/**
 * The protocol number of IPsec's Encapsulating Security Payload, after which everything is
 * encrypted.
 */
export const IPPROTO_ESP = 50;
/** The protocol number of IPsec's Authentication Header. */
export const IPPROTO_AH = 51;
/** The protocol number of ICMPv6. */
export const IPPROTO_ICMPV6 = 58;
/** The protocol number of No Next Header, which ends a packet that has no payload. */
export const IPPROTO_NONE = 59;
/** The protocol number of a Destination Options header. */
export const IPPROTO_DSTOPTS = 60;
/** The protocol number of Mobile IPv6's Mobility header. */
export const IPPROTO_MH = 135;
/** The protocol number of the Host Identity Protocol. */
export const IPPROTO_HIP = 139;
/** The protocol number of Shim6, a protocol for hosts with several providers. */
export const IPPROTO_SHIM6 = 140;
