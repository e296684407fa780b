import { parseCidr } from "@inet/cidr";
import { parseEndpoint } from "@inet/presentation";
import { answerAddress } from "./address.js";
import { answerHex, type HexKind } from "./hex.js";
import { answerList, type Reading, readList } from "./list.js";
import type { Answer } from "./types.js";

/** The ways to read the input, with their labels. */
export const KINDS: Record<"auto" | "addresses" | HexKind, string> = {
  auto: "whatever fits",
  addresses: "addresses",
  packet: "a packet",
  options: "an options header",
  routing: "a Routing header",
  cmsg: "control messages",
};

export type Kind = keyof typeof KINDS;

export const MAX_INPUT = 1 << 20;

/** A row of a dump: an offset, then bytes. */
const DUMP_ROW = /^[ \t]*(?:0x)?[\da-f]{4,8}:?[ \t]+(?:[\da-f]{2}){1,4}(?:\s|$)/im;

/** Hex has at least four bytes. With colons it has more groups than an address could. */
function isHex(text: string): boolean {
  if (DUMP_ROW.test(text)) return true;
  if (parseEndpoint(text) || /[^\s\da-fx\\:,-]|::/i.test(text)) return false;
  if (text.includes(":")) return text.length > 24 && !/[\da-f]{3}/i.test(text);
  return text.replace(/[^\da-f]/gi, "").length >= 8;
}

/** The text of an input that is one address or prefix, or one attempt at either. */
function loneText(input: string, { entries, problems, notes }: Reading): string | undefined {
  if (entries.length + problems.length !== 1 || notes.length > 0) return undefined;
  const [entry] = entries;
  if (entry) return parseEndpoint(entry) || parseCidr(entry) ? entry : undefined;
  const text = problems[0].text || input.trim();
  return /^[\da-f.:]+-|[\s,;|*]/i.test(text) ? undefined : text;
}

export function answer(input: string, kind: Kind): Answer {
  if (input.length > MAX_INPUT)
    return {
      summary: "Too much input",
      mistakes: [{ reason: "the playground reads up to 1 MiB; the inet command reads more" }],
    };
  const reading = readList(input);
  if (reading.entries.length + reading.problems.length === 0)
    return { summary: "Type or paste above, or pick a sample." };
  if (kind === "auto" && isHex(input.trim())) return answerHex(input);
  if (kind !== "auto" && kind !== "addresses") return answerHex(input, kind);
  const lone = loneText(input, reading);
  return lone ? answerAddress(lone) : answerList(input, reading);
}
