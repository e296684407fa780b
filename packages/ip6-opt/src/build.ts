import { type Bytes, InetError, isBytes, isUint, requireUint } from "@inet/bytes";
import { registeredAlignment } from "./registry.js";
import { isAlignment, isOptionType, optionEnd, pad, roundUp, Wire } from "./wire.js";

/** An option to build. A parsed option is also accepted. */
export type OptionInput = {
  /** From 2 to 255. */
  type: number;
  /** Up to 255 bytes. */
  data: Bytes;
  /**
   * The option ends on a multiple of this. By default, an option keeps its `offset` modulo 8.
   * Without an `offset`, it gets the alignment that its RFC requires, if this package knows it.
   */
  align?: 1 | 2 | 4 | 8;
  /** The option's offset in the header that it was parsed from. */
  offset?: number;
};

function faultOf(option: OptionInput): string | undefined {
  if (!isOptionType(option?.type)) return "its type must be from 2 to 255";
  const { data, align, offset = 0 } = option;
  if (!isBytes(data) || data.length > 255) return "its data must be a Uint8Array of 0 to 255 bytes";
  if (align === undefined)
    return isUint(offset, 0xffffffff) ? undefined : "its offset must be a whole number";
  return isAlignment(align, data.length)
    ? undefined
    : "its align must be 1, 2, 4 or 8, and at most its data length";
}

/** Where an option starts, if it is added to a header that is filled up to `free`. */
function startOf({ type, data, align, offset }: OptionInput, free: number): number {
  if (align !== undefined) return optionEnd(free, data.length, align) - data.length - 2;
  const [step, remainder] = offset === undefined ? registeredAlignment(type) : [8, offset];
  return free + ((remainder - free) & (step - 1));
}

function measure(options: readonly OptionInput[]): number {
  if (!Array.isArray(options)) throw new InetError("BAD_ARGUMENT", "options must be an array");
  let end: number = Wire.FirstOption;
  for (let i = 0; i < options.length; i++) {
    const fault = faultOf(options[i]);
    if (fault) throw new InetError("BAD_OPTION", `option ${i}: ${fault}`);
    end = startOf(options[i], end) + 2 + options[i].data.length;
    if (end > Wire.MaxHeader)
      throw new InetError("TOO_LONG", `option ${i} takes the header past 2048 bytes`);
  }
  return roundUp(end, 8);
}

/**
 * Builds a new Hop-by-Hop or Destination Options header, aligned and padded. Throws `BAD_OPTION`,
 * `BAD_ARGUMENT`, or `TOO_LONG` if the header would exceed 2048 bytes.
 *
 * @param options - The options in wire order, without padding. Their data is copied.
 * @param settings - `nextHeader` is the protocol number of what follows the header, from 0 to 255.
 *   The default is 0; the kernel fills it in when it sends the packet.
 *
 * @example
 * ```ts
 * import { buildOptions, IP6_ALERT_MLD, routerAlertOption } from "@inet/ip6-opt";
 *
 * buildOptions([routerAlertOption(IP6_ALERT_MLD)]); // => Uint8Array.of(0, 0, 5, 2, 0, 0, 1, 0)
 * ```
 */
export function buildOptions(
  options: readonly OptionInput[],
  settings?: { nextHeader?: number },
): Bytes {
  const header = new Uint8Array(measure(options));
  header[0] = requireUint(settings?.nextHeader ?? 0, 255, "nextHeader");
  header[Wire.LengthByte] = header.length / 8 - 1;
  let free: number = Wire.FirstOption;
  for (const option of options) {
    const start = startOf(option, free);
    pad(header, free, start);
    header[start] = option.type;
    header[start + 1] = option.data.length;
    header.set(option.data, start + 2);
    free = start + 2 + option.data.length;
  }
  pad(header, free, header.length);
  return header;
}
