import { commonBits, InetError } from "@inet/bytes";
import { cidrFirst } from "../bounds.js";
import type { Cidr } from "../cidr.js";
import { forEachCidr } from "../require.js";

/**
 * Returns the smallest prefix that contains all of `cidrs`, their common supernet. IPv4-mapped
 * prefixes count as IPv4. Throws `BAD_ARGUMENT` for an empty list, and `BAD_CIDR` or `BAD_FAMILY`
 * for a bad entry or one of the other family, with that entry's index as the `offset`.
 *
 * @example
 * ```ts
 * import { coveringCidr, formatCidr } from "@inet/cidr";
 *
 * formatCidr(coveringCidr(["10.0.1.0/24", "10.0.2.7"])); // => "10.0.0.0/22"
 * ```
 */
export function coveringCidr(cidrs: Iterable<Cidr | string>): Cidr {
  let cover: Cidr | undefined;
  forEachCidr(cidrs, "cidrs", (cidr, index) => {
    cover ??= { address: cidrFirst(cidr), prefix: cidr.prefix };
    if (cidr.address.length !== cover.address.length) {
      const message = `cidrs[${index}]: the list mixes IPv4 and IPv6; cover each family separately`;
      throw new InetError("BAD_FAMILY", message, index);
    }
    cover.prefix = Math.min(cover.prefix, cidr.prefix, commonBits(cover.address, cidr.address));
  });
  if (!cover) throw new InetError("BAD_ARGUMENT", "cidrs is empty; pass at least one prefix");
  return { address: cidrFirst(cover), prefix: cover.prefix };
}
