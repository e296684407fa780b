import { INADDR_NONE, inet_aton, inet_network, parseLegacyIPv4 } from "@inet/v4-legacy";

/**
 * The address before the slash of a prefix in the old notation. A short one fills from the left, as
 * in `inet_net_pton` and `ip route`: `172.16/12` starts at 172.16.0.0, not at 172.0.0.16.
 */
export function parseLegacyNetwork(text: string): Uint8Array | null {
  if (!inet_aton(text)) return null;
  const parts = text.split(".");
  if (parts.length === 4) return parseLegacyIPv4(text);
  if (/^0x(?:[\da-f]{2}){1,4}$/i.test(text)) return parseLegacyIPv4(text.padEnd(10, "0"));
  if (inet_network(text) !== INADDR_NONE)
    return parseLegacyIPv4(text + ".0".repeat(4 - parts.length));
  // A last number above 255 is a whole address only if it fills all the bytes that are left.
  const address = parseLegacyIPv4(text);
  return address?.[parts.length - 1] ? address : null;
}
