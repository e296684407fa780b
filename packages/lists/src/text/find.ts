// The one answer to "is this an address?", and to "was it meant as one?".
import { findAddresses } from "@inet/bulk";
import { inet_aton } from "@inet/v4-legacy";
import { refang } from "../entry/grammar.js";

/**
 * A piece of text: an address; four numbers or stars that are none, such as `192.168.001.010`; or
 * something else that is nearly an address or a prefix.
 */
export type Span = { start: number; end: number; kind: "address" | "quad" | "near" };

const QUAD =
  /(?:(?<![a-z\d]|\d\.)|(?<=\\[nrt]))\d{1,3}(?:\.(?:\d{1,3}|\*)){3}(?![a-z\d*]|\.[\d*])/gi;
/** A prefix with too few numbers, a quad with a slip in a part, or damaged IPv6. */
const NEAR =
  /(?<![\w./:-])(?:\d{1,3}(?:\.\d{1,3}){1,2}\/(?:[89]|[12]\d)(?![\w/])|\d{1,3}(?:\.\d{1,3})?\.\*(?:\.\*)?(?!\.\*)|\d{1,3}(?:\.\d{1,3}){2}\.(?:\d{0,2}[a-z]\b)|[23f][\da-f]{3}(?:(?::\w{0,5}){0,8}::|(?::\w{1,5}){4})[\w:]{0,40})/gi;
/** Other notations: Apache's partial addresses, ranges within a part, and escaped dots or colons. */
const FOREIGN =
  /(?<=(?:allow|deny) from |require (?:not )?ip )\d[\d.]{1,11}|(?<![\w./:-])(?:(?:10|127)\/8(?![\w/])|\d{1,3}\.\d{1,3}\.(?:\d{1,3}-\d{1,3}\.[\d*]|\d{1,3}\.\[\d)|\d{1,3}(?:(?:\\{1,2}\.|\(\.\))\d{1,3}){3}|[23f][\da-f]{3}(?:(?::[\da-f]{1,4}){1,6}:\*|(?:%3a[\da-f]{0,4}){3}))/gi;
const DATE =
  /^(?:(?:19|20)\d\d[./-]\d\d?(?:[./-]\d\d?)?|\d\d?[./-]\d\d?[./-](?:19|20)\d\d)(?!\d|\.\d)/;

function findWhole(text: string): Span[] {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = Math.min(text.charCodeAt(i), 0xff);
  const { count, start, end } = findAddresses(bytes);
  return Array.from({ length: count }, (_, i) => ({
    start: start[i],
    end: end[i],
    kind: "address",
  }));
}

/** Adds the matches of a pattern that touch none of the spans, which are in order. */
function addMatches(spans: Span[], text: string, pattern: RegExp, kind: Span["kind"]): Span[] {
  const added: Span[] = [];
  let i = 0;
  for (const { 0: match, index: start } of text.matchAll(pattern)) {
    while (i < spans.length && spans[i].end <= start) i++;
    const end = start + match.length;
    if (!(spans[i]?.start < end)) added.push({ start, end, kind });
  }
  return added.length > 0 ? spans.concat(added).sort((a, b) => a.start - b.start) : spans;
}

/** All that is an address in the text, or nearly one, in order. A bare `::` is none, but `::/0` is. */
export function findSpans(text: string): Span[] {
  const whole = addMatches(findWhole(text), text, /(?<![\w:.])::(?=\\?\/\d)/g, "address");
  const quads = addMatches(whole, text, QUAD, "quad");
  return addMatches(addMatches(quads, text, NEAR, "near"), text, FOREIGN, "near");
}

/** Whether text that is about to be passed over has an address, whatever the values of its numbers. */
export function holdsAddress(text: string): boolean {
  const plain = refang(text);
  return /[\d*]\.[\d*]|:/.test(plain) && findSpans(plain).some(({ kind }) => kind !== "near");
}

/** Whether the first of a line's fields looks like an address with a slip in it. */
export function looksMistyped([first = "", ...others]: string[]): boolean {
  const text = refang(first);
  if (DATE.test(text) || /^v\d+(?:\.\d+){1,2}$/i.test(text)) return false;
  const dotted = text.split(/[./-]/);
  const numbers = dotted.filter((part) => /^(?:\d+|\*)$/.test(part)).length;
  if (/[./]/.test(text) && numbers >= 2 && 2 * numbers >= dotted.length) return true;
  if (/^\[?[\da-f]{0,5}:\w*:/i.test(text)) return !/^\d\d?:\d\d:\d\d(?![:\w])/.test(text);
  // A comma for a dot; or a number alone on its line, which is an address in the old notation.
  const line = [text, ...others].join(".");
  return (
    /^\d{1,3}(?:\.\d{1,3}){3}(?:\/\d+)?$/.test(line) ||
    (inet_aton(text) === 1 && !/^(?:19|20)\d\d$|^\d{1,3}$/.test(text))
  );
}
