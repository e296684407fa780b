// What the types promise. This file is only compiled; each `@ts-expect-error` must be an error.
import * as inet from "@inet/all";

const address = inet.parseIP("::1");
const cidr = inet.parseCidr("::/0");
if (address && cidr) {
  const made = [
    address,
    cidr.address,
    inet.mapIPv4(address),
    inet.cidrLast(cidr),
    inet.inet_makeaddr(10, 1),
    inet.buildOptions([]),
    inet.buildRouting({ type: 0, addresses: [] }),
    inet.encodeSockaddr({ address }),
    inet.fromRfc3542(address),
  ] as const;
  new Blob([...made]);
  const owned: ReturnType<typeof Uint8Array.of> = address;
  owned.fill(0);
  for (const bytes of made) crypto.subtle.digest("SHA-256", bytes);
  // @ts-expect-error: the bytes are typed, not `any`
  address.nothing();
}

export function fieldsByType(bytes: Uint8Array): number {
  const header = inet.parseRouting(bytes);
  if (header.type === 4) return header.path.length + header.tlvs.length + header.tag;
  if (header.type === 3) return header.cmprI + header.cmprE + header.pad;
  // @ts-expect-error: only type 4 is sure to have a path
  return header.path.length;
}

export const known: inet.InetErrorCode = "TRUNCATED";
// @ts-expect-error: no such code
export const misspelt: inet.InetErrorCode = "TRUNKATED";
export const offered: Extract<inet.InetError["code"], "OVERRUN"> = "OVERRUN";
export const ofNames: Extract<inet.NameInfoError["code"], "EAI_AGAIN"> = "EAI_AGAIN";
export const ofPrefix: inet.CidrDiagnosis["code"] = "BAD_PREFIX_LENGTH";
// @ts-expect-error: an endpoint has no prefix length
export const ofEndpoint: inet.EndpointDiagnosis["code"] = "BAD_PREFIX_LENGTH";
