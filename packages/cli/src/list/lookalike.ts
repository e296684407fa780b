// What is passed over in a list must not be an address, nor an attempt at one.
import { findAddresses } from "@inet/bulk";
import { inet_aton } from "@inet/v4-legacy";
import { refang } from "../entry/grammar.js";

/** Four short numbers or stars, whatever their values and their padding. */
const QUAD = /(?<![a-z\d]|\d\.)\d{1,3}(?:\.(?:\d{1,3}|\*)){3}(?![a-z\d]|\.\d)/i;
const DATE =
  /^(?:(?:19|20)\d\d[./-]\d\d?(?:[./-]\d\d?)?|\d\d?[./-]\d\d?[./-](?:19|20)\d\d)(?!\d|\.\d)/;

export function holdsAddress(text: string): boolean {
  const plain = refang(text);
  return QUAD.test(plain) || (/:.*:/s.test(plain) && findAddresses(Buffer.from(plain)).count > 0);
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
