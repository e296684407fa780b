export * from "@inet/bytes";
// Named as well: with two copies of @inet/bytes installed, `export *` would drop them as ambiguous.
export { AF_INET, AF_INET6 } from "@inet/bytes";
export * from "@inet/presentation";
export * from "@inet/v4-legacy";
