import { AF_INET, AF_INET6, inet_ntop } from "@inet/presentation";
import type { Peer } from "./peer.js";

export type Interfaces = ReadonlyMap<string, number>;

/** The scope id of a zone, if it has one. As in glibc, a name comes before a number. */
export function scopeIdOf(zone: string | number, interfaces: Interfaces): number | undefined {
  if (typeof zone === "number") return zone;
  return (
    interfaces.get(zone) ??
    (/^\d+$/.test(zone) && Number(zone) < 2 ** 32 ? Number(zone) : undefined)
  );
}

export function interfaceName(index: number, interfaces: Interfaces): string | undefined {
  for (const [name, candidate] of interfaces) if (candidate === index) return name;
  return undefined;
}

/** Link-local unicast, or multicast of interface or link scope. */
function isScopedToInterface([first, second]: Uint8Array): boolean {
  if (first === 0xff) return (second & 15) === 1 || (second & 15) === 2;
  return first === 0xfe && second >> 6 === 2;
}

/** The address as a number, with its zone. The interfaces are read only if there is a zone. */
export function numericHost(
  peer: Peer,
  numericScope: boolean,
  interfaces: () => Interfaces,
): string {
  const { address, zone } = peer;
  const text = inet_ntop(address.length === 4 ? AF_INET : AF_INET6, address) as string;
  if (zone === undefined) return text;
  const id = scopeIdOf(zone, interfaces());
  if (id === undefined) return `${text}%${zone}`;
  if (id === 0) return text;
  const name = !numericScope && isScopedToInterface(address) && interfaceName(id, interfaces());
  return `${text}%${name || id}`;
}
