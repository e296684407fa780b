import {
  type Cidr,
  cidrFirst,
  cidrHosts,
  cidrLast,
  cidrSize,
  classifyIP,
  diagnoseCidr,
  formatCidr,
  parseCidr,
} from "@inet/cidr";
import { type ExplainedRow, explainIP } from "@inet/inspect";
import {
  diagnoseEndpoint,
  type Endpoint,
  formatEndpoint,
  formatIP,
  parseEndpoint,
  unmapIPv4,
} from "@inet/presentation";
import { literal, parses, program, shows } from "./code.js";
import { compareParsers } from "./ipv4.js";
import type { Answer, Bits } from "./types.js";

export const familyOf = (address: Uint8Array): string => (address.length === 4 ? "IPv4" : "IPv6");

/** A lone address has no network part, but its class may come from a block. */
function bitsOf(address: Uint8Array): Bits {
  const block = classifyIP(address).registry?.block;
  if (!block)
    return { address, prefix: 0, caption: "Add a length, such as /24, to mark a network part." };
  const mappedBits = 8 * (address.length - unmapIPv4(address).length);
  const prefix = mappedBits + Number(block.split("/")[1]);
  return { address, prefix, caption: `The first ${prefix} bits put it in the block ${block}.` };
}

export function describeEndpoint(endpoint: Endpoint): { bits: Bits; rows: ExplainedRow[] } {
  return { bits: bitsOf(endpoint.address), rows: explainIP(endpoint) };
}

function answerEndpoint(text: string, endpoint: Endpoint): Answer {
  const { address } = endpoint;
  const { kind, global } = classifyIP(address);
  return {
    summary: `An ${familyOf(address)} address`,
    ...describeEndpoint(endpoint),
    comparison: address.length === 4 ? compareParsers(formatIP(address)) : undefined,
    code: program(
      ["classifyIP", "formatEndpoint", "parseEndpoint"],
      [
        ...parses("endpoint", "parseEndpoint", text),
        shows("formatEndpoint(endpoint)", formatEndpoint(endpoint)),
        shows("classifyIP(endpoint.address).kind", kind),
        shows("classifyIP(endpoint.address).global", global),
      ],
    ),
  };
}

function answerPrefix(text: string, cidr: Cidr): Answer {
  const { address, prefix } = cidr;
  return {
    summary: `An ${familyOf(address)} prefix`,
    bits: {
      address,
      prefix,
      caption: `The network part has ${prefix} bits, and the host part ${8 * address.length - prefix}.`,
    },
    rows: explainIP(cidr),
    code: program(
      [
        "cidrFirst",
        "cidrHosts",
        "cidrLast",
        "cidrSize",
        "classifyIP",
        "formatCidr",
        "formatIP",
        "parseCidr",
      ],
      [
        ...parses("cidr", "parseCidr", text),
        shows("formatCidr(cidr)", formatCidr(cidr)),
        shows("formatIP(cidrFirst(cidr))", formatIP(cidrFirst(cidr))),
        shows("formatIP(cidrLast(cidr))", formatIP(cidrLast(cidr))),
        shows("cidrSize(cidr)", cidrSize(cidr)),
        shows("cidrHosts(cidr).count", cidrHosts(cidr).count),
        shows("classifyIP(cidr.address).kind", classifyIP(cidr.address).kind),
      ],
    ),
  };
}

/** Answers for one address, endpoint or prefix. */
export function answerAddress(text: string): Answer {
  const isPrefix = text.includes("/");
  const [name, fault] = isPrefix
    ? ["diagnoseCidr", diagnoseCidr(text)]
    : ["diagnoseEndpoint", diagnoseEndpoint(text)];
  if (!fault)
    return isPrefix
      ? answerPrefix(text, parseCidr(text) as Cidr)
      : answerEndpoint(text, parseEndpoint(text) as Endpoint);
  return {
    summary: `Not a valid ${isPrefix ? "prefix" : "address"}`,
    mistakes: [{ reason: fault.message, text, index: fault.index }],
    code: program(
      [name],
      [
        `const fault = ${name}(${literal(text)});`,
        shows("fault?.code", fault.code),
        shows("fault?.index", fault.index),
      ],
    ),
  };
}
