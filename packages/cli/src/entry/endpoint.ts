import {
  diagnoseEndpoint,
  type Endpoint,
  type EndpointDiagnosis,
  formatIP,
  parseEndpoint,
} from "@inet/presentation";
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

/** The endpoint that `text` spells, or why it spells none. */
export function readEndpoint(text: string, legacy?: boolean): Endpoint | Refusal {
  const strict = parseEndpoint(text);
  if (strict) return strict;
  const loose = parseLegacyEndpoint(text);
  if (loose && legacy) return loose;
  const { message, index } = diagnoseEndpoint(text) as EndpointDiagnosis;
  return {
    reason: message + (loose ? `; --legacy reads it as ${formatIP(loose.address)}` : ""),
    index,
  };
}
