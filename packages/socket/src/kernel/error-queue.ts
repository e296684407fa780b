// With IPV6_RECVERR, Linux queues each error beside the start of the packet that caused it. A control
// message describes it, in a struct sock_extended_err:
//
//   | errno (4) | origin | type | code | pad | info (4) | data (4) | sockaddr_in6 of the reporter |
import { constants } from "node:os";
import { parseControl } from "@inet/cmsg";
import { fromSockaddr } from "../address.js";
import type { IcmpError } from "../types.js";
import { MAX_CONTROL, MAX_DATA, receiveMessage } from "./message.js";
import { OPTIONS } from "./options.js";

const enum At {
  Origin = 4,
  Type = 5,
  Code = 6,
  Info = 8,
  Reporter = 16,
}

const ORIGIN_ICMP6 = 3;

/** Linux also leaves an ICMP error on the socket, as one of these, for whichever call comes next. */
export function mayBeFromIcmp(errno: number): boolean {
  const { EACCES, ECONNREFUSED, EHOSTUNREACH, EMSGSIZE, ENETUNREACH, EPROTO } = constants.errno;
  return [EACCES, ECONNREFUSED, EHOSTUNREACH, EMSGSIZE, ENETUNREACH, EPROTO].includes(errno);
}

/**
 * Dequeues the next entry. Returns an ICMP error, `null` for an error of another origin, or
 * `undefined` if the queue is empty.
 */
export function takeQueuedError(fd: number): IcmpError | null | undefined {
  const [message, rinfo] = receiveMessage(fd, MAX_DATA, MAX_CONTROL, true) ?? [];
  if (!message || !rinfo) return undefined;
  const [level, name] = OPTIONS.receiveErrors;
  const data = parseControl(rinfo.control).find(
    (one) => one.level === level && one.type === name,
  )?.data;
  if (data?.[At.Origin] !== ORIGIN_ICMP6) return null;
  return {
    type: data[At.Type],
    code: data[At.Code],
    info: new DataView(data.buffer, data.byteOffset).getUint32(At.Info, true),
    from: fromSockaddr(fd, data.subarray(At.Reporter)).address,
    address: rinfo.address,
    port: rinfo.port,
    message,
  };
}
