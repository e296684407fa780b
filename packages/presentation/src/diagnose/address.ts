// A second walk of the grammar, so that the fast parser carries no messages. A property test checks
// that the two agree.

import { describeValue } from "../argument.js";

/** A `?` stands for the part of the text that is at fault. */
const MESSAGES = {
  NOT_A_STRING: "expected a string, got ?",
  EMPTY: "the text is empty",
  WHITE_SPACE: "whitespace is not part of an address; remove it",
  BAD_CHARACTER: "unexpected character ?; an IP address looks like 192.0.2.1 or 2001:db8::1",
  BRACKET: "brackets are not part of an address; remove them",
  PORT: "a port is not part of an address; remove it",
  PREFIX: "a prefix length is not part of an address; remove it",
  ZONE: "a zone is not part of an address; remove it",
  EMPTY_PART: "a number is missing; an IPv4 address has four, separated by dots",
  LEADING_ZERO: "? has a leading zero, which some programs read as octal",
  PART_TOO_LARGE: "? is above 255, the largest number in an IPv4 address",
  TOO_FEW_PARTS: "an IPv4 address has four numbers, but this has only ?",
  TOO_MANY_PARTS: "an IPv4 address ends after its fourth number",
  GROUP_TOO_LONG: "the group ? has more than four hex digits",
  STRAY_COLON: "a single colon needs a group on each side",
  SECOND_GAP: '"::" may appear only once; write out the other zeros',
  TOO_FEW_GROUPS: 'an IPv6 address has eight groups or a "::", but this has only ?',
  TOO_MANY_GROUPS: 'an IPv6 address has eight groups, or at most seven with a "::"',
  QUAD_NOT_LAST: "the dotted part must end the address, with no group or port after it",
};

/**
 * Why text is not a valid IP address: a stable `code`, a human-readable `message`, and the `index`
 * of the error.
 */
export type Diagnosis = { code: keyof typeof MESSAGES; message: string; index: number };

/** No address is this long, so the first fault always lies before it. */
const HORIZON = 64;

function fault(code: Diagnosis["code"], index: number, found: string | number = ""): Diagnosis {
  return { code, message: MESSAGES[code].replace("?", () => `${found}`), index };
}

/** Names a character. One outside ASCII may be invisible or look like another, so it gets its number. */
function nameCharacter(code: number): string {
  const char = String.fromCodePoint(code);
  if (code > 0x20 && code < 0x7f) return describeValue(char);
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  return /[\p{L}\p{N}\p{P}\p{S}]/u.test(char) ? `"${char}" (${number})` : number;
}

function unexpected(text: string, index: number): Diagnosis {
  const char = text[index];
  if (/\s/.test(char)) return fault("WHITE_SPACE", index);
  if (char === "[" || char === "]") return fault("BRACKET", index);
  if (char === "%" && index > 0) return fault("ZONE", index);
  if (char === "/" && index > 0) return fault("PREFIX", index);
  return fault("BAD_CHARACTER", index, nameCharacter(text.codePointAt(index) as number));
}

/** The run of characters from `index` up to the first that matches `stop`. */
function runAt(text: string, index: number, stop: RegExp): string {
  return text.slice(index).split(stop, 1)[0];
}

function diagnoseQuad(text: string, start: number): Diagnosis | null {
  let index = start;
  for (let part = 1; ; part++) {
    const digits = runAt(text, index, /\D/);
    if (!digits) {
      const missing = index === text.length || text[index] === ".";
      return missing ? fault("EMPTY_PART", index) : unexpected(text, index);
    }
    if (/^0./.test(digits)) return fault("LEADING_ZERO", index, digits);
    if (Number(digits) > 255) return fault("PART_TOO_LARGE", index, digits);
    index += digits.length;
    if (index === text.length) return part < 4 ? fault("TOO_FEW_PARTS", index, part) : null;
    if (text[index] === ":") {
      if (part < 4) return fault("TOO_FEW_PARTS", index, part);
      return fault(start === 0 ? "PORT" : "QUAD_NOT_LAST", index);
    }
    if (text[index] !== ".") return unexpected(text, index);
    if (part === 4) return fault("TOO_MANY_PARTS", index);
    index++;
  }
}

function diagnoseGroups(text: string): Diagnosis | null {
  let hasGap = text.startsWith("::");
  let index = hasGap ? 2 : 0;
  // `::` counts as one group, the least that it stands for.
  let count = hasGap ? 1 : 0;
  while (index < text.length) {
    const digits = runAt(text, index, /[^\da-fA-F]/);
    if (!digits) return text[index] === ":" ? fault("STRAY_COLON", index) : unexpected(text, index);
    const isQuad = text[index + digits.length] === ".";
    count += isQuad ? 2 : 1;
    if (count > 8) return fault("TOO_MANY_GROUPS", index);
    if (isQuad) {
      const inQuad = diagnoseQuad(text, index);
      if (!inQuad) break;
      const message = `a dot follows the group ${digits}; groups are separated by colons`;
      return /\D/.test(digits) ? { ...inQuad, message } : inQuad;
    }
    if (digits.length > 4) return fault("GROUP_TOO_LONG", index, digits);
    index += digits.length;
    if (text.startsWith("::", index)) {
      if (hasGap) return fault("SECOND_GAP", index);
      if (++count > 8) return fault("TOO_MANY_GROUPS", index);
      hasGap = true;
      index += 2;
    } else if (text[index] === ":") {
      if (++index === text.length) return fault("STRAY_COLON", index - 1);
    }
  }
  return hasGap || count === 8 ? null : fault("TOO_FEW_GROUPS", text.length, count);
}

/**
 * Explains why `parseIP` rejects `text`, or returns `null` if it accepts it. `index` is the first
 * error from the left; it equals the length when something is missing at the end.
 *
 * @example
 * ```ts
 * import { diagnoseIP } from "@inet/presentation";
 *
 * diagnoseIP("192.168.010.1")?.code; // => "LEADING_ZERO"
 * diagnoseIP("192.168.010.1")?.index; // => 8
 * ```
 */
export function diagnoseIP(text: string): Diagnosis | null {
  if (typeof text !== "string") return fault("NOT_A_STRING", 0, describeValue(text));
  if (text === "") return fault("EMPTY", 0);
  const head = text.slice(0, HORIZON);
  if (/^[^.]*:/.test(head)) return diagnoseGroups(head);
  const diagnosis = diagnoseQuad(head, 0);
  // Without a dot or a colon, there is no way to tell which family was meant.
  if (!diagnosis || !/^[\da-f]+$/i.test(head)) return diagnosis;
  return {
    ...diagnosis,
    message: `"${head}" has no dots or colons; an IP address looks like 192.0.2.1 or 2001:db8::1`,
  };
}
