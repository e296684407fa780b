export { parsePacket } from "./parse.js";
export type { ExtensionHeader, Packet } from "./types.js";
