import { parseCidr } from "@inet/cidr";
import {
  diagnoseEndpoint,
  type Endpoint,
  type EndpointDiagnosis,
  formatIP,
  parseEndpoint,
} from "@inet/presentation";
import { parseLegacyIPv4 } from "@inet/v4-legacy";
import type { ReaderOptions } from "../types.js";
import { type Grammar, type Refusal, readSpelled } from "./grammar.js";

function parseLegacyEndpoint(text: string): Endpoint | null {
  const [, host, port = ""] = /^([\w.]+)(:\d+)?$/.exec(text) ?? [];
  const address = parseLegacyIPv4(host);
  return address && parseEndpoint(formatIP(address) + port);
}

function read(text: string, legacy: boolean): Endpoint | Refusal {
  const endpoint = parseEndpoint(text) ?? (legacy ? parseLegacyEndpoint(text) : null);
  if (endpoint) return endpoint;
  const { message, index } = diagnoseEndpoint(text) as EndpointDiagnosis;
  const isRange = /[-–—]/.test(text[index]) && parseCidr(text.slice(0, index));
  return { reason: isRange ? "this is a range, and one address is wanted" : message, index };
}

export function endpoints(options: ReaderOptions): Grammar<Endpoint> {
  const show = ({ address }: Endpoint): string => formatIP(address);
  return {
    noun: "address",
    read: (text, strictness) => readSpelled(text, strictness, options, read, show),
  };
}
