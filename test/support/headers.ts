import { inet6_opt_next } from "@inet/ip6-opt";
import { hex } from "./bytes";

/** Every option that inet6_opt_next finds. */
export function walkOptions(header) {
  const found = [];
  const out = {};
  for (let end = 0; found.length <= header.length; ) {
    end = inet6_opt_next(header, header.length, end, out);
    if (end < 0) return found;
    found.push({ type: out.type, data: hex(out.databuf), end });
  }
  throw new Error("the walk does not end");
}

export const randomOptions = (random) =>
  Array.from({ length: random(6) }, () => {
    const data = random.bytes(random(4) ? random(25) : random(256));
    const align = random.pick([1, 2, 4, 8].filter((size) => size === 1 || size <= data.length));
    return { type: 2 + random(254), data, align };
  });

export function randomRouting(random) {
  const type = random.pick([0, 2, 3, 4]);
  const destination = Uint8Array.of(0xfd, ...random.bytes(15));
  const shared = 1 + random(15);
  const near = () => Uint8Array.of(...destination.slice(0, shared), ...random.bytes(16 - shared));
  const addresses = Array.from({ length: type === 2 ? 1 : 1 + random(5) }, near);
  const tlv = () => ({ type: random.pick([1, 5, 124]), data: random.bytes(random(12)) });
  const tlvs = Array.from({ length: random(3) }, tlv);
  const own = { 3: { destination }, 4: { flags: random(256), tag: random(65536), tlvs } }[type];
  return { type, addresses, nextHeader: 59, ...own };
}

/** An RFC 2292 message with one flag more than it has addresses. */
export function buildCmsg(api, addresses, flags) {
  const cmsg = api.inet6_rthdr_init(new Uint8Array(api.inet6_rthdr_space(0, addresses.length)), 0);
  for (const [i, address] of addresses.entries()) api.inet6_rthdr_add(cmsg, address, flags[i]);
  api.inet6_rthdr_lasthop(cmsg, flags.at(-1));
  return cmsg;
}

export const PLATFORMS = ["linux", "linux32", "darwin", "freebsd", "netbsd", "openbsd", "sunos"];

export const randomMessages = (random) =>
  Array.from({ length: random(5) }, () => ({
    level: random.pick([41, 1, -1, 0x12345678]),
    type: random(70),
    data: random.bytes(random(30)),
  }));
