import { type Advice, advise } from "../advice.js";
import type { ReaderOptions } from "../types.js";

/** Why text was refused, and the place in it. */
export type Refusal = { reason: string; index: number };

/**
 * Which forms count. A strict line holds an address or a prefix, and an argument may also hold a
 * range. A file may hold every form.
 */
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

/** Reads `192.0.2[.]1` as `192.0.2.1`. Reports "defang" an address so, to keep it from becoming a link. */
export function refang(text: string): string {
  // The `[::]` of an endpoint stays as it is, and no endpoint has a `[:]`.
  return text.includes("[") ? text.replace(/(?<!\[)\[([.:])\]/g, "$1") : text;
}

/** Drops the leading zeros of each number in a dotted quad, and of a prefix length. */
export function unpad(text: string): string {
  return text.replace(/(?<![\w.])\d+(?:\.(?:\d+|\*)){1,3}|\/\d+$/g, (numbers) =>
    numbers.replace(/\b0+(?=\d)/g, ""),
  );
}

/** Returns where the character at `index` of `cleaned` stood in `written`, before others were dropped. */
export function indexAsWritten(written: string, cleaned: string, index: number): number {
  if (index >= cleaned.length) return written.length;
  let at = -1;
  for (let i = 0; i <= index; i++) at = written.indexOf(cleaned[i], at + 1);
  return at;
}

/**
 * Reads text as the spelling allows. A refusal also says what the other spellings would make of the
 * text, since `010.0.0.1` is 10.0.0.1 to a person and 8.0.0.1 to libc.
 */
export function readSpelled<Value extends object>(
  written: string,
  strictness: Strictness,
  spelling: ReaderOptions,
  read: (text: string, legacy: boolean) => Value | Refusal,
  show: (value: Value) => string,
): Value | Refusal {
  const refanged = strictness === "file" ? refang(written) : written;
  const text = spelling.decimal ? unpad(refanged) : refanged;
  const result = read(text, Boolean(spelling.legacy));
  if (!isRefusal(result)) return result;
  const index = indexAsWritten(written, text, result.index);
  if (spelling.decimal) return { ...result, index };
  const others = { decimal: read(unpad(text), false), legacy: read(text, true) };
  const offers = (["decimal", "legacy"] as const).flatMap((option): Advice[] => {
    const other = others[option];
    return isRefusal(other) ? [] : [[option, `reads it as ${show(other)}`]];
  });
  return { reason: result.reason + advise(spelling, ...offers), index };
}
