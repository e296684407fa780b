export type { Addresses } from "./addresses.js";
export { findAddresses, parseLines } from "./api.js";
