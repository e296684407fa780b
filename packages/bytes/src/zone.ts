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
 * Returns the interface index that a zone refers to, or `undefined` if there is none. As in glibc,
 * an interface name takes precedence over a number.
 *
 * @param zone - The text after the `%`: an interface name or a decimal number.
 * @param named - The index of the interface whose name is `zone`, if there is one.
 *
 * @group Plumbing
 */
export function zoneIndex(zone: string, named?: number): number | undefined {
  return named || (/^\d+$/.test(zone) && Number(zone) < 2 ** 32 ? Number(zone) : undefined);
}
