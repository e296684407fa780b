export { INADDR_ANY, INADDR_BROADCAST, INADDR_LOOPBACK, type InAddr } from "./address.js";
export { INADDR_NONE, inet_addr, inet_aton, inet_network, parseLegacyIPv4 } from "./aton.js";
export { IN_MULTICAST, inet_lnaof, inet_makeaddr, inet_netof } from "./classful.js";
export { inet_ntoa, inet_ntoa_r } from "./ntoa.js";
export { parseURLIPv4 } from "./url.js";
