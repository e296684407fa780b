import { toAddress } from "@inet/presentation";
import { FIRST } from "../bits.js";
import { embeddedIPv4 } from "./embedded.js";
import { createLookup } from "./lookup.js";
import { type AddressKind, type Block, REGISTRY, type RegistryRow, UNLISTED } from "./registry.js";

/** The result of `classifyIP`. The object is frozen, and shared between calls. */
export type Classification = Readonly<{
  kind: AddressKind;
  /** Whether the address can be reached across the Internet. */
  global: boolean;
  /** The longest matching row of IANA's special-purpose registries, if any. */
  registry: RegistryRow | null;
}>;

const UNICAST: Classification = /* @__PURE__ */ answer("unicast", true, null);

let find: ((address: Uint8Array) => Classification | undefined) | undefined;

function answer(kind: AddressKind, global: boolean, registry: RegistryRow | null): Classification {
  return Object.freeze({ kind, global, registry });
}

function listed([block, kind, columns, rfc, name]: Block): Classification {
  const [source, destination, forwardable, globallyReachable, reservedByProtocol] = [
    ...columns,
  ].map((mark) => (mark === "?" ? null : mark !== "-"));
  const row = {
    block,
    name,
    rfc,
    source,
    destination,
    forwardable,
    globallyReachable,
    reservedByProtocol,
  };
  // IANA leaves 6to4 unspecified, because it depends on the IPv4 address inside.
  return answer(kind, globallyReachable ?? kind === "6to4", Object.freeze(row));
}

/**
 * Says what an address is for, and whether it is global, by the registries of `IANA_REGISTRY_DATE`.
 * An IPv4-mapped address counts as IPv4, and a zone is ignored. Multicast, IPv4-compatible, Teredo
 * and unassigned IPv6 addresses are not global, nor is a NAT64 or 6to4 address around an IPv4
 * address that is not. Throws `BAD_ADDRESS`.
 *
 * @example
 * ```ts
 * import { classifyIP } from "@inet/cidr";
 *
 * classifyIP("192.168.0.1").kind; // => "private"
 * classifyIP("::ffff:127.0.0.1").global; // => false
 * ```
 */
export function classifyIP(address: Uint8Array | string): Classification {
  find ??= createLookup([
    ...REGISTRY.map((row) => [row[0], listed(row)] as const),
    ...UNLISTED.map(([block, kind]) => [block, answer(kind, false, null)] as const),
  ]);
  const bytes = toAddress(address, FIRST);
  const found = find(bytes) ?? UNICAST;
  const { kind, global, registry } = found;
  if (!global || (kind !== "nat64" && kind !== "6to4")) return found;
  const inner = embeddedIPv4(bytes) as Uint8Array;
  return classifyIP(inner).global ? found : answer(kind, false, registry);
}
