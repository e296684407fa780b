// Building blocks for messages: quoted text, counts, and suggestions of options that would accept a
// line.
import type { ReaderOptions } from "./types.js";

type Option = Parameters<NonNullable<ReaderOptions["spell"]>>[0];

/** An option, what to use it for, and its value if it takes one. */
export type Advice = [option: Option, purpose: string, value?: string];

export const EXTRACT: Advice = ["extract", "to read every address in free text"];
export const ADDRESSES: Advice = ["addresses", "to read only the addresses"];
export const FIRST_COLUMN: Advice = ["column", "to read only the first field", "1"];
export const MASK_COLUMNS: Advice = ["column", "to read an address and its length or mask", "N/M"];

/**
 * Escapes the control characters that `JSON.stringify` leaves, so that a list cannot control the
 * terminal.
 */
export function printable(text: string): string {
  const escaped = (char: string): string =>
    `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[\p{Cc}\u2028-\u202e]/gu, escaped);
}

export function quote(text: string): string {
  return printable(JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}...` : text));
}

export function counted(count: number, noun: string): string {
  const plural = `${noun.replace(/y$/, "ie").replace(/s$/, "se")}s`;
  return `${`${count}`.replace(/\B(?=(?:\d{3})+$)/g, ",")} ${count === 1 ? noun : plural}`;
}

function spellAsCode(option: Option, value?: string): string {
  if (option === "addresses") return "findAddresses from @inet/bulk";
  return `{ ${option}: ${value === undefined ? true : JSON.stringify(value)} }`;
}

function applies(options: ReaderOptions, [option, , value]: Advice): boolean {
  const { strict, column, extract } = options;
  if (option === "column") return !strict && String(column) !== value;
  if (option === "extract") return !extract && !strict && column === undefined;
  return option === "addresses" || !options[option];
}

/** Returns a message suffix that suggests options, leaving out any that are already set or do not apply. */
export function advise(options: ReaderOptions, ...offers: Advice[]): string {
  const spell = options.spell ?? spellAsCode;
  return offers.reduce((text, offer) => {
    const spelled = applies(options, offer) && spell(offer[0], offer[2]);
    return spelled ? `${text}; use ${spelled} ${offer[1]}` : text;
  }, "");
}
