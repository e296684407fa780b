import { type Addresses, begin } from "./addresses.js";
import { Kernel } from "./kernel.js";
import { findAddressesPlainly } from "./plain/find.js";
import { parseLinesPlainly } from "./plain/lines.js";

type Engine = Pick<Kernel, "parseLines" | "findAddresses">;

let chosen: Engine | undefined;

/** Compiles the kernel at the first call, or falls back to the plain path. */
function engine(): Engine {
  try {
    chosen ??= new Kernel();
  } catch {
    chosen = { parseLines: parseLinesPlainly, findAddresses: findAddressesPlainly };
  }
  return chosen;
}

/** A `Buffer` has its own `indexOf`, which goes wrong past 2 GiB, and a slower `subarray`. */
function asUint8Array(input: Uint8Array): Uint8Array {
  return new Uint8Array(input.buffer, input.byteOffset, input.length);
}

/**
 * Parses text that has one address on each line, with the grammar of `parseIP`. Every line gets an
 * entry. A line that is not a valid address gets the family 0. Throws `BAD_ARGUMENT`, or `TOO_LONG`
 * for 4 GiB or more.
 *
 * @param input - The text, as ASCII or UTF-8 bytes. Lines end in LF or CRLF, and the last line
 *   ending is optional.
 * @param reuse - An earlier result, whose arrays are overwritten if they are large enough. A result
 *   that you do not pass here never changes.
 *
 * @example
 * ```ts
 * import { parseLines } from "@inet/bulk";
 *
 * const { count, family } = parseLines(new TextEncoder().encode("192.0.2.1\nnope\n::1"));
 * [...family.subarray(0, count)]; // => [4, 0, 6]
 * ```
 */
export function parseLines(input: Uint8Array, reuse?: Addresses): Addresses {
  return engine().parseLines(begin(input, reuse), asUint8Array(input));
}

/**
 * Finds every address in free text, such as a log, in order. An address must not be attached to
 * letters or to more numbers: nothing is found in `v1.2.3.4` or `1.2.3.4.5`. Throws `BAD_ARGUMENT`,
 * or `TOO_LONG` for 4 GiB or more.
 *
 * @param input - The text, as ASCII or UTF-8 bytes. The result's `start` and `end` are byte offsets
 *   into it.
 * @param reuse - An earlier result, whose arrays are overwritten if they are large enough. A result
 *   that you do not pass here never changes.
 *
 * @example
 * ```ts
 * import { findAddresses } from "@inet/bulk";
 *
 * const log = new TextEncoder().encode("café → [2001:db8::1]:443 at 12:30:45");
 * const { start, end } = findAddresses(log); // offsets in bytes, not in a string
 * new TextDecoder().decode(log.subarray(start[0], end[0])); // => "2001:db8::1"
 * ```
 */
export function findAddresses(input: Uint8Array, reuse?: Addresses): Addresses {
  return engine().findAddresses(begin(input, reuse), asUint8Array(input));
}
