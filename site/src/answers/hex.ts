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

/** Hex has at least four bytes. With colons it has more groups than an address could. */
export function isHex(text: string): boolean {
  if (DUMP_ROW.test(text) || C_BYTES.test(text)) return true;
  const bare = text.replace(/#.*|["']/g, "").trim();
  if (parseEndpoint(bare) || /[^\s\da-fx\\:,-]|::/i.test(bare)) return false;
  // Decimal numbers that are no whole bytes, as in "192 168 1 1", are not joined into some.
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

/** Why the bytes are not taken for this kind, or nothing if they fit it. */
function misfit(kind: DissectKind, bytes: Uint8Array): string | undefined {
  const { fields, error } = dissect(kind, bytes);
  if (kind === "packet") {
    const start = fields.find(({ starts }) => starts === "IPv6")?.offset;
    if (start === undefined) return error?.message;
    if (start > 0 || guessKind(bytes).isSure || hasUsualAddresses(bytes)) return undefined;
    return error?.message ?? "neither its length nor its addresses fit";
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
    summary: `${counted(bytes.length, "byte")} of hex that fit no header or packet`,
    notes: [
      ...asAddress(bytes),
      "pick a reading to draw the bytes as that, up to the first damage",
      ...kinds.map(
        (kind) => `${TITLES[kind]}: ${misfit(kind, bytes) ?? "the bytes would be an unusual one"}`,
      ),
    ],
    offers,
  };
}

function answerBytes(kind: DissectKind, bytes: Uint8Array): Answer {
  const { fields, error } = dissect(kind, bytes);
  const start = fields.find(({ starts }) => starts === "IPv6")?.offset;
  const end = fields.find(({ starts }) => starts === "Trailer")?.offset ?? bytes.length;
  const rest = bytes.length - end;
  return {
    summary:
      error && fields.length === 0
        ? `Not ${TITLES[kind].replace(/^A/, "a")}`
        : `${TITLES[kind]} of ${counted(end - (start ?? 0), "byte")}${error ? ", damaged" : ""}`,
    mistakes: error && [damageOf(error)],
    notes:
      rest > 0 ? [`the input goes on for ${counted(rest, "byte")} after the packet`] : undefined,
    fields,
    code: codeOf(kind, bytes.subarray(start)),
  };
}

/** Draws hex as the `given` kind; or else as the kind that it fits, if there is one. */
export function answerHex(text: string, given?: DissectKind): Answer {
  let bytes: Uint8Array;
  try {
    bytes = parseHexDump(text);
  } catch (error) {
    if (!isInetError(error)) throw error;
    return { summary: "Hex that cannot be read", mistakes: [{ reason: error.message }] };
  }
  if (given) return answerBytes(given, bytes);
  const { kind } = guessKind(bytes);
  if (misfit(kind, bytes)) return answerMisfit(bytes);
  const guess =
    "a header does not say what kind it is, so this is a guess that “Read as” can change";
  const drawn = answerBytes(kind, bytes);
  return kind === "packet" ? drawn : { ...drawn, notes: [guess, ...asAddress(bytes)] };
}
