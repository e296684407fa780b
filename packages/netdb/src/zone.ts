import { zoneIndex } from "@inet/bytes";

/** The network interfaces, by name and by index. */
export type Interfaces = {
  indexOf(name: string): number | undefined;
  nameOf(index: number): string | undefined;
};

export function interfacesOf(indexes: ReadonlyMap<string, number>): Interfaces {
  return {
    indexOf: (name) => indexes.get(name),
    nameOf: (index) => [...indexes].find(([, candidate]) => candidate === index)?.[0],
  };
}

/** The scope id of a zone, if it has one. */
export function scopeIdOf(zone: string | number, interfaces: Interfaces): number | undefined {
  return typeof zone === "number" ? zone : zoneIndex(zone, interfaces.indexOf(zone));
}

/** Whether an IPv6 address is link-local unicast, or multicast of interface or link scope. */
export function isScopedToInterface([first, second]: Uint8Array): boolean {
  if (first === 0xff) return (second & 15) === 1 || (second & 15) === 2;
  return first === 0xfe && second >> 6 === 2;
}
