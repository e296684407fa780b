// Asks a link which multicast groups have listeners, as a multicast router does (MLDv2, RFC 3810).
// It is written with the libc names, as the same program in C would be. It needs CAP_NET_RAW.
//
//   node mld-querier.js INTERFACE
import { networkInterfaces } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { readUint16, writeUint16 } from "@inet/bytes";
import {
  CMSG_DATA,
  CMSG_LEN,
  CMSG_SPACE,
  IPPROTO_IPV6,
  IPV6_HOPOPTS,
  writeCmsghdr,
} from "@inet/cmsg";
import {
  IP6_ALERT_MLD,
  IP6OPT_ROUTER_ALERT,
  inet6_opt_append,
  inet6_opt_finish,
  inet6_opt_init,
  inet6_opt_set_val,
  type OptionOut,
} from "@inet/ip6-opt";
import { AF_INET6, inet_ntop } from "@inet/presentation";
import { createRawSocket, type RawSocket } from "@inet/socket";

const IPPROTO_ICMPV6 = 58;
const IPV6_MULTICAST_HOPS = 18;
const IPV6_MULTICAST_LOOP = 19;
const MLD_LISTENER_QUERY = 130;
const MLDV2_LISTENER_REPORT = 143;
const MODE_IS_INCLUDE = 1;
const MODE_IS_EXCLUDE = 2;

/** Listeners answer at a random moment within this time. */
const MAX_RESPONSE_MS = 1000;

/** Writes a Hop-by-Hop Options header with a Router Alert, or with no buffer only measures it. */
function routerAlert(extbuf: Uint8Array | null, extlen: number): number {
  const option: OptionOut = {};
  let offset = inet6_opt_init(extbuf, extlen);
  offset = inet6_opt_append(extbuf, extlen, offset, IP6OPT_ROUTER_ALERT, 2, 2, option);
  if (option.databuf) {
    const value = new Uint8Array(2);
    writeUint16(value, 0, IP6_ALERT_MLD);
    inet6_opt_set_val(option.databuf, 0, value, 2);
  }
  return inet6_opt_finish(extbuf, extlen, offset);
}

function sendQuery(socket: RawSocket, ifname: string): void {
  // Listeners discard a query from any other source.
  const own = networkInterfaces()[ifname]?.find(({ address }) => address.startsWith("fe80:"));
  if (!own) throw new Error(`no interface named ${ifname} is up with a link-local address`);

  const extlen = routerAlert(null, 0);
  const control = new Uint8Array(CMSG_SPACE(extlen));
  writeCmsghdr(control, 0, { length: CMSG_LEN(extlen), level: IPPROTO_IPV6, type: IPV6_HOPOPTS });
  routerAlert(CMSG_DATA(control), extlen);

  // A group of all zeros asks for every group. The kernel fills in the checksum.
  const message = new Uint8Array(28);
  message[0] = MLD_LISTENER_QUERY;
  writeUint16(message, 4, MAX_RESPONSE_MS);
  message.set([2, 125], 24); // The default robustness and query interval.
  socket.send(message, "ff02::1", { control, sourceAddress: own.address, interface: ifname });
}

/** The groups of a report. A record is: type, words of extra data, number of sources, group, sources. */
function groupsOf(report: Uint8Array): string[] {
  const groups: string[] = [];
  let left = report.length >= 8 ? readUint16(report, 6) : 0;
  for (let at = 8; left > 0 && at + 20 <= report.length; left--) {
    const sources = readUint16(report, at + 2);
    if (report[at] === MODE_IS_EXCLUDE || (report[at] === MODE_IS_INCLUDE && sources > 0))
      groups.push(inet_ntop(AF_INET6, report.subarray(at + 4, at + 20)) as string);
    at += 20 + 16 * sources + 4 * report[at + 1];
  }
  return groups;
}

/** Each group that is reported, with its listener. */
async function query(ifname: string): Promise<string[]> {
  const socket = createRawSocket({ protocol: IPPROTO_ICMPV6, icmpTypes: [MLDV2_LISTENER_REPORT] });
  socket.setOption(IPPROTO_IPV6, IPV6_MULTICAST_HOPS, 1);
  socket.setOption(IPPROTO_IPV6, IPV6_MULTICAST_LOOP, 0);
  // Reports go to the group of all MLDv2 routers. Bound to it, the socket receives only from this link.
  socket.addMembership("ff02::16", ifname);
  socket.bind(`ff02::16%${ifname}`);
  sendQuery(socket, ifname);
  sleep(MAX_RESPONSE_MS + 500).then(() => socket.close());

  const lines = new Set<string>();
  for await (const [report, { address }] of socket) {
    for (const group of groupsOf(report)) lines.add(`${group}\t${address}`);
  }
  return [...lines].sort();
}

const [ifname]: (string | undefined)[] = process.argv.slice(2);
if (ifname === undefined) {
  console.error("usage: mld-querier INTERFACE");
  process.exit(2);
}

try {
  const lines = await query(ifname);
  for (const line of lines) console.log(line);
  if (lines.length === 0) console.error("no listener has answered in MLDv2");
} catch (error) {
  console.error(`mld-querier: ${(error as Error).message}`);
  process.exit(1);
}
