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

/** The scope id of a zone, if it has one. As in glibc, a name comes before a number. */
export function scopeIdOf(zone: string | number, interfaces: Interfaces): number | undefined {
  if (typeof zone === "number") return zone;
  return (
    interfaces.indexOf(zone) ??
    (/^\d+$/.test(zone) && Number(zone) < 2 ** 32 ? Number(zone) : undefined)
  );
}

/** Whether an IPv6 address is link-local unicast, or multicast of interface or link scope. */
export function isScopedToInterface([first, second]: Uint8Array): boolean {
  if (first === 0xff) return (second & 15) === 1 || (second & 15) === 2;
  return first === 0xfe && second >> 6 === 2;
}
