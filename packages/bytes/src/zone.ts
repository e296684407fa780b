/**
 * Says whether `text` is a zone: the interface name or number after the `%` of `fe80::1%eth0`. A
 * zone has 1 to 64 letters, digits and `. _ - ~`.
 *
 * @group Plumbing
 */
export function isZone(text: unknown): boolean {
  return typeof text === "string" && /^[\w.~-]{1,64}$/.test(text);
}

/**
 * Returns the index of the interface that a zone stands for, or `undefined`. `named` is the index of
 * the interface with that very name, if there is one: as in glibc, a name comes before a number.
 *
 * @group Plumbing
 */
export function zoneIndex(zone: string, named?: number): number | undefined {
  return named || (/^\d+$/.test(zone) && Number(zone) < 2 ** 32 ? Number(zone) : undefined);
}
