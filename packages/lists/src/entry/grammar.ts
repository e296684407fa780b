import type { Job } from "../job.js";
import { type Advice, advise } from "../wording.js";

/**
 * Why the text was rejected, and where. `isImplausible` is set if the only problem is host bits with a
 * very short prefix length.
 */
export type Refusal = { reason: string; index: number; isImplausible?: boolean };

/**
 * `strict` accepts an address or a prefix, `argument` also accepts a range, and `file` accepts every
 * form.
 */
export type Strictness = "file" | "argument" | "strict";

/** The entry syntax for one kind of list. Grammars with numeric entries also have `show`. */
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

/**
 * Converts `192.0.2[.]1` to `192.0.2.1`, but keeps `[::]`. Security reports "defang" addresses to break
 * links.
 */
export function refang(text: string): string {
  return /\[[.:]/.test(text) ? text.replace(/(?<!\[)\[([.:])\]/g, "$1") : text;
}

/** Strips leading zeros from each number in a dotted quad, and from a prefix length. */
export function unpad(text: string): string {
  const numbers = /(?<![\w.])\d+(?:\.(?:\d+|\*)){1,3}|\/\d+$/g;
  return text.replace(numbers, (match) => match.replace(/\b0+(?=\d)/g, ""));
}

/** Maps an index in `cleaned` back to `written`, the text before any characters were removed. */
function indexAsWritten(written: string, cleaned: string, index: number): number {
  let at = -1;
  for (let i = 0; i <= index; i++) at = written.indexOf(cleaned[i], at + 1);
  return index < cleaned.length ? at : written.length;
}

/**
 * Parses an entry. On failure, the reason suggests options that would accept it: `010.0.0.1` is
 * 10.0.0.1 to a person and 8.0.0.1 to libc.
 */
export function readSpelled(job: Job, written: string, strictness: Strictness): object | Refusal {
  const [{ read, show }, options] = [job.grammar, job.options];
  const refanged = strictness === "file" ? refang(written) : written;
  const text = show && options.decimal ? unpad(refanged) : refanged;
  const result = read(text, Boolean(options.legacy), strictness);
  if (!isRefusal(result)) return result;
  const offers = (["decimal", "legacy"] as const).flatMap((option): Advice[] => {
    const other = read(option === "decimal" ? unpad(text) : text, option === "legacy", strictness);
    if (!show || options.decimal || isRefusal(other)) return [];
    // A small integer is an ID or an AS number. As an address, it would be in 0.0.0.0/8.
    if (/^\d+$/.test(text) && Number(text) < 2 ** 24) return [];
    return [[option, `to read it as ${show(other)}`]];
  });
  const index = indexAsWritten(written, text, result.index);
  const advice = advise(options, ...offers);
  // If an option would fix the entry, the problem is its notation and not its prefix length.
  return advice ? refusal(result.reason + advice, index) : { ...result, index };
}
