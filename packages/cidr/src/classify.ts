import { formatCidr } from "./cidr.js";
import { type AddressKind, type Block, REGISTRY, type RegistryRow, UNLISTED } from "./registry.js";
import { buildTables, key, load } from "./set.js";
import type { PrefixTable } from "./table.js";

/** What `classifyIP` says. The object is frozen, and shared between calls. */
export type Classification = Readonly<{
  kind: AddressKind;
  /** Whether the address can be reached across the Internet. */
  global: boolean;
  /** The longest matching row of IANA's special-purpose registries, if any. */
  registry: RegistryRow | null;
}>;

/** A family's table, and the answer for each position in it. */
type Index = { table: PrefixTable; answers: Classification[] };

const UNICAST: Classification = /* @__PURE__ */ answer("unicast", true, null);

let indexes: Index[] | undefined;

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
  // IANA leaves 6to4 open, because it depends on the IPv4 address inside.
  return answer(kind, globallyReachable ?? kind === "6to4", Object.freeze(row));
}

function buildIndexes(): Index[] {
  const byBlock = new Map(REGISTRY.map((row) => [row[0], listed(row)]));
  for (const [block, kind] of UNLISTED) byBlock.set(block, answer(kind, false, null));
  return buildTables(byBlock.keys()).map((table) => ({
    table,
    answers: Array.from(
      { length: table.size },
      (_, i) => byBlock.get(formatCidr(table.at(i))) as Classification,
    ),
  }));
}

function classifyKey({ table, answers }: Index): Classification {
  const position = table.find(key);
  return position < 0 ? UNICAST : answers[position];
}

/**
 * What an address is for, and whether it is global, by the registries of `IANA_REGISTRY_DATE`.
 * A mapped address counts as IPv4, and a zone is ignored. Multicast, IPv4-compatible and Teredo
 * addresses are not global, nor is NAT64 or 6to4 around an IPv4 address that is not.
 * Throws `BAD_ADDRESS`.
 */
export function classifyIP(address: Uint8Array | string): Classification {
  indexes ??= buildIndexes();
  const found = classifyKey(indexes[load(address)]);
  const { kind, global, registry } = found;
  if (!global || (kind !== "nat64" && kind !== "6to4")) return found;
  key[0] = kind === "nat64" ? key[3] : (key[0] << 16) | (key[1] >>> 16);
  return classifyKey(indexes[0]).global ? found : answer(kind, false, registry);
}
