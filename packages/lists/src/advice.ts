import type { ReaderOptions } from "./types.js";

type Option = Parameters<NonNullable<ReaderOptions["spell"]>>[0];

/** An option, what it would do, and its value if it takes one. */
export type Advice = [option: Option, effect: string, value?: string];

export const EXTRACT: Advice = ["extract", "reads every address in any text"];
export const ADDRESSES: Advice = ["addresses", "reads the addresses alone"];
export const MASK_COLUMNS: Advice = [
  "column",
  "reads fields N and M as an address and its mask",
  "N/M",
];

function asProgramsWriteIt(option: Option, value?: string): string {
  if (option === "addresses") return "findAddresses of @inet/bulk";
  return `{ ${option}: ${value === undefined ? true : JSON.stringify(value)} }`;
}

function applies(options: ReaderOptions, [option, , value]: Advice): boolean {
  if (option === "column") return !options.strict && String(options.column) !== value;
  if (option === "extract")
    return !options.extract && !options.strict && options.column === undefined;
  return option === "addresses" || !options[option];
}

/** The end of a message that offers options, less those that were given or do not apply. */
export function advise(options: ReaderOptions, ...offers: Advice[]): string {
  const spell = options.spell ?? asProgramsWriteIt;
  return offers
    .map((offer) => {
      const spelled = applies(options, offer) && spell(offer[0], offer[2]);
      return spelled ? `; ${spelled} ${offer[1]}` : "";
    })
    .join("");
}
