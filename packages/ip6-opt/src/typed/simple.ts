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
 * The fields of a Minimum Path MTU option (RFC 9268), which discovers the largest packet that a
 * path can carry. The option does not store the lowest bit of `returnedMtu`.
 */
export type MinPathMtu = { minMtu: number; returnedMtu: number; returnRequested: boolean };

/**
 * Builds a Router Alert option, which asks each router to examine the packet. It is aligned to 2
 * bytes. Throws `BAD_ARGUMENT`.
 *
 * @param value - The reason for the alert, from 0 to 65535, such as `IP6_ALERT_MLD`.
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
 * Builds a Jumbo Payload option. It starts 2 bytes after a multiple of 4. Throws `BAD_ARGUMENT`.
 *
 * @param length - The packet's length in bytes, from 65,536 to 2^32 - 1. It includes the extension
 *   headers, but not the 40-byte IPv6 header.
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
 * Builds a Tunnel Encapsulation Limit option. Throws `BAD_ARGUMENT`.
 *
 * @param limit - How many more tunnels may wrap the packet, from 0 to 255.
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
 * Builds a Home Address option. It starts 6 bytes after a multiple of 8. Throws `BAD_ADDRESS`.
 *
 * @param address - The mobile host's permanent IPv6 address, as 16 bytes. It is copied.
 */
export function homeAddressOption(address: Uint8Array): OptionInput {
  if (!isBytes(address) || address.length !== 16) {
    throw new InetError("BAD_ADDRESS", "a home address must be a Uint8Array of 16 bytes");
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
 * Builds a Minimum Path MTU option. It starts 2 bytes after a multiple of 4. Throws `BAD_ARGUMENT`.
 *
 * @param value - `minMtu` and `returnedMtu` are in bytes, from 0 to 65535. `returnedMtu` defaults
 *   to 0, and an odd value is rounded down. `returnRequested` asks the receiver to send the minimum
 *   back.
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
