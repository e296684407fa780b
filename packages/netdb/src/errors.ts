import type { Answer } from "./answer.js";

/** A flag is unknown, or not supported by this call. */
export const EAI_BADFLAGS = -1;
/** The name was not found, or neither a host nor a service was requested. */
export const EAI_NONAME = -2;
/** The name server failed, refused the query or did not respond. */
export const EAI_AGAIN = -3;
/** The name server's reply was malformed. */
export const EAI_FAIL = -4;
/** The argument is not a valid IPv4 or IPv6 socket address, or the family is unknown. */
export const EAI_FAMILY = -6;
/** The socket type is unknown, or does not match the protocol. */
export const EAI_SOCKTYPE = -7;
/** The service is unknown, or is not available for the socket type. */
export const EAI_SERVICE = -8;
/** Out of memory. No call here fails with it; it exists so that ported code compiles. */
export const EAI_MEMORY = -10;
/** A file could not be read; the error's `cause` says why. */
export const EAI_SYSTEM = -11;
/** A result does not fit in `hostlen` or `servlen`. */
export const EAI_OVERFLOW = -12;
/** The resolver was closed. */
export const EAI_CANCELED = -101;

const ERRORS = {
  EAI_BADFLAGS: [EAI_BADFLAGS, "Invalid flags"],
  EAI_NONAME: [EAI_NONAME, "No name is known"],
  EAI_AGAIN: [EAI_AGAIN, "The name server gave no answer for now"],
  EAI_FAIL: [EAI_FAIL, "The name server's answer was unusable"],
  EAI_FAMILY: [EAI_FAMILY, "Not an IPv4 or IPv6 socket address"],
  EAI_SOCKTYPE: [EAI_SOCKTYPE, "Unsupported socket type"],
  EAI_SERVICE: [EAI_SERVICE, "No such service for this socket type"],
  EAI_MEMORY: [EAI_MEMORY, "Out of memory"],
  EAI_SYSTEM: [EAI_SYSTEM, "System error"],
  EAI_OVERFLOW: [EAI_OVERFLOW, "The result does not fit"],
  EAI_CANCELED: [EAI_CANCELED, "The resolver is closed"],
} as const;

/**
 * The error from a failed lookup. `code` is a name such as `EAI_NONAME`, and `errno` is that
 * constant's value.
 */
export type NameInfoError = Error & {
  code: keyof typeof ERRORS | (`EAI_${string}` & Record<never, never>);
  errno: number;
};

/**
 * Returns the message for an `EAI_` error, or "Unknown error".
 *
 * @param errcode - The error's `errno`, such as `EAI_NONAME`, or its `code`, such as `"EAI_NONAME"`.
 */
export function gai_strerror(errcode: number | string): string {
  const known = Object.entries(ERRORS).find(
    ([code, [errno]]) => errcode === code || errcode === errno,
  );
  return known?.[1][1] ?? "Unknown error";
}

/**
 * Tests whether a caught value is an `EAI_` error of `getnameinfo`, `getaddrinfo` or a related
 * function. It is `false` for the reason of an aborted signal, and for the errors of `node:dns` and
 * `lookup`, whose `errno` has other values.
 *
 * @example
 * ```ts
 * import { AI_NUMERICHOST, getaddrinfo, isNameInfoError } from "@inet/addrinfo";
 *
 * const error: unknown = await getaddrinfo("a.example", 80, { flags: AI_NUMERICHOST }).catch((e) => e);
 * isNameInfoError(error) && error.code; // => "EAI_NONAME"
 * ```
 */
export function isNameInfoError(value: unknown): value is NameInfoError {
  const error = value as NameInfoError | null | undefined;
  return Object.entries(ERRORS).some(
    ([code, [errno]]) => error?.code === code && error.errno === errno,
  );
}

/** Creates the error for an `EAI_` code. `detail` is appended to the standard message. */
export function failure(
  code: keyof typeof ERRORS,
  detail?: string,
  cause?: unknown,
): NameInfoError {
  const [errno, text] = ERRORS[code];
  const error = new Error(detail ? `${text}: ${detail}` : text, cause ? { cause } : undefined);
  return Object.assign(error, { code, errno });
}

/**
 * The error for a search with no results: its failure if it has one, and otherwise `EAI_NONAME`.
 */
export function noAnswer({ fault, server }: Answer): NameInfoError {
  if (fault) return failure(fault.code, fault.detail, fault.cause);
  return failure("EAI_NONAME", server && `${server} has no such record`);
}
