// The RPL option: RFC 6553, section 3. O is `down`, R `rankError` and F `forwardingError`.
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +-+-+-+---------+---------------+-------------------------------+
//   |O|R|F|    0    |   instance    |         sender's rank         |   sub-TLVs ...
//   +-+-+-+---------+---------------+-------------------------------+
import { InetError, readUint16, requireUint, writeUint16 } from "@inet/bytes";
import type { OptionInput } from "../build.js";
import { IP6OPT_RPL, IP6OPT_RPL_DEPRECATED } from "../registry.js";
import { longDataOf, type Option } from "./data.js";

/**
 * The fields of the RPL option. RPL, the routing protocol for low-power networks, uses it to detect
 * loops.
 */
export type RplInfo = {
  /** The RPL instance that the packet travels in, from 0 to 255. */
  instance: number;
  /** The sender's distance from the root, from 0 to 65535. */
  senderRank: number;
  /** The packet is traveling down from the root. */
  down: boolean;
  /** A node saw ranks that are inconsistent with that direction. */
  rankError: boolean;
  /** A node could not forward the packet. */
  forwardingError: boolean;
};

const enum Flag {
  Down = 0x80,
  RankError = 0x40,
  ForwardingError = 0x20,
}

/**
 * Builds an RPL option, aligned to 2 bytes. Throws `BAD_ARGUMENT`.
 *
 * @param value - The option's fields. The flags default to `false`. `type` is `IP6OPT_RPL`, the
 *   default, or `IP6OPT_RPL_DEPRECATED`.
 */
export function rplOption(
  value: Pick<RplInfo, "instance" | "senderRank"> & Partial<RplInfo> & { type?: number },
): OptionInput {
  const data = Uint8Array.of(0, requireUint(value?.instance, 255, "instance"), 0, 0);
  const { type = IP6OPT_RPL, down, rankError, forwardingError } = value;
  if (type !== IP6OPT_RPL && type !== IP6OPT_RPL_DEPRECATED)
    throw new InetError("BAD_ARGUMENT", "the type of an RPL option must be 0x23 or 0x63");
  data[0] =
    (down ? Flag.Down : 0) |
    (rankError ? Flag.RankError : 0) |
    (forwardingError ? Flag.ForwardingError : 0);
  writeUint16(data, 2, requireUint(value.senderRank, 0xffff, "senderRank"));
  return { type, data, align: 2 };
}

/** Reads an RPL option of either type. Sub-TLVs stay in its `data`. Throws `BAD_OPTION` for another option. */
export function readRplOption(option: Option): RplInfo {
  const data = longDataOf(option, [IP6OPT_RPL, IP6OPT_RPL_DEPRECATED], 4, "RPL");
  return {
    instance: data[1],
    senderRank: readUint16(data, 2),
    down: (data[0] & Flag.Down) !== 0,
    rankError: (data[0] & Flag.RankError) !== 0,
    forwardingError: (data[0] & Flag.ForwardingError) !== 0,
  };
}
