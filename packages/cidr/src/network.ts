// Prefixes without host bits: the strict parser, its diagnosis, and the canonical text.
import { diagnoseIP, formatIP, formatIPv4At } from "@inet/presentation";
import { FIRST, maskByte, unmappedStart } from "./bits.js";
import { cidrFirst } from "./bounds.js";
import { type Cidr, formatCidr, parseCidr, parseLength, readCidr } from "./cidr.js";
import { type CidrDiagnosis, diagnoseCidr } from "./diagnose.js";

/** Why text is not a valid network: a `CidrDiagnosis`, or bits that are set after the prefix. */
export type NetworkDiagnosis = {
  code: CidrDiagnosis["code"] | "HOST_BITS";
  message: string;
  index: number;
};

function hasHostBits({ address, prefix }: Cidr): boolean {
  for (let i = prefix >> 3; i < address.length; i++)
    if (address[i] & ~maskByte(prefix, i)) return true;
  return false;
}

/** Whether the text that `cidr` was read from is a network in strict notation. */
function isStrict(text: string, cidr: Cidr): boolean {
  // A mask or a bare address has no slash in front of as many digits as its length has.
  const slash = text.length - (cidr.prefix > 99 ? 4 : cidr.prefix > 9 ? 3 : 2);
  return (
    text[slash] === "/" && !hasHostBits(cidr) && (cidr.address.length === 4 || !text.includes("%"))
  );
}

/**
 * Parses a network in strict CIDR notation, such as `10.0.0.0/8`. Unlike `parseCidr`, it returns
 * `null` for a bare address, a mask, a zone, or host bits as in `10.1.2.3/8`. `diagnoseNetwork` says
 * why.
 *
 * @example
 * ```ts
 * import { parseNetwork } from "@inet/cidr";
 *
 * parseNetwork("10.0.0.0/8"); // => { address: Uint8Array.of(10, 0, 0, 0), prefix: 8 }
 * parseNetwork("10.1.2.3/8"); // => null
 * ```
 */
export function parseNetwork(text: string): Cidr | null {
  const cidr = parseCidr(text);
  return cidr && isStrict(text, cidr) ? cidr : null;
}

/**
 * Explains why `parseNetwork` rejects `text`, or returns `null` if it accepts it. If `parseCidr`
 * would accept the text, the message names the network to write instead.
 *
 * @example
 * ```ts
 * import { diagnoseNetwork } from "@inet/cidr";
 *
 * diagnoseNetwork("10.1.2.3/8")?.code; // => "HOST_BITS"
 * diagnoseNetwork("10.1.2.3/8")?.message; // => "the address has host bits set; the network is 10.0.0.0/8"
 * ```
 */
export function diagnoseNetwork(text: string): NetworkDiagnosis | null {
  if (typeof text !== "string") return diagnoseIP(text);
  const [host] = text.split("/", 1);
  const inHost = diagnoseIP(host || text);
  if (inHost?.code === "ZONE") return { ...inHost, message: "a network has no zone; remove it" };
  const cidr = parseCidr(text);
  if (!cidr) return inHost ?? diagnoseCidr(text);
  const network = formatCidr({ address: cidrFirst(cidr), prefix: cidr.prefix });
  if (host === text) {
    const message = `the prefix length is missing; for this address alone, write ${network}`;
    return { code: "BAD_PREFIX_LENGTH", message, index: text.length };
  }
  const index = host.length + 1;
  if (parseLength(text, index) < 0) {
    const message = `use a prefix length instead of a mask: ${network}`;
    return { code: "BAD_PREFIX_LENGTH", message, index };
  }
  if (!hasHostBits(cidr)) return null;
  const message = `the address has host bits set; the network is ${network}`;
  return { code: "HOST_BITS", message, index: 0 };
}

/**
 * Returns the canonical text of the network that `parseCidr` reads, so that equal networks give equal
 * strings. Host bits are cleared, and an IPv4-mapped prefix becomes IPv4. Returns `null` for invalid
 * text.
 *
 * @example
 * ```ts
 * import { normalizeCidr } from "@inet/cidr";
 *
 * normalizeCidr("10.1.2.3/255.0.0.0"); // => "10.0.0.0/8"
 * normalizeCidr("::ffff:192.0.2.1"); // => "192.0.2.1/32"
 * ```
 */
export function normalizeCidr(text: string): string | null {
  const cidr = typeof text === "string" && readCidr(text, FIRST);
  if (!cidr) return null;
  const { address, prefix } = cidr;
  // An IPv4 network has only one strict spelling.
  if (address.length === 4 && isStrict(text, cidr)) return text;
  for (let i = prefix >> 3; i < address.length; i++) address[i] &= maskByte(prefix, i);
  return unmappedStart(address, prefix)
    ? `${formatIPv4At(address, 12)}/${prefix - 96}`
    : `${formatIP(address)}/${prefix}`;
}
