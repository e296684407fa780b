import { type Advice, advise } from "../advice.js";
import type { ReaderOptions } from "../types.js";

/** Why text was refused, and the place in it. */
export type Refusal = { reason: string; index: number };

/** Which forms count. A file has all, an argument also a range, and a strict line only the plain ones. */
export type Strictness = "file" | "argument" | "strict";

/** What the entries of one kind of list look like. */
export type Grammar<Value extends object> = {
  /** What an entry is, for messages. */
  noun: "address" | "prefix" | "name";
  read(text: string, strictness: Strictness): Value | Refusal;
  /** Whether a line above the first entry is a title, although its first field would do as an entry. */
  isTitle?(fields: string[]): boolean;
};

export function isRefusal(result: object): result is Refusal {
  return "reason" in result;
}

/** Undoes the brackets with which reports keep an address from becoming a link. */
export function refang(text: string): string {
  return text.includes("[") ? text.replace(/(?<!\[)\[([.:])\]/g, "$1") : text;
}

/** Drops the leading zeros of each number in a dotted quad, and of a prefix length. */
export function unpad(text: string): string {
  return text.replace(/(?<![\w.])\d+(?:\.(?:\d+|\*)){1,3}|\/\d+$/g, (numbers) =>
    numbers.replace(/\b0+(?=\d)/g, ""),
  );
}

/**
 * Reads text as the spelling allows. A refusal also says what the other spellings would make of the
 * text, since `010.0.0.1` is 10.0.0.1 to a person and 8.0.0.1 to libc.
 */
export function readSpelled<Value extends object>(
  text: string,
  spelling: ReaderOptions,
  read: (text: string, legacy: boolean) => Value | Refusal,
  show: (value: Value) => string,
): Value | Refusal {
  const result = read(spelling.decimal ? unpad(text) : text, Boolean(spelling.legacy));
  if (!isRefusal(result) || spelling.decimal) return result;
  const others = { decimal: read(unpad(text), false), legacy: read(text, true) };
  const offers = (["decimal", "legacy"] as const).flatMap((option): Advice[] => {
    const other = others[option];
    return isRefusal(other) ? [] : [[option, `reads it as ${show(other)}`]];
  });
  return { ...result, reason: result.reason + advise(spelling, ...offers) };
}
