export { fits, isBytes, isUint, requireUint } from "./bounds.js";
export { type Cmsghdr, cmsgLength, cmsgSpace, readCmsghdr, writeCmsghdr } from "./cmsg.js";
export { copyBytes, reverseAddresses } from "./copy.js";
export { detectEncoding } from "./encoding.js";
export { InetError } from "./error.js";
export { headerLength } from "./header.js";
export { fromHex, toHex } from "./hex.js";
export { readUint16, readUint32, writeUint16, writeUint32 } from "./integers.js";
export { AF_INET, AF_INET6, type Platform } from "./platform.js";
