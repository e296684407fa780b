import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import { InetError } from "@inet/bytes";
import { native } from "./kernel/native.js";

/** What to do about an error, by its code. */
export type Advice = Record<string, string | undefined>;

/**
 * These errors always have the same cause. Advice for other errors is added where the cause is
 * known.
 */
const ADVICE: Advice = {
  ECANCELED: "the socket was destroyed while this datagram was queued",
  ECONNREFUSED: "the peer reports that nothing is listening on its port",
  ENETUNREACH: "there is no route to the destination, or to the first segment",
};

export const HOW_TO_GET_RAW =
  "CAP_NET_RAW: run as root, under `unshare -rn`, or with that capability";

/**
 * Returns an error like Node's own, with `code`, a negative `errno` and `syscall`. Its message
 * includes the advice.
 */
export function systemError(
  syscall: string,
  errno: number,
  advice?: Advice | string,
): NodeJS.ErrnoException {
  const [code, description] = getSystemErrorMap().get(-errno) ?? ["UNKNOWN", `error ${errno}`];
  const own = typeof advice === "string" ? advice : advice?.[code];
  const message = `${syscall} ${code}: ${own ?? ADVICE[code] ?? description}`;
  return Object.assign(new Error(message), { code, errno: -errno, syscall });
}

export function invalid(syscall: string, advice: string): NodeJS.ErrnoException {
  return systemError(syscall, constants.errno.EINVAL, advice);
}

/** Returns the result of a libc call, or throws its error if it failed. */
export function check(syscall: string, result: number, advice?: Advice): number {
  if (result < 0) throw systemError(syscall, native().errno(), advice);
  return result;
}

/** Throws `BAD_ARGUMENT`. */
export function refuse(message: string): never {
  throw new InetError("BAD_ARGUMENT", message);
}

/** Returns the error for a call in the wrong state, with the same code as `node:dgram`. */
export function stateError(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}
