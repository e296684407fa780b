import {
  InetError,
  isBytes,
  readUint16,
  readUint32,
  requireUint,
  writeUint16,
  writeUint32,
} from "@inet/bytes";
import type { OptionInput } from "../build.js";
import {
  IP6OPT_HOME_ADDRESS,
  IP6OPT_JUMBO,
  IP6OPT_MIN_PATH_MTU,
  IP6OPT_ROUTER_ALERT,
  IP6OPT_TUNNEL_LIMIT,
} from "../registry.js";
import { dataOf, type Option } from "./data.js";

/** The fields of RFC 9268. The wire has no room for the lowest bit of `returnedMtu`. */
export type MinPathMtu = { minMtu: number; returnedMtu: number; returnRequested: boolean };

/** A Router Alert option, at 2n: 0 is MLD, 1 is RSVP. Throws `BAD_ARGUMENT`. */
export function routerAlertOption(value: number): OptionInput {
  const data = new Uint8Array(2);
  writeUint16(data, 0, requireUint(value, 0xffff, "a Router Alert value"));
  return { type: IP6OPT_ROUTER_ALERT, data, align: 2 };
}

/** The value of a Router Alert option. Throws `BAD_OPTION` for another type or length. */
export function readRouterAlert(option: Option): number {
  return readUint16(dataOf(option, IP6OPT_ROUTER_ALERT, 2, "Router Alert"), 0);
}

/** A Jumbo Payload option, at 4n+2, for a length above 65,535. Throws `BAD_ARGUMENT`. */
export function jumboPayloadOption(length: number): OptionInput {
  if (requireUint(length, 0xffffffff, "a Jumbo Payload length") <= 0xffff) {
    throw new InetError("BAD_ARGUMENT", "a Jumbo Payload length must be above 65535");
  }
  const data = new Uint8Array(4);
  writeUint32(data, 0, length);
  return { type: IP6OPT_JUMBO, data, align: 4 };
}

/** The length in a Jumbo Payload option. Throws `BAD_OPTION` for another type or length. */
export function readJumboPayload(option: Option): number {
  return readUint32(dataOf(option, IP6OPT_JUMBO, 4, "Jumbo Payload"), 0);
}

/** A Tunnel Encapsulation Limit option, for a limit up to 255. Throws `BAD_ARGUMENT`. */
export function tunnelLimitOption(limit: number): OptionInput {
  const data = Uint8Array.of(requireUint(limit, 255, "a Tunnel Encapsulation Limit"));
  return { type: IP6OPT_TUNNEL_LIMIT, data, align: 1 };
}

/** The limit in such an option. Throws `BAD_OPTION` for another type or length. */
export function readTunnelLimit(option: Option): number {
  return dataOf(option, IP6OPT_TUNNEL_LIMIT, 1, "Tunnel Encapsulation Limit")[0];
}

/** A Home Address option, at 8n+6, with a copy of `address`. Throws `BAD_ADDRESS`. */
export function homeAddressOption(address: Uint8Array): OptionInput {
  if (!isBytes(address) || address.length !== 16) {
    throw new InetError("BAD_ADDRESS", "a home address is a Uint8Array of 16 bytes");
  }
  return { type: IP6OPT_HOME_ADDRESS, data: new Uint8Array(address), align: 8 };
}

/** The address in a Home Address option, as a view. Throws `BAD_OPTION` for another option. */
export function readHomeAddress(option: Option): Uint8Array {
  return dataOf(option, IP6OPT_HOME_ADDRESS, 16, "Home Address");
}

/** A Minimum Path MTU option, at 4n+2. An odd `returnedMtu` is rounded down. Throws `BAD_ARGUMENT`. */
export function minPathMtuOption(value: { minMtu: number } & Partial<MinPathMtu>): OptionInput {
  const data = new Uint8Array(4);
  writeUint16(data, 0, requireUint(value?.minMtu, 0xffff, "minMtu"));
  const returned = requireUint(value.returnedMtu ?? 0, 0xffff, "returnedMtu");
  writeUint16(data, 2, (returned & ~1) | (value.returnRequested ? 1 : 0));
  return { type: IP6OPT_MIN_PATH_MTU, data, align: 4 };
}

/** The fields of a Minimum Path MTU option. Throws `BAD_OPTION` for another type or length. */
export function readMinPathMtu(option: Option): MinPathMtu {
  const data = dataOf(option, IP6OPT_MIN_PATH_MTU, 4, "Minimum Path MTU");
  return {
    minMtu: readUint16(data, 0),
    returnedMtu: readUint16(data, 2) & ~1,
    returnRequested: (data[3] & 1) === 1,
  };
}
