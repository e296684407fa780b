/**
 * Says whether `text` is a zone: the interface name or number after the `%` of `fe80::1%eth0`. A
 * zone has 1 to 64 letters, digits and `. _ - ~`.
 */
export function isZone(text: unknown): boolean {
  return typeof text === "string" && /^[\w.~-]{1,64}$/.test(text);
}
