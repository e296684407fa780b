import { headerLength, InetError } from "@inet/bytes";
import { seekOption, Wire } from "./wire.js";

/** A parsed option. `data` is a view into the header, and `offset` is where the option starts. */
export type ParsedOption = { type: number; data: Uint8Array; offset: number };

/**
 * A parsed header. `nextHeader` is the protocol that follows it, `length` is in bytes, and
 * `options` excludes padding.
 */
export type OptionsHeader = { nextHeader: number; length: number; options: ParsedOption[] };

/**
 * Reads the Hop-by-Hop or Destination Options header at the start of `header`; later bytes are
 * ignored. Throws `TRUNCATED`, or `OVERRUN` for an option that runs past the end, with the offset.
 *
 * @example
 * ```ts
 * import { IP6OPT_ROUTER_ALERT, parseOptions, readRouterAlert } from "@inet/ip6-opt";
 *
 * const { options } = parseOptions(Uint8Array.of(58, 0, 5, 2, 0, 1, 1, 0));
 * options[0].type; // => IP6OPT_ROUTER_ALERT
 * readRouterAlert(options[0]); // => 1
 * ```
 */
export function parseOptions(header: Uint8Array): OptionsHeader {
  const length = headerLength(header);
  const options: ParsedOption[] = [];
  let offset = seekOption(header, Wire.FirstOption, length);
  while (offset !== length) {
    if (offset < 0) {
      const message = `option type ${header[~offset]} runs past the end of the ${length}-byte header`;
      throw new InetError("OVERRUN", message, ~offset);
    }
    const end = offset + 2 + header[offset + 1];
    options.push({ type: header[offset], data: header.subarray(offset + 2, end), offset });
    offset = seekOption(header, end, length);
  }
  return { nextHeader: header[0], length, options };
}
