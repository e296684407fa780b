import { AF_INET, AF_INET6 } from "@inet/bytes";
import { mapIPv4 } from "@inet/presentation";
import { AI_ALL, AI_V4MAPPED } from "./constants.js";
import type { LookupAddress } from "./lookup/types.js";

/** One address of a host. `expires` is when its TTL runs out, on the clock of `now`. */
export type Address = { address: Uint8Array; scopeId?: number; expires?: number };

/** The addresses of a host, of which there is at least one, and its canonical name. */
export type Found = {
  addresses: Address[];
  canonical: string;
  /** After a lookup: the same addresses in groups of equal rank, and the answer that they came from. */
  ranks?: Address[][];
  origin?: object;
  /** The addresses in the form that `lookup` returns. A cached result is formatted only once. */
  printed?: LookupAddress[];
};

/** The family and flags of a call. */
export type Wanted = { family: number; flags: number };

export function isIPv4({ address }: Address): boolean {
  return address.length === 4;
}

export function familyOf(address: Uint8Array): number {
  return address.length === 4 ? AF_INET : AF_INET6;
}

/** Whether IPv4 addresses may be returned in their mapped form. */
export function wantsMapped({ family, flags }: Wanted): boolean {
  return family === AF_INET6 && (flags & AI_V4MAPPED) !== 0;
}

/** The addresses of the requested family, with IPv4 mapped where the flags ask for that. */
export function select<Item extends Address>(addresses: Item[], wanted: Wanted): Item[] {
  const { family, flags } = wanted;
  if (family !== AF_INET6) return family === AF_INET ? addresses.filter(isIPv4) : addresses;
  const native = addresses.filter((one) => !isIPv4(one));
  if (!wantsMapped(wanted) || (native.length > 0 && !(flags & AI_ALL))) return native;
  return [
    ...native,
    ...addresses.filter(isIPv4).map((one) => ({ ...one, address: mapIPv4(one.address) })),
  ];
}
