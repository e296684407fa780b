import type { Job } from "../job.js";
import { type Advice, advise } from "../wording.js";

/** Why text was refused, and the place in it. */
export type Refusal = { reason: string; index: number };

/** A strict line holds an address or a prefix, an argument may also hold a range, and a file any form. */
export type Strictness = "file" | "argument" | "strict";

/** What the entries of one kind of list look like. Those with numbers in them have a `show`. */
export type Grammar<Value extends object> = {
  noun: "address" | "prefix" | "name";
  read(text: string, legacy: boolean, strictness: Strictness): Value | Refusal;
  show?(value: Value): string;
};

export function refusal(reason: string, index = 0): Refusal {
  return { reason, index };
}

export function isRefusal(result: object): result is Refusal {
  return "reason" in result;
}

/** Reads `192.0.2[.]1` as `192.0.2.1`, but keeps `[::]`. Reports "defang" an address to break links. */
export function refang(text: string): string {
  return /\[[.:]/.test(text) ? text.replace(/(?<!\[)\[([.:])\]/g, "$1") : text;
}

/** Drops the leading zeros of each number in a dotted quad, and of a prefix length. */
export function unpad(text: string): string {
  const numbers = /(?<![\w.])\d+(?:\.(?:\d+|\*)){1,3}|\/\d+$/g;
  return text.replace(numbers, (match) => match.replace(/\b0+(?=\d)/g, ""));
}

/** Returns where the character at `index` of `cleaned` stood in `written`, before others were dropped. */
function indexAsWritten(written: string, cleaned: string, index: number): number {
  let at = -1;
  for (let i = 0; i <= index; i++) at = written.indexOf(cleaned[i], at + 1);
  return index < cleaned.length ? at : written.length;
}

/** A refusal says what other options would read: `010.0.0.1` is 10.0.0.1 to a person and 8.0.0.1 to libc. */
export function readSpelled(job: Job, written: string, strictness: Strictness): object | Refusal {
  const [{ read, show }, options] = [job.grammar, job.options];
  const refanged = strictness === "file" ? refang(written) : written;
  const text = show && options.decimal ? unpad(refanged) : refanged;
  const result = read(text, Boolean(options.legacy), strictness);
  if (!isRefusal(result)) return result;
  const offers = (["decimal", "legacy"] as const).flatMap((option): Advice[] => {
    const other = read(option === "decimal" ? unpad(text) : text, option === "legacy", strictness);
    if (!show || options.decimal || isRefusal(other)) return [];
    return [[option, `to read it as ${show(other)}`]];
  });
  const index = indexAsWritten(written, text, result.index);
  return refusal(result.reason + advise(options, ...offers), index);
}
