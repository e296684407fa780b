export { commonBits } from "./bits.js";
export { fits, isBytes, isUint, requireUint } from "./bounds.js";
export { concatBytes, copyBytes, reverseAddresses } from "./copy.js";
export { decodeLine, detectEncoding, isBinary } from "./encoding.js";
export { InetError, type InetErrorCode, isInetError } from "./error.js";
export { headerLength } from "./header.js";
export { fromHex, toHex } from "./hex.js";
export { readUint16, readUint32, writeUint16, writeUint32 } from "./integers.js";
export { type Cmsghdr, cmsgLength, cmsgSpace, readCmsghdr, writeCmsghdr } from "./kernel/cmsg.js";
export {
  AF_INET,
  AF_INET6,
  mappedPlatformOf,
  type Platform,
  type PlatformSetting,
  platformOf,
} from "./kernel/platform.js";
export { decodeSockaddr, writeSockaddr } from "./kernel/sockaddr.js";
export { readChunks } from "./stream/chunks.js";
export type { Bytes } from "./types.js";
export { isZone, zoneIndex } from "./zone.js";
