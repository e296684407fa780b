import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import { native } from "./kernel/native.js";

/** What to do about an error, by its code. */
type Advice = Record<string, string | undefined>;

const ADVICE: Advice = {
  EACCES: "a port below 1024 needs CAP_NET_BIND_SERVICE",
  EADDRINUSE: "another socket has this port; port 0 picks a free one",
  EADDRNOTAVAIL: "no interface that is up has this address",
  ECANCELED: "the socket was destroyed while this datagram waited",
  ECONNREFUSED: "the peer reports that nothing listens on its port",
  EMSGSIZE: "the datagram and its headers must fit 65,535 bytes",
  ENETUNREACH: "there is no route to the destination, or to the first segment",
  EPERM:
    "options headers need CAP_NET_RAW: run as root, under `unshare -rn`, or with that capability",
};

/** An error as Node's own: `code`, a negative `errno` and `syscall`; and what to do about it. */
export function systemError(
  syscall: string,
  errno: number,
  advice?: Advice,
): NodeJS.ErrnoException {
  const [code, description] = getSystemErrorMap().get(-errno) ?? ["UNKNOWN", `error ${errno}`];
  const message = `${syscall} ${code}: ${advice?.[code] ?? ADVICE[code] ?? description}`;
  return Object.assign(new Error(message), { code, errno: -errno, syscall });
}

export function invalid(syscall: string, advice: string): NodeJS.ErrnoException {
  return systemError(syscall, constants.errno.EINVAL, { EINVAL: advice });
}

/** The result of a libc call, unless it failed. */
export function check(syscall: string, result: number, advice?: Advice): number {
  if (result < 0) throw systemError(syscall, native().errno(), advice);
  return result;
}

/** A call at the wrong time, with the code that `node:dgram` gives it. */
export function stateError(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}
