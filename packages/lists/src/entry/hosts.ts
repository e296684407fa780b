// Single-host entries: an address with an optional zone and port, or a host name.
import { parseCidr } from "@inet/cidr";
import { diagnoseEndpoint, type Endpoint, formatIP, parseEndpoint } from "@inet/presentation";
import { parseLegacyIPv4 } from "@inet/v4-legacy";
import { type Grammar, refusal } from "./grammar.js";

function parseLegacyEndpoint(text: string): Endpoint | null {
  const [, host, port = ""] = /^([\w.]+)(:\d+)?$/.exec(text) ?? [];
  const address = parseLegacyIPv4(host);
  return address && parseEndpoint(formatIP(address) + port);
}

export const addresses: Grammar<Endpoint> = {
  noun: "address",
  read(text, legacy) {
    const endpoint = parseEndpoint(text) ?? (legacy && parseLegacyEndpoint(text));
    if (endpoint) return endpoint;
    const { message = "", index = 0 } = diagnoseEndpoint(text) ?? {};
    const isRange = /[-–—]/.test(text[index]) && parseCidr(text.slice(0, index));
    return refusal(isRange ? "this is a range, not a single address" : message, index);
  },
  show: ({ address }) => formatIP(address),
};

/** Only distinguishes a host name from prose. The resolver decides whether the host exists. */
export const names: Grammar<{ name: string }> = {
  noun: "name",
  read(name) {
    const index = name.search(/[^\p{L}\p{N}\p{M}_.:%。-]|:$/u);
    if (index >= 0 && !name.endsWith("::"))
      return refusal(
        "a host name can contain only letters, digits, dots, hyphens and underscores",
        index,
      );
    return /[\p{L}\p{N}:]/u.test(name) ? { name } : refusal("the host name is missing");
  },
};
