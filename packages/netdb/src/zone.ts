import { isZone, zoneIndex } from "@inet/bytes";

/** The network interfaces, by name and by index. */
export type Interfaces = {
  indexOf(name: string): number | undefined;
  nameOf(index: number): string | undefined;
  /** What to print after the `%` of an address. */
  zoneOf(index: number): string;
};

/** Uses an interface's index if its name, such as `wan+1`, is not a valid zone. */
export function toZone(index: number, name?: string | false): string {
  return `${isZone(name) ? name : index}`;
}

export function interfacesOf(indexes: ReadonlyMap<string, number>): Interfaces {
  const nameOf = (index: number): string | undefined =>
    [...indexes].find(([, candidate]) => candidate === index)?.[0];
  return {
    indexOf: (name) => indexes.get(name),
    nameOf,
    zoneOf: (index) => toZone(index, nameOf(index)),
  };
}

/** Replaces the zone of an address or endpoint with its index, if it names an interface but is not valid. */
export function withValidZone(text: string, interfaces: Interfaces): string {
  const start = text.indexOf("%") + 1;
  const end = text.startsWith("[") ? text.lastIndexOf("]") : text.length;
  const name = text.slice(start, end);
  const index = start > 0 && !isZone(name) && interfaces.indexOf(name);
  return index ? text.slice(0, start) + index + text.slice(end) : text;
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
