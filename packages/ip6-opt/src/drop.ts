// What Linux does with an options header that it receives, with its default settings.
import { InetError } from "@inet/bytes";
import { type OptionsHeader, type ParsedOption, parseOptions } from "./parse.js";
import {
  CALIPSO,
  describeOption,
  IP6OPT_IOAM,
  IP6OPT_JUMBO,
  IP6OPT_ROUTER_ALERT,
} from "./registry.js";

/** Why a packet would be dropped: a stable `code`, a `message`, and the byte `offset` of the cause. */
export type DropDiagnosis = { code: string; message: string; offset: number };

const MAX_OPTIONS = 8;
const MAX_PADDING = 7;

function inPadding(header: Uint8Array, start: number, end: number): DropDiagnosis | null {
  if (end - start > MAX_PADDING) {
    const message = `${end - start} consecutive bytes of padding; Linux accepts at most ${MAX_PADDING}`;
    return { code: "TOO_MUCH_PADDING", message, offset: start };
  }
  for (let offset = start; offset < end; ) {
    const next = offset + (header[offset] === 0 ? 1 : 2 + header[offset + 1]);
    if (header.subarray(offset + 2, next).some(Boolean)) {
      return { code: "NONZERO_PADDING", message: "a PadN option contains a nonzero byte", offset };
    }
    offset = next;
  }
  return null;
}

function hopByHopFault({ type, data, offset }: ParsedOption): string | undefined {
  if (type === IP6OPT_ROUTER_ALERT && data.length !== 2)
    return "a Router Alert must have 2 bytes of data";
  if (type === IP6OPT_IOAM && offset % 4 !== 0)
    return "an IOAM option must start at a multiple of 4; use align 4";
  if (type === IP6OPT_JUMBO) return "Jumbo Payload is only for packets over 65,535 bytes";
  if (type === CALIPSO)
    return "a CALIPSO option must be valid in a security domain that the receiver has set up, and by default it has none";
  return undefined;
}

function inOption(option: ParsedOption, index: number, isHopByHop: boolean): DropDiagnosis | null {
  const { type, offset } = option;
  if (index >= MAX_OPTIONS) {
    return {
      code: "TOO_MANY_OPTIONS",
      message: `Linux accepts at most ${MAX_OPTIONS} options in a header`,
      offset,
    };
  }
  const fault = isHopByHop && hopByHopFault(option);
  if (fault) return { code: "BAD_OPTION", message: fault, offset };
  if (describeOption(type).action === "skip") return null;
  const message = `Linux does not know option type ${type}, whose top bits say to discard the packet`;
  return { code: "UNKNOWN_OPTION", message, offset };
}

/**
 * Explains why a Linux receiver with default settings would silently drop a packet with this
 * options header. It works on every platform. It assumes that Mobile IPv6 is off and that no
 * CALIPSO domain is configured. Throws `BAD_ARGUMENT`.
 *
 * @param kind - Where the header goes in the packet. `beforeRouting` is a Destination Options
 *   header in front of a Routing header.
 * @param header - The header, starting at its Next Header byte. Bytes after it are ignored.
 * @returns The first problem found, or `null` if there is none.
 */
export function diagnoseDrop(
  kind: "hopByHop" | "beforeRouting" | "destination",
  header: Uint8Array,
): DropDiagnosis | null {
  if (kind !== "hopByHop" && kind !== "beforeRouting" && kind !== "destination") {
    const message = "only options headers are checked: hopByHop, beforeRouting or destination";
    throw new InetError("BAD_ARGUMENT", message);
  }
  let parsed: OptionsHeader;
  try {
    parsed = parseOptions(header);
  } catch (error) {
    const { code, message, offset } = error as InetError;
    if (offset === undefined) throw error;
    return { code, message, offset };
  }
  let end = 2;
  for (const [index, option] of parsed.options.entries()) {
    const diagnosis =
      inPadding(header, end, option.offset) ?? inOption(option, index, kind === "hopByHop");
    if (diagnosis) return diagnosis;
    end = option.offset + 2 + option.data.length;
  }
  return inPadding(header, end, parsed.length);
}
