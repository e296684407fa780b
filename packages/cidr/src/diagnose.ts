import {
  describeValue,
  diagnoseEndpoint,
  diagnoseIP,
  type EndpointDiagnosis,
  ipFamily,
} from "@inet/presentation";
import { parseCidr } from "./cidr.js";

/** Why text is not a valid prefix: a fault in its address or zone, or in what follows the slash. */
export type CidrDiagnosis = {
  code: EndpointDiagnosis["code"] | "BAD_PREFIX_LENGTH" | "BAD_MASK";
  message: string;
  index: number;
};

function diagnoseMask(mask: string, family: number, index: number): CidrDiagnosis {
  const inMask = diagnoseIP(mask);
  if (inMask) {
    const message = `in the mask, ${inMask.message}`;
    return { code: "BAD_MASK", message, index: index + inMask.index };
  }
  const message =
    ipFamily(mask) === family
      ? `the mask ${mask} is inverted or not contiguous; it must be ones followed by zeros`
      : `an IPv${family} address needs an IPv${family} mask`;
  return { code: "BAD_MASK", message, index };
}

function diagnoseSuffix(suffix: string, family: number, index: number): CidrDiagnosis {
  if (/^(?:\d+\.|[\da-f]*:[\da-f]*:)/i.test(suffix)) return diagnoseMask(suffix, family, index);
  const bits = family === 4 ? 32 : 128;
  const digits = /^(?:0|[1-9]\d*)(?!\d)/.exec(suffix)?.[0];
  if (digits && Number(digits) <= bits) {
    const code = /\s/.test(suffix[digits.length]) ? "WHITE_SPACE" : "BAD_CHARACTER";
    return {
      code,
      message: "text follows the prefix length; remove it",
      index: index + digits.length,
    };
  }
  const message = suffix
    ? `the prefix length must be a number from 0 to ${bits} with no leading zero, not ${describeValue(suffix)}`
    : `the prefix length is missing; add a number from 0 to ${bits} after the "/"`;
  return { code: "BAD_PREFIX_LENGTH", message, index };
}

/**
 * Explains why `parseCidr` rejects `text`, or returns `null` if it accepts it. `index` is the first
 * error from the left; it equals the length when something is missing at the end.
 *
 * @example
 * ```ts
 * import { diagnoseCidr } from "@inet/cidr";
 *
 * diagnoseCidr("10.0.0.0/33")?.code; // => "BAD_PREFIX_LENGTH"
 * ```
 */
export function diagnoseCidr(text: string): CidrDiagnosis | null {
  if (typeof text !== "string") return diagnoseIP(text);
  if (parseCidr(text)) return null;
  const [host] = text.split("/", 1);
  const [address] = host.split("%", 1);
  const inHost = diagnoseIP(address || text);
  if (inHost) return inHost;
  // The address is valid, so any endpoint error is in the zone.
  return (
    diagnoseEndpoint(host) ??
    diagnoseSuffix(text.slice(host.length + 1), ipFamily(address), host.length + 1)
  );
}
