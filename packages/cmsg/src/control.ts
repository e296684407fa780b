import {
  type Bytes,
  type Cmsghdr,
  cmsgLength,
  cmsgSpace,
  InetError,
  isBytes,
  mappedPlatformOf,
  type PlatformSetting,
  readCmsghdr,
  writeCmsghdr,
} from "@inet/bytes";
import { MAX_DATA } from "./macros.js";

/** One control message: its `cmsg_level`, its `cmsg_type` and its data. */
export type ControlMessage = { level: number; type: number; data: Uint8Array };

/**
 * Parses the messages of a control buffer. A malformed buffer throws `TRUNCATED` or `BAD_LENGTH`,
 * with the offset. It also throws `BAD_ARGUMENT` or `BAD_PLATFORM`.
 *
 * @param control - The control buffer, C's `msg_control`. Zeros after the last message are ignored.
 * @param settings - The platform whose layout to use. The default is 64-bit Linux.
 * @returns The messages in order. Each `data` is a view into `control`, and `offset` is where the
 *   message's `cmsghdr` starts.
 *
 * @example
 * ```ts
 * import { buildControl, IPPROTO_IPV6, IPV6_HOPLIMIT, parseControl } from "@inet/cmsg";
 *
 * const control = buildControl([{ level: IPPROTO_IPV6, type: IPV6_HOPLIMIT, data: Uint8Array.of(64, 0, 0, 0) }]);
 * parseControl(control)[0].data[0]; // => 64
 * ```
 */
export function parseControl(
  control: Uint8Array,
  settings?: PlatformSetting,
): (ControlMessage & { offset: number })[] {
  const platform = mappedPlatformOf(settings);
  const size = cmsgLength(0, platform);
  if (!isBytes(control)) throw new InetError("BAD_ARGUMENT", "control must be a Uint8Array");
  const messages: (ControlMessage & { offset: number })[] = [];
  const head: Cmsghdr = { length: 0, level: 0, type: 0 };
  for (let offset = 0; offset < control.length; offset += cmsgSpace(head.length - size, platform)) {
    const hasHead = readCmsghdr(control, offset, head, platform);
    if ((!hasHead || head.length === 0) && !control.subarray(offset).some(Boolean)) break;
    const needed = hasHead ? head.length : size;
    if (needed < size || needed > MAX_DATA + size) {
      throw new InetError(
        "BAD_LENGTH",
        `cmsg_len cannot be ${needed}; is the platform right?`,
        offset,
      );
    }
    if (offset + needed > control.length) {
      throw new InetError(
        "TRUNCATED",
        `the message at ${offset} needs ${needed} bytes, but has ${control.length - offset}`,
        control.length,
      );
    }
    messages.push({
      level: head.level,
      type: head.type,
      data: control.subarray(offset + size, offset + needed),
      offset,
    });
  }
  return messages;
}

function isInt(value: number): boolean {
  return typeof value === "number" && (value | 0) === value;
}

/**
 * Builds a new control buffer, with each message padded. Throws `BAD_ARGUMENT` or `BAD_PLATFORM`.
 *
 * @param messages - The messages in order. `level` and `type` are signed 32-bit integers, and
 *   `data` is copied.
 * @param settings - The platform whose layout to use. The default is 64-bit Linux. Type numbers are
 *   not translated, so get them from `cmsgTypesFor`.
 */
export function buildControl(
  messages: readonly ControlMessage[],
  settings?: PlatformSetting,
): Bytes {
  const platform = mappedPlatformOf(settings);
  const size = cmsgLength(0, platform);
  if (!Array.isArray(messages)) throw new InetError("BAD_ARGUMENT", "messages must be an array");
  let total = 0;
  for (const [i, message] of messages.entries()) {
    if (
      !isInt(message?.level) ||
      !isInt(message.type) ||
      !isBytes(message.data) ||
      message.data.length > MAX_DATA - total
    ) {
      throw new InetError(
        "BAD_ARGUMENT",
        `message ${i} needs a 32-bit level and type, and data that is a Uint8Array`,
      );
    }
    total += cmsgSpace(message.data.length, platform);
  }
  const control = new Uint8Array(total);
  let offset = 0;
  for (const { level, type, data } of messages) {
    writeCmsghdr(control, offset, { length: size + data.length, level, type }, platform);
    control.set(data, offset + size);
    offset += cmsgSpace(data.length, platform);
  }
  return control;
}
