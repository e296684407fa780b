import { diagnoseIP, type Endpoint, formatIP, parseEndpoint } from "@inet/presentation";
import { parseLegacyIPv4 } from "@inet/v4-legacy";
import { Option } from "commander";

/** Why text was refused, and the place in it. */
export type Refusal = { reason: string; index: number };

export function legacyOption(): Option {
  return new Option("--legacy", "also read the inet_aton forms: 127.1, 0x7f000001, 010.0.0.1");
}

function parseLegacyEndpoint(text: string): Endpoint | null {
  const [, host, port = ""] = /^([\w.]+)(:\d+)?$/.exec(text) ?? [];
  const address = parseLegacyIPv4(host);
  return address && parseEndpoint(formatIP(address) + port);
}

/** Diagnoses an address with its zone; `start` is where it stands in the whole text. */
export function diagnoseHost(host: string, start: number): Refusal | null {
  const [address] = host.split("%", 1);
  const diagnosis = diagnoseIP(address);
  if (diagnosis) return { reason: diagnosis.message, index: start + diagnosis.index };
  if (parseEndpoint(host)) return null;
  const index = start + address.length;
  if (!address.includes(":")) return { reason: "only an IPv6 address has a zone", index };
  const sound = /^%[\w.~-]{0,64}/.exec(host.slice(address.length)) as RegExpExecArray;
  return {
    reason: "a zone is 1 to 64 letters, digits and . _ - ~",
    index: index + sound[0].length,
  };
}

function badPort(index: number): Refusal {
  return { reason: "a port is a colon and a number from 0 to 65535", index };
}

function diagnoseEndpoint(text: string): Refusal {
  if (!text.startsWith("[")) {
    const host = /^[^:]*\.[^:]*(?=:[^:]*$)/.exec(text.slice(0, 200))?.[0] ?? text;
    return diagnoseHost(host, 0) ?? badPort(host.length + 1);
  }
  const close = text.indexOf("]");
  if (close < 0) return { reason: "the closing bracket is missing", index: text.length };
  const host = text.slice(1, close);
  if (!host.includes(":")) return { reason: "only an IPv6 address goes in brackets", index: 0 };
  return diagnoseHost(host, 1) ?? badPort(close + (text[close + 1] === ":" ? 2 : 1));
}

/** The endpoint that `text` spells, or why it spells none. */
export function readEndpoint(text: string, legacy?: boolean): Endpoint | Refusal {
  const strict = parseEndpoint(text);
  if (strict) return strict;
  const loose = parseLegacyEndpoint(text);
  if (loose && legacy) return loose;
  const refusal = diagnoseEndpoint(text);
  if (loose) refusal.reason += `; --legacy reads it as ${formatIP(loose.address)}`;
  return refusal;
}
