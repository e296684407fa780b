// subnet.c, line by line. `htonl` and `ntohl` are gone, and `>>> 0` makes a value unsigned where it
// is compared or printed.
import { readUint32 } from "@inet/bytes";
import {
  IN_MULTICAST,
  INADDR_BROADCAST,
  INADDR_LOOPBACK,
  inet_addr,
  inet_aton,
  inet_lnaof,
  inet_makeaddr,
  inet_netof,
  inet_ntoa,
} from "@inet/v4-legacy";

function describe(addressText: string, maskText: string): void {
  const inAddr = new Uint8Array(4);
  if (!inet_aton(addressText, inAddr) || !inet_aton(maskText, null)) {
    console.log(`${addressText} ${maskText}: invalid`);
    return;
  }
  const address = readUint32(inAddr, 0);
  const mask = inet_addr(maskText);
  if (~mask & (~mask + 1)) {
    console.log(`${maskText}: not contiguous`);
    return;
  }
  let length = 0;
  for (let bits = mask; bits; bits <<= 1) length++;

  console.log(`network ${inet_ntoa(address & mask)}/${length}`);
  console.log(`broadcast ${inet_ntoa(address | ~mask)}`);
  console.log(`wildcard ${inet_ntoa(~mask)}`);
  console.log(`hosts ${(length > 30 ? ~mask + 1 : ~mask - 1) >>> 0}`);
  console.log(`classful ${inet_ntoa(inet_makeaddr(inet_netof(inAddr), 0))}`);
  console.log(`host number ${inet_lnaof(inAddr)}`);
  if ((address & mask) >>> 0 === address) console.log("is the network");
  if ((address | ~mask) >>> 0 === INADDR_BROADCAST) console.log("ends the address space");
  if (address >>> 24 === INADDR_LOOPBACK >>> 24) console.log("is loopback");
  if (IN_MULTICAST(address)) console.log("is multicast");
}

const argv: string[] = process.argv.slice(1);
for (let i = 1; i + 1 < argv.length; i += 2) describe(argv[i], argv[i + 1]);
