// The options whose data has a fixed length:
//
//   Tunnel Encapsulation Limit (RFC 2473)   | limit (1) |
//   Router Alert (RFC 2711)                 | value (2) |
//   Jumbo Payload (RFC 2675)                | payload length (4) |
//   Home Address (RFC 6275)                 | address (16) |
//
// And Minimum Path MTU (RFC 9268), where R asks for the minimum to be returned:
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +-------------------------------+-----------------------------+-+
//   |          minimum MTU          | returned MTU, upper 15 bits |R|
//   +-------------------------------+-----------------------------+-+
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

/**
 * The fields of a Minimum Path MTU option (RFC 9268), which finds the largest packet that a path
 * carries. The option has no room for the lowest bit of `returnedMtu`.
 */
export type MinPathMtu = { minMtu: number; returnedMtu: number; returnRequested: boolean };

/**
 * Builds a Router Alert option, aligned to 2 bytes. It asks each router to look into the packet,
 * and `value` says why: see `IP6_ALERT_MLD`. Throws `BAD_ARGUMENT`.
 */
export function routerAlertOption(value: number): OptionInput {
  const data = new Uint8Array(2);
  writeUint16(data, 0, requireUint(value, 0xffff, "a Router Alert value"));
  return { type: IP6OPT_ROUTER_ALERT, data, align: 2 };
}

/** Returns the value of a Router Alert option. Throws `BAD_OPTION` for another type or length. */
export function readRouterAlert(option: Option): number {
  return readUint16(dataOf(option, IP6OPT_ROUTER_ALERT, 2, "Router Alert"), 0);
}

/**
 * Builds a Jumbo Payload option, which holds a payload length above 65,535. It starts 2 bytes after
 * a multiple of 4. Throws `BAD_ARGUMENT`.
 */
export function jumboPayloadOption(length: number): OptionInput {
  if (requireUint(length, 0xffffffff, "a Jumbo Payload length") <= 0xffff) {
    throw new InetError("BAD_ARGUMENT", "a Jumbo Payload length must be above 65535");
  }
  const data = new Uint8Array(4);
  writeUint32(data, 0, length);
  return { type: IP6OPT_JUMBO, data, align: 4 };
}

/** Returns the length in a Jumbo Payload option. Throws `BAD_OPTION` for another type or length. */
export function readJumboPayload(option: Option): number {
  return readUint32(dataOf(option, IP6OPT_JUMBO, 4, "Jumbo Payload"), 0);
}

/**
 * Builds a Tunnel Encapsulation Limit option: how many more tunnels, up to 255, may wrap the
 * packet. Throws `BAD_ARGUMENT`.
 */
export function tunnelLimitOption(limit: number): OptionInput {
  const data = Uint8Array.of(requireUint(limit, 255, "a Tunnel Encapsulation Limit"));
  return { type: IP6OPT_TUNNEL_LIMIT, data, align: 1 };
}

/**
 * Returns the limit in a Tunnel Encapsulation Limit option. Throws `BAD_OPTION` for another type or
 * length.
 */
export function readTunnelLimit(option: Option): number {
  return dataOf(option, IP6OPT_TUNNEL_LIMIT, 1, "Tunnel Encapsulation Limit")[0];
}

/**
 * Builds a Home Address option, which tells a mobile host's permanent address. It copies `address`,
 * and starts 6 bytes after a multiple of 8. Throws `BAD_ADDRESS`.
 */
export function homeAddressOption(address: Uint8Array): OptionInput {
  if (!isBytes(address) || address.length !== 16) {
    throw new InetError("BAD_ADDRESS", "a home address is a Uint8Array of 16 bytes");
  }
  return { type: IP6OPT_HOME_ADDRESS, data: new Uint8Array(address), align: 8 };
}

/**
 * Returns the address in a Home Address option, as a view. Throws `BAD_OPTION` for another option.
 */
export function readHomeAddress(option: Option): Uint8Array {
  return dataOf(option, IP6OPT_HOME_ADDRESS, 16, "Home Address");
}

/**
 * Builds a Minimum Path MTU option, which starts 2 bytes after a multiple of 4. An odd
 * `returnedMtu` is rounded down. Throws `BAD_ARGUMENT`.
 */
export function minPathMtuOption(value: { minMtu: number } & Partial<MinPathMtu>): OptionInput {
  const data = new Uint8Array(4);
  writeUint16(data, 0, requireUint(value?.minMtu, 0xffff, "minMtu"));
  const returned = requireUint(value.returnedMtu ?? 0, 0xffff, "returnedMtu");
  writeUint16(data, 2, (returned & ~1) | (value.returnRequested ? 1 : 0));
  return { type: IP6OPT_MIN_PATH_MTU, data, align: 4 };
}

/**
 * Returns the fields of a Minimum Path MTU option. Throws `BAD_OPTION` for another type or length.
 */
export function readMinPathMtu(option: Option): MinPathMtu {
  const data = dataOf(option, IP6OPT_MIN_PATH_MTU, 4, "Minimum Path MTU");
  return {
    minMtu: readUint16(data, 0),
    returnedMtu: readUint16(data, 2) & ~1,
    returnRequested: (data[3] & 1) === 1,
  };
}
