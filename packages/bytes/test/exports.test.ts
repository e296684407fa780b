import * as bytes from "@inet/bytes";
import { expect, test } from "vitest";

// Every package depends on this one. New shared code belongs in the lowest package that needs it.
const CLOSED_LIST = `AF_INET AF_INET6 InetError cmsgLength cmsgSpace commonBits concatBytes copyBytes
  decodeLine decodeSockaddr detectEncoding fits fromHex headerLength isBinary isBytes isInetError isUint
  isZone mappedPlatformOf platformOf readChunks readCmsghdr readUint16 readUint32 requireUint
  reverseAddresses toHex writeCmsghdr writeSockaddr writeUint16 writeUint32 zoneIndex`;

test("the list of exports is closed", () =>
  expect(Object.keys(bytes).sort()).toEqual(CLOSED_LIST.split(/\s+/)));
