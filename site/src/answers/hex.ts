import { isInetError } from "@inet/bytes";
import { classifyIP } from "@inet/cidr";
import { type Damage, type DissectKind, dissect, guessKind, parseHexDump } from "@inet/inspect";
import { walkPacket } from "@inet/ip6-packet";
import { formatIP, parseEndpoint } from "@inet/presentation";
import { counted } from "../words.js";
import { codeOf } from "./hex-code.js";
import type { Answer, Mistake, Offer } from "./types.js";

const TITLES: Record<DissectKind, string> = {
  packet: "An IPv6 packet",
  options: "An options header",
  routing: "A Routing header",
  cmsg: "Linux control messages",
};

/** A row of a dump: an offset, then bytes. A row with an address in it is more likely a list's. */
const DUMP_ROW =
  /^[ \t]*(?:0x)?[\da-f]{4,8}:?[ \t]+(?:[\da-f]{2}){1,4}(?=\s|$)(?!.*(?:\d\.\d+\.\d+\.\d|::))/im;

/** The bytes of an array in C, which is hex even if other text stands around it. */
const C_BYTES = /(?:0x[\da-f]{2},\s*){8}/i;

/** Comments, prefixes, and in its group a character that plain hex cannot have. */
const STRAY = /#.*|\b0x|\\x|([^\s\da-f:,"'-])/giu;

/** Whether the text is a long run of hex with one wrong character. A host name has fewer digits. */
function isMistypedHex(bare: string): boolean {
  const count = (pattern: RegExp): number => bare.match(pattern)?.length ?? 0;
  return (
    !/[.:/]/.test(bare) &&
    count(/[^\s\da-f]/gi) === 1 &&
    count(/\d/g) >= 8 &&
    count(/\w/g) % 2 === 0
  );
}

/** Hex has at least four bytes. With colons it has more groups than an address could. */
export function isHex(text: string): boolean {
  if (DUMP_ROW.test(text) || C_BYTES.test(text)) return true;
  const bare = text.replace(/#.*|["']/g, "").trim();
  if (isMistypedHex(bare)) return true;
  if (parseEndpoint(bare) || /[^\s\da-fx\\:,-]|::/i.test(bare)) return false;
  // Decimal numbers that are not whole bytes, as in "192 168 1 1", are not hex.
  if (/^[\d\s,-]+$/.test(bare) && /\b(?:\d\d)*\d[ \t,-]+\d/.test(bare)) return false;
  if (bare.includes(":")) return bare.length > 24 && !/[\da-f]{3}/i.test(bare);
  return bare.replace(/[^\da-f]/gi, "").length >= 8;
}

export function damageOf({ offset, message }: Damage): Mistake {
  return { reason: `at byte ${offset}: ${message}` };
}

/** Any bytes that start with a 6 read as a packet, but few have two addresses that are in use. */
function hasUsualAddresses(bytes: Uint8Array): boolean {
  const { source, destination } = walkPacket(bytes).packet ?? {};
  return [source, destination].every((one) => one && classifyIP(one).kind !== "reserved");
}

/** Why the bytes do not match this kind, or `undefined` if they do. */
function misfit(kind: DissectKind, bytes: Uint8Array): string | undefined {
  const { fields, error } = dissect(kind, bytes);
  if (kind === "packet") {
    const start = fields.find(({ starts }) => starts === "IPv6")?.offset;
    if (start === undefined) return error?.message;
    if (start > 0 || guessKind(bytes).isSure || hasUsualAddresses(bytes)) return undefined;
    return error?.message ?? "neither its length nor its addresses are plausible";
  }
  if (error || kind === "cmsg") return error?.message;
  const rest = bytes.length - 8 * (bytes[1] + 1);
  return rest > 0 ? `${counted(rest, "byte")} would be left over` : undefined;
}

function asAddress(bytes: Uint8Array): string[] {
  return [4, 16].includes(bytes.length) ? [`as an address, the bytes are ${formatIP(bytes)}`] : [];
}

function answerMisfit(bytes: Uint8Array): Answer {
  const kinds = Object.keys(TITLES) as DissectKind[];
  const offers: Offer[] = kinds.map((kind) => ({ label: TITLES[kind], change: { kind } }));
  return {
    summary: `${counted(bytes.length, "byte")} of hex that match no header or packet`,
    notes: [
      ...asAddress(bytes),
      "choose how to decode the bytes, and they are drawn up to the first error",
      ...kinds.map((kind) => `${TITLES[kind]}: ${misfit(kind, bytes) ?? "possible, but unlikely"}`),
    ],
    offers,
  };
}

function answerBytes(kind: DissectKind, bytes: Uint8Array): Answer {
  const { fields, error } = dissect(kind, bytes);
  const start = fields.find(({ starts }) => starts === "IPv6")?.offset;
  const end = fields.find(({ starts }) => starts === "Trailer")?.offset ?? bytes.length;
  const rest = bytes.length - end;
  const isTruncated = error
    ? error.code === "TRUNCATED"
    : kind === "packet" && walkPacket(bytes.subarray(start)).packet?.truncated;
  const flaw = isTruncated ? ", truncated" : error ? ", damaged" : "";
  const notes = [
    ...(isTruncated && !error
      ? ["the input ends before the packet does, according to its payload length"]
      : []),
    ...(rest > 0 ? [`the input continues for ${counted(rest, "byte")} after the packet`] : []),
  ];
  return {
    summary:
      error && fields.length === 0 && !isTruncated
        ? `Not ${TITLES[kind].replace(/^A/, "a")}`
        : `${TITLES[kind]} of ${counted(end - (start ?? 0), "byte")}${flaw}`,
    mistakes: error && [damageOf(error)],
    notes,
    fields,
    code: codeOf(kind, bytes.subarray(start)),
  };
}

/** Draws hex as the `given` kind, or else as the kind that it matches, if any. */
export function answerHex(text: string, given?: DissectKind): Answer {
  const answer = readHex(text, given);
  const row = DUMP_ROW.exec(text)?.[0].trim() ?? "";
  const [offset] = row.split(/[:\s]/);
  if (!/:|\s\s/.test(row) || !/[1-9a-f]/i.test(offset)) return answer;
  const note = `the dump starts at offset ${offset}, so its first rows may be missing`;
  return { ...answer, notes: [note, ...(answer.notes ?? [])] };
}

function readHex(text: string, given?: DissectKind): Answer {
  let bytes: Uint8Array;
  try {
    bytes = parseHexDump(text);
  } catch (error) {
    if (!isInetError(error)) throw error;
    const stray = DUMP_ROW.test(text)
      ? undefined
      : [...text.matchAll(STRAY)].find(([, char]) => char);
    const place = stray && { text: text.replace(/[\r\n]/g, " "), index: stray.index };
    return { summary: "Invalid hex", mistakes: [{ reason: error.message, ...place }] };
  }
  if (given) return answerBytes(given, bytes);
  const { kind } = guessKind(bytes);
  if (misfit(kind, bytes)) {
    const isCutDump = DUMP_ROW.test(text) && dissect("packet", bytes).error?.code === "TRUNCATED";
    return isCutDump ? answerBytes("packet", bytes) : answerMisfit(bytes);
  }
  const guess =
    "a header does not identify its own kind, so this is a guess; use “Read as” to change it";
  const drawn = answerBytes(kind, bytes);
  return kind === "packet" ? drawn : { ...drawn, notes: [guess, ...asAddress(bytes)] };
}
