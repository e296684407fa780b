// URLs and host names. The page never resolves a name.
import { diagnoseEndpoint, formatIP, parseEndpoint } from "@inet/presentation";
import { parseURLIPv4 } from "@inet/v4-legacy";
import { describeEndpoint, familyOf } from "./address.js";
import { literal, program, shows } from "./code.js";
import { compareParsers, isIPv4Text } from "./ipv4.js";
import type { Answer } from "./types.js";

/** A scheme, perhaps a user, and the host as it is written. */
const URL_START = /^[a-z][\w+.-]*:\/\/+(?:[^/\\?#]*@)?(\[[^\]/]*\]?|[^/\\?#:]*)/i;
/** Labels, of which the last starts with a letter, and then perhaps a port or a path. */
const NAME = /^((?:[\p{L}\p{N}\p{M}_-]+\.)*\p{L}[\p{L}\p{N}\p{M}_-]*\.?)(?::\d{1,5})?(?:\/.*)?$/u;
/** These have the shape of a name, but are more likely a mistyped address: 192.0.2.O, fe80:1. */
const NEAR_ADDRESS = /^(?:\d+\.){3}[^.]*$|^[\da-f]{1,4}:/i;

const notLookedUp = (name: string): string =>
  `this page does not resolve names; use inet resolve ${name}`;

export function isURL(text: string): boolean {
  return URL_START.test(text);
}

export function hostNameOf(text: string): string | undefined {
  const name = NEAR_ADDRESS.test(text) ? undefined : NAME.exec(text)?.[1];
  // One label before a slash is more likely a file's path, or base 64.
  return text.includes("/") && !name?.includes(".") ? undefined : name;
}

/** `rest` is what follows the name in the input. */
export function answerName(name: string, rest: string): Answer {
  return {
    summary: "A host name, not an address",
    rows: [{ label: "host", value: name }],
    notes: [...(rest ? [`the text after the name, ${rest}, was ignored`] : []), notLookedUp(name)],
    code: program(
      ["getaddrinfo", "parseIP"],
      [
        shows(`parseIP(${literal(name)})`, null),
        `export const lookUp = () => getaddrinfo(${literal(name)});`,
      ],
    ),
  };
}

function answerBadURL(text: string, written: string): Answer {
  const fault = written.startsWith("[") ? diagnoseEndpoint(written) : null;
  const lacksBrackets = /\/\/[\da-f]*:[\da-f]*:/i.test(text);
  const reason = lacksBrackets
    ? "an IPv6 address in a URL needs brackets, as in http://[2001:db8::1]/"
    : "its host or port is not valid";
  return {
    summary: "Not a valid URL",
    mistakes: [fault ? { reason: fault.message, text: written, index: fault.index } : { reason }],
    comparison: isIPv4Text(written) && !lacksBrackets ? compareParsers(written) : undefined,
    code: shows(`URL.canParse(${literal(text)})`, false),
  };
}

export function answerURL(text: string): Answer {
  const written = URL_START.exec(text)?.[1] ?? "";
  if (!URL.canParse(text)) return answerBadURL(text, written);
  const { hostname, port } = new URL(text);
  const lines = [`const { hostname } = new URL(${literal(text)});`, shows("hostname", hostname)];
  if (!hostname) return { summary: "A URL with no host", code: lines.join("\n") };

  const rows = [
    { label: "host", value: hostname },
    ...(port ? [{ label: "port", value: port }] : []),
  ];
  const endpoint = parseEndpoint(hostname);
  const comparison = parseURLIPv4(written) ? compareParsers(written) : undefined;
  if (!endpoint)
    return {
      // Only the web's own schemes, such as http, have their IPv4 host rewritten.
      summary: `A URL whose host ${comparison ? "some programs read as an IPv4 address" : "is a name"}`,
      notes: comparison ? undefined : [notLookedUp(hostname)],
      comparison,
      rows,
      code: program(["parseEndpoint"], [...lines, shows("parseEndpoint(hostname)", null)]),
    };
  const described = describeEndpoint(endpoint);
  return {
    summary: `A URL whose host is an ${familyOf(endpoint.address)} address`,
    comparison,
    bits: described.bits,
    rows: [...rows, ...described.rows],
    code: program(
      ["formatIP", "parseEndpoint"],
      [
        ...lines,
        "const endpoint = parseEndpoint(hostname);",
        shows("endpoint && formatIP(endpoint.address)", formatIP(endpoint.address)),
      ],
    ),
  };
}
