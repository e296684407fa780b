import { parseEndpoint } from "@inet/presentation";
import { answerAddress } from "./address.js";
import { answerHex, type HexKind } from "./hex.js";
import { answerList, endsOf, entriesOf } from "./list.js";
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

export function answer(input: string, kind: Kind): Answer {
  if (input.length > MAX_INPUT)
    return {
      summary: "Too much input",
      mistakes: [{ reason: "the playground reads up to 1 MiB; the inet command reads more" }],
    };
  const entries = entriesOf(input);
  if (entries.length === 0) return { summary: "Type or paste above, or pick a sample." };
  if (kind === "auto" && isHex(input.trim())) return answerHex(input);
  if (kind !== "auto" && kind !== "addresses") return answerHex(input, kind);
  return entries.length > 1 || endsOf(entries[0].text)
    ? answerList(entries)
    : answerAddress(entries[0].text);
}
