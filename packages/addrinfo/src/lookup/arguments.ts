// Validates the arguments of `dns.lookup`, with the same error codes.
import { AF_INET, AF_INET6 } from "@inet/bytes";
import type { LookupDefaults } from "@inet/netdb";
import { AF_UNSPEC, AI_ADDRCONFIG, AI_ALL, AI_V4MAPPED } from "../constants.js";
import type { Wanted } from "../found.js";
import type { LookupOptions } from "./types.js";

export type LookupRequest = Wanted & { all: boolean; order: string; signal?: AbortSignal };

export function requireType(value: unknown, type: string, name: string): void {
  if (typeof value === type) return;
  throw Object.assign(new TypeError(`${name} must be of type ${type}`), {
    code: "ERR_INVALID_ARG_TYPE",
  });
}

function badValue(name: string, rule: string): TypeError {
  return Object.assign(new TypeError(`${name} must be ${rule}`), { code: "ERR_INVALID_ARG_VALUE" });
}

function readFamily(family: unknown): number {
  if (family === 4 || family === "IPv4") return AF_INET;
  if (family === 6 || family === "IPv6") return AF_INET6;
  if (family === 0) return AF_UNSPEC;
  throw badValue("family", "0, 4 or 6");
}

/** Takes Node's flags, whose numbers depend on the system, and ours, which are always Linux's. */
function readHints(hints: number, { hints: [addrconfig, v4mapped, all] }: LookupDefaults): number {
  requireType(hints, "number", "hints");
  const ours = hints & (AI_ADDRCONFIG | AI_V4MAPPED | AI_ALL);
  if (hints & ~(addrconfig | v4mapped | all | ours))
    throw badValue("hints", "a combination of dns.ADDRCONFIG, dns.V4MAPPED and dns.ALL");
  return (
    ours |
    (hints & addrconfig ? AI_ADDRCONFIG : 0) |
    (hints & v4mapped ? AI_V4MAPPED : 0) |
    (hints & all ? AI_ALL : 0)
  );
}

function readOrder({ order, verbatim }: LookupOptions, defaults: LookupDefaults): string {
  requireType(verbatim ?? true, "boolean", "verbatim");
  const chosen =
    order ?? (verbatim === true ? "verbatim" : verbatim === false ? "ipv4first" : defaults.order());
  if (chosen === "verbatim" || chosen === "ipv4first" || chosen === "ipv6first") return chosen;
  throw badValue("order", "verbatim, ipv4first or ipv6first");
}

export function readLookupOptions(
  given: number | LookupOptions | null | undefined,
  defaults: LookupDefaults,
): LookupRequest {
  const options = typeof given === "number" ? { family: given } : (given ?? {});
  requireType(options, "object", "options");
  const all = options.all ?? false;
  requireType(all, "boolean", "all");
  const signal = options.signal ?? undefined;
  if (signal !== undefined) requireType(signal.aborted, "boolean", "signal.aborted");
  return {
    signal,
    family: readFamily(options.family ?? 0),
    flags: readHints(options.hints ?? 0, defaults),
    all,
    order: readOrder(options, defaults),
  };
}
