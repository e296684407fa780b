// routing.c, line by line. A pointer into the control buffer becomes a view of it.
import { AF_INET6, toHex } from "@inet/bytes";
import {
  CMSG_DATA,
  CMSG_FIRSTHDR,
  CMSG_LEN,
  CMSG_NXTHDR,
  CMSG_SPACE,
  type Cmsghdr,
  IPPROTO_IPV6,
  IPV6_RTHDR,
  readCmsghdr,
  writeCmsghdr,
} from "@inet/cmsg";
import {
  IPV6_RTHDR_TYPE_0,
  inet6_rth_add,
  inet6_rth_getaddr,
  inet6_rth_init,
  inet6_rth_reverse,
  inet6_rth_segments,
  inet6_rth_space,
} from "@inet/ip6-rth";
import { inet_ntop, inet_pton } from "@inet/presentation";

/** Where C would follow a null pointer, this throws. */
function found<Value>(value: Value | null): Value {
  if (value === null) throw new Error("the control buffer is damaged or too small");
  return value;
}

const hops: string[] = ["2001:db8::1", "2001:db8::2", "2001:db8::3"];
const extlen: number = inet6_rth_space(IPV6_RTHDR_TYPE_0, 3);
const control: Uint8Array = new Uint8Array(CMSG_SPACE(extlen));
const first: Uint8Array = found(CMSG_FIRSTHDR(control));
writeCmsghdr(first, 0, { length: CMSG_LEN(extlen), level: IPPROTO_IPV6, type: IPV6_RTHDR });
const built: Uint8Array = found(
  inet6_rth_init(found(CMSG_DATA(first)), extlen, IPV6_RTHDR_TYPE_0, 3),
);
for (const hop of hops) {
  const address = new Uint8Array(16);
  inet_pton(AF_INET6, hop, address);
  inet6_rth_add(built, address);
}
console.log(toHex(control));

const head: Cmsghdr = { length: 0, level: 0, type: 0 };
for (let cmsg = CMSG_FIRSTHDR(control); cmsg; cmsg = CMSG_NXTHDR(control, cmsg)) {
  readCmsghdr(cmsg, 0, head);
  if (head.level !== IPPROTO_IPV6 || head.type !== IPV6_RTHDR) continue;
  const header = found(CMSG_DATA(cmsg));
  for (let i = 0; i < inet6_rth_segments(header); i++) {
    console.log(inet_ntop(AF_INET6, found(inet6_rth_getaddr(header, i))));
  }
  inet6_rth_reverse(header, header);
}
console.log(toHex(control));
