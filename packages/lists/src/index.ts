export { parseCidrList, readCidrList } from "./cidr-list.js";
export { createListReader, readListEntry } from "./reader.js";
export type * from "./types.js";
