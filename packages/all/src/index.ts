export * from "@inet/bytes";
// Two packages export each of these, and `export *` drops a name that it finds ambiguous.
export { AF_INET, AF_INET6 } from "@inet/bytes";
export * from "@inet/cidr";
export * from "@inet/ip6-opt";
export * from "@inet/ip6-rth";
export { IPV6_RTHDR_TYPE_0 } from "@inet/ip6-rth";
export * from "@inet/nameinfo";
export * from "@inet/presentation";
export * from "@inet/rthdr-2292-compat";
export * from "@inet/v4-legacy";
