// Linux's socket options, each as its level and its number.
import { IPPROTO_IPV6, IPV6_PKTINFO, IPV6_TCLASS } from "@inet/cmsg";

export type SocketOption = readonly [level: number, name: number];

const SOL_SOCKET = 1;
export const IPPROTO_ICMPV6 = 58;

export const OPTIONS = {
  reuseAddress: [SOL_SOCKET, 2],
  error: [SOL_SOCKET, 4],
  broadcast: [SOL_SOCKET, 6],
  sendBuffer: [SOL_SOCKET, 7],
  receiveBuffer: [SOL_SOCKET, 8],
  reusePort: [SOL_SOCKET, 15],
  icmpFilter: [IPPROTO_ICMPV6, 1],
  checksum: [IPPROTO_IPV6, 7],
  unicastHops: [IPPROTO_IPV6, 16],
  multicastInterface: [IPPROTO_IPV6, 17],
  multicastHops: [IPPROTO_IPV6, 18],
  multicastLoop: [IPPROTO_IPV6, 19],
  joinGroup: [IPPROTO_IPV6, 20],
  leaveGroup: [IPPROTO_IPV6, 21],
  mtu: [IPPROTO_IPV6, 24],
  receiveErrors: [IPPROTO_IPV6, 25],
  ipv6Only: [IPPROTO_IPV6, 26],
  joinSource: [IPPROTO_IPV6, 46],
  leaveSource: [IPPROTO_IPV6, 47],
  receivePacketInfo: [IPPROTO_IPV6, 49],
  packetInfo: [IPPROTO_IPV6, IPV6_PKTINFO],
  receiveHopLimit: [IPPROTO_IPV6, 51],
  receiveHopByHop: [IPPROTO_IPV6, 53],
  receiveRouting: [IPPROTO_IPV6, 56],
  receiveDestination: [IPPROTO_IPV6, 58],
  receiveTrafficClass: [IPPROTO_IPV6, 66],
  trafficClass: [IPPROTO_IPV6, IPV6_TCLASS],
} as const satisfies Record<string, SocketOption>;
