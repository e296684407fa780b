// The access-control example of the getnameinfo(3) manual page, line by line. A PTR record can contain
// any text, so a "name" that getaddrinfo parses as an address is a forgery. This getnameinfo already
// skips such names; the check stays, as it would in a port.
import { type AddrInfoHints, AI_NUMERICHOST, getaddrinfo, SOCK_DGRAM } from "@inet/addrinfo";
import {
  getnameinfo,
  type NameInfoOptions,
  NI_MAXHOST,
  NI_NAMEREQD,
  NI_NUMERICHOST,
  type SocketAddress,
} from "@inet/nameinfo";

/** The peer's name if it has one, else its address; `null` for a forged name. */
export async function peerName(sa: SocketAddress): Promise<string | null> {
  const sizes: NameInfoOptions = { hostlen: NI_MAXHOST, servlen: 0 };
  const named = await getnameinfo(sa, NI_NAMEREQD, sizes).catch(() => null);
  if (named) {
    const hints: AddrInfoHints = { socktype: SOCK_DGRAM, flags: AI_NUMERICHOST };
    if (await getaddrinfo(named.host, "0", hints).catch(() => null)) {
      console.log("bogus PTR record");
      return null;
    }
    return named.host;
  }
  return (await getnameinfo(sa, NI_NUMERICHOST, sizes)).host;
}
