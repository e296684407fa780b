import { type Interfaces, lookupDefaults, type NameInfoError, timers } from "@inet/netdb";
import { inet_ntop, ipFamily } from "@inet/presentation";
import { type Found, familyOf, type Wanted } from "../found.js";
import { type LookupRequest, readLookupOptions, requireType } from "./arguments.js";
import type { Lookup, LookupAddress, LookupError, LookupOptions } from "./types.js";

/**
 * Finds the addresses of a name or a literal, synchronously if possible. It may throw or reject.
 */
export type Resolve = (
  node: string,
  wanted: Wanted,
  signal?: AbortSignal,
) => Found | Promise<Found>;

type Callback = (
  error: LookupError | null,
  address?: string | LookupAddress[],
  family?: number,
) => void;
type CallbackLookup = (
  hostname: string,
  options?: number | LookupOptions | Callback,
  callback?: Callback,
) => void;

type PromiseLookup = (hostname: string, options?: number | LookupOptions) => Promise<unknown>;

/** libuv's numbers, which Node puts in `errno`. */
const ERRNO: Record<string, number | undefined> = {
  EAI_AGAIN: -3001,
  EAI_CANCELED: -3003,
  EAI_FAIL: -3004,
  ENOTFOUND: -3008,
};

function toLookupError(cause: NameInfoError, hostname: string): LookupError {
  // Like libuv, it reports the system's own error instead of EAI_SYSTEM.
  const system = cause.code === "EAI_SYSTEM" ? (cause.cause as LookupError | undefined) : undefined;
  const code = system?.code ?? (cause.code === "EAI_NONAME" ? "ENOTFOUND" : cause.code);
  const error = new Error(`getaddrinfo ${code} ${hostname}`, { cause });
  return Object.assign(error, {
    errno: system?.errno ?? ERRNO[code] ?? ERRNO.EAI_FAIL,
    code,
    syscall: "getaddrinfo",
    hostname,
  });
}

/**
 * A signal's reason may be any value, even a falsy one, which a callback would mistake for success.
 */
function abortError({ reason }: AbortSignal): LookupError {
  if (typeof reason?.message === "string") return reason;
  const error = new Error("The operation was aborted", { cause: reason });
  return Object.assign(error, { name: "AbortError", code: "ABORT_ERR" });
}

function deliver(
  addresses: LookupAddress[],
  { all, order }: LookupRequest,
  callback: Callback,
): void {
  const first = order === "ipv4first" ? 4 : 6;
  const list =
    order === "verbatim"
      ? addresses
      : addresses.toSorted((a, b) => Number(b.family === first) - Number(a.family === first));
  if (all)
    callback(
      null,
      list.map(({ address, family }) => ({ address, family })),
    );
  else callback(null, list[0].address, list[0].family);
}

/** Like `dns.promises.lookup`, the result throws for a bad argument instead of rejecting. */
export function toPromiseForm(lookup: Lookup | CallbackLookup): PromiseLookup {
  return (hostname, options) => {
    let callback!: Callback;
    const result = new Promise((resolve, reject) => {
      callback = (error, address, family): void =>
        error ? reject(error) : resolve(Array.isArray(address) ? address : { address, family });
    });
    if (typeof options === "function") requireType(options, "object", "options");
    (lookup as CallbackLookup)(hostname, options, callback);
    return result;
  };
}

/** Makes `util.promisify` behave as it does for `dns.lookup`. */
export function withPromises(lookup: CallbackLookup): Lookup {
  const promised: PromiseLookup = async (...args) => toPromiseForm(lookup)(...args);
  return Object.assign(lookup, {
    __promisify__: promised,
    [Symbol.for("nodejs.util.promisify.custom")]: promised,
  }) as Lookup;
}

export function createLookup(resolve: Resolve, interfaces: Interfaces): Lookup {
  const defaults = lookupDefaults();

  function print(found: Found): LookupAddress[] {
    found.printed ??= found.addresses.map(({ address, scopeId }) => {
      const text = inet_ntop(familyOf(address), address) as string;
      return {
        address: scopeId ? `${text}%${interfaces.zoneOf(scopeId)}` : text,
        family: address.length === 4 ? 4 : 6,
      };
    });
    return found.printed;
  }

  return withPromises((given, options, last) => {
    const hostname = given || "";
    const callback = (typeof options === "function" ? options : last) as Callback;
    requireType(hostname, "string", "hostname");
    requireType(callback, "function", "callback");
    const request = readLookupOptions(
      typeof options === "function" ? undefined : options,
      defaults,
    );
    const { signal } = request;
    const succeed = (list: LookupAddress[]): void =>
      timers.defer(() => deliver(list, request, callback));
    const fail = (error: unknown): void =>
      timers.defer(() =>
        callback(
          signal?.aborted ? abortError(signal) : toLookupError(error as NameInfoError, hostname),
        ),
      );
    if (signal?.aborted) return fail(signal.reason);
    // As in Node, a numeric address is returned unchanged, whatever family was requested.
    const family =
      ipFamily(hostname) ||
      (hostname.includes("%") && ipFamily(hostname.replace(/%[\w.:-]+$/, "")) === 6 ? 6 : 0);
    if (family) return succeed([{ address: hostname, family }]);
    try {
      const found = resolve(hostname, request, signal);
      if ("then" in found) found.then(print).then(succeed, fail);
      else succeed(print(found));
    } catch (error) {
      fail(error);
    }
  });
}
