// The only place that decides whether text is an address, or was meant to be one.
import { type Addresses, findAddresses } from "@inet/bulk";
import { inet_aton } from "@inet/v4-legacy";
import { refang } from "../entry/grammar.js";

/**
 * A piece of text. An `address` has its `index` in the result of `findAddresses`. A `quad` is four
 * numbers or stars that are not a valid address, such as `192.168.001.010`. `near` is anything else
 * that resembles one.
 */
export type Span = { start: number; end: number; kind: "address" | "quad" | "near"; index: number };

const QUAD = /\d{1,3}(?:\.(?:\d{1,3}|\*)){3}(?![a-z\d*]|\.[\d*])/;
/** Too few numbers before a length or star, a letter or range in a part, escaped dots, malformed IPv6. */
const NEAR = [
  /\d{1,3}(?:(?:\.\d{1,3}){1,2}\/(?:[89]|[12]\d)(?![\w/])|(?:\.\d{1,3})?(?:\.\*){1,2}(?!\.\*))/,
  /\d{1,3}(?:\.\d{1,3}){2}(?:\.\d{0,2}[a-z]\b|-\d{1,3}\.[0*](?!\d)|\.\[\d)/,
  /\d{1,3}(?:(?:\\{1,2}\.|\(\.\))\d{1,3}){3}/,
  /[23f][\da-f]{3}(?:(?::\w{0,5}){0,8}:[:*]|(?::\w{1,5}){4}|(?:%3a\w{0,4}){3})[\w:]{0,40}/,
];
/** The simple lookbehind comes first, which halves the time. `::` counts only before a length. */
const ODD = /* @__PURE__ */ new RegExp(
  String.raw`(?<!\d)(?<!(?<!\\)[a-z]|\d\.)(?:(${QUAD.source})|(?<![\w./:-])(?:(::)(?=\\?/\d)|${NEAR.map(({ source }) => source).join("|")}))`,
  "gi",
);

/** A date, a time of day or a version, at the start of the text. */
export const DATE: RegExp =
  /^(?:(?:(?:19|20)\d\d[./-]\d\d?(?:[./-]\d\d?)?|\d\d?[./-]\d\d?[./-](?:19|20)\d\d)(?!\d|\.\d)|\d\d?(?::\d\d:\d\d| [a-z]{3,9} \d{4})(?![:\w])|v\d+\.\d+(?:\.\d+)?(?![\d.]))/i;
/** Three or more numbers with dots between them, and at most one other character. */
export const DOTTED: RegExp = /^(?!.{64})(?=(?:.*\.){2})(?=(?:.*\d){2})[\d./:*-]*.?[\d./:*-]*$/;
/** IPv6 with a typo, or four short parts that start with a digit of any script. */
const DAMAGED =
  /^\[?(?:[\da-f]{0,5}.?[\da-f]{0,4}:\w*:|[23f][\da-f]{3}\S?:\S)|^\p{N}(?:[^.。]{0,3}[.。]){3}/iu;
const SPLIT = /^\d{1,3}(?:\.\.?[\d*]{1,3}){3}(?:$|[/:-])|[\da-f]{4}(?::[\da-f]{1,4}){4}/i;

/** Encodes one byte per character, so that string and byte offsets match. */
export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = Math.min(text.charCodeAt(i), 0xff);
  return bytes;
}

/** The addresses that were `found` in the text, and everything that resembles one, in order. */
export function findSpans(text: string, { count, start, end }: Addresses): Span[] {
  const spans: Span[] = [];
  let i = 0;
  const addUpTo = (limit: number): void => {
    for (; i < count && start[i] < limit; i++)
      spans.push({ start: start[i], end: end[i], kind: "address", index: i });
  };
  // Most matches are addresses, which `test` skips without creating an object.
  for (let from = 0; ODD.test(text); from = ODD.lastIndex) {
    addUpTo(ODD.lastIndex);
    const taken = spans.at(-1)?.end ?? 0;
    if (taken >= ODD.lastIndex) continue;
    ODD.lastIndex = from;
    const { 1: quad, 2: zero, index } = ODD.exec(text) as RegExpExecArray;
    const kind = quad ? "quad" : zero ? "address" : "near";
    if (index >= taken) spans.push({ start: index, end: ODD.lastIndex, kind, index: -1 });
  }
  addUpTo(text.length);
  return spans;
}

/** Whether text that is about to be skipped contains an address, even one with out-of-range numbers. */
export function containsAddress(text: string): boolean {
  const plain = refang(text);
  if (!/[\d*]\.[\d*]+\.|:/.test(plain)) return false;
  return findSpans(plain, findAddresses(bytesOf(plain))).some(({ kind }) => kind !== "near");
}

/** Whether the first of a line's fields looks like an address with a typo in it. */
export function looksMistyped([first = "", ...others]: string[]): boolean {
  const text = refang(first);
  if (DATE.test(text)) return false;
  const dotted = text.split(/[./-]/);
  const numbers = dotted.filter((part) => /^(?:\d+|\*)$/.test(part)).length;
  if (/[./]/.test(text) && numbers >= 2 && 2 * numbers >= dotted.length) return true;
  if (DOTTED.test(text) || DAMAGED.test(text)) return true;
  // A separator inside an address; or a number, which is an address in legacy notation.
  const isSplit = SPLIT.test([text, ...others].join("."));
  return isSplit || (inet_aton(text) === 1 && !/^(?:19|20)\d\d$|^\d{1,3}$/.test(text));
}
