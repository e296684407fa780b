// The `global` column of registry.ts on its own, with neighbouring blocks joined. A property test
// ties the two files together.
import { toAddress } from "@inet/presentation";
import { FIRST } from "../bits.js";
import { embeddedStart } from "./embedded.js";
import { createLookup } from "./lookup.js";

export const NOT_GLOBAL =
  "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 " +
  "192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 " +
  "224.0.0.0/3 ::/0 2001::/23 2001:db8::/32 3ffe::/16 3fff::/20";

export const GLOBAL =
  "0.0.0.0/0 192.0.0.9 192.0.0.10 2000::/3 2001:1::1 2001:1::2/127 2001:3::/32 " +
  "2001:4:112::/48 2001:20::/27";

let find: ((address: Uint8Array) => boolean | undefined) | undefined;

/**
 * Says whether an address is public, meaning that it can be reached across the Internet. The answer
 * is always that of `classifyIP(address).global`, from much less code. Private, loopback,
 * link-local, multicast, documentation and reserved addresses are not global. Throws `BAD_ADDRESS`.
 *
 * @example
 * ```ts
 * import { isGlobalIP } from "@inet/cidr";
 *
 * isGlobalIP("8.8.8.8"); // => true
 * isGlobalIP("::ffff:127.0.0.1"); // => false
 * ```
 */
export function isGlobalIP(address: Uint8Array | string): boolean {
  find ??= createLookup(
    [NOT_GLOBAL, GLOBAL].flatMap((blocks) =>
      blocks.split(" ").map((block) => [block, blocks === GLOBAL] as const),
    ),
  );
  const bytes = toAddress(address, FIRST);
  const start = embeddedStart(bytes);
  return find(start ? bytes.slice(start, start + 4) : bytes) as boolean;
}
