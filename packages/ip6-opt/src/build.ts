import { type Bytes, InetError, isBytes, requireUint } from "@inet/bytes";
import { inet6_opt_append, inet6_opt_finish } from "./libc-build.js";
import { isAlignment, isOptionType, optionEnd, roundUp, Wire } from "./wire.js";

/** An option to build. Its end falls on a multiple of `align`, which is 1 by default. */
export type OptionInput = { type: number; data: Bytes; align?: 1 | 2 | 4 | 8 };

function faultOf(option: OptionInput): string | undefined {
  if (!isOptionType(option?.type)) return "its type must be from 2 to 255";
  const { data, align = 1 } = option;
  if (!isBytes(data) || data.length > 255) return "its data must be a Uint8Array of 0 to 255 bytes";
  if (!isAlignment(align, data.length))
    return "its align must be 1, 2, 4 or 8, and within its data";
  return undefined;
}

function measure(options: readonly OptionInput[]): number {
  if (!Array.isArray(options)) throw new InetError("BAD_ARGUMENT", "options must be an array");
  let end: number = Wire.FirstOption;
  for (let i = 0; i < options.length; i++) {
    const fault = faultOf(options[i]);
    if (fault) throw new InetError("BAD_OPTION", `option ${i}: ${fault}`);
    end = optionEnd(end, options[i].data.length, options[i].align ?? 1);
    if (end > Wire.MaxHeader) {
      throw new InetError("TOO_LONG", `option ${i} takes the header past 2048 bytes`);
    }
  }
  return roundUp(end, 8);
}

/**
 * A new Hop-by-Hop or Destination Options header, aligned and padded. `nextHeader` is 0 by default;
 * a kernel fills it in. Throws `BAD_OPTION`, `TOO_LONG` or `BAD_ARGUMENT`.
 */
export function buildOptions(
  options: readonly OptionInput[],
  settings?: { nextHeader?: number },
): Bytes {
  const header = new Uint8Array(measure(options));
  header[0] = requireUint(settings?.nextHeader ?? 0, 255, "nextHeader");
  let offset: number = Wire.FirstOption;
  for (const { type, data, align = 1 } of options) {
    offset = inet6_opt_append(header, header.length, offset, type, data.length, align);
    header.set(data, offset - data.length);
  }
  inet6_opt_finish(header, header.length, offset);
  return header;
}
