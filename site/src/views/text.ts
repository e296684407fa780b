// The views of addresses, lists, mistakes and code.
import type { ExplainedRow } from "@inet/inspect";
import type { Bits, Mistake } from "../answers/types.js";
import { counted, escapeControls } from "../words.js";
import { element } from "./element.js";

const MAX_MISTAKES = 20;
const MAX_PREFIXES = 5000;

/** How many characters are shown on each side of a mistake. */
const CONTEXT = 60;

function more(count: number, noun: string, plural?: string): HTMLElement[] {
  return count > 0
    ? [element("p", "note", `And ${counted(count, `more ${noun}`, plural && `more ${plural}`)}.`)]
    : [];
}

function sentenceOf(text: string): string {
  return escapeControls(`${text[0].toUpperCase()}${text.slice(1)}.`);
}

export function viewNotes(notes: string[]): HTMLElement[] {
  return notes.map((note) => element("p", "note", sentenceOf(note)));
}

function viewMistake({ reason, text, index = 0 }: Mistake): HTMLElement {
  const sentence = element("p", "", sentenceOf(reason));
  if (text === undefined) return element("div", "mistake", sentence);
  const [place = ""] = text.slice(index, index + 2);
  const after = index + place.length;
  const sample = element(
    "samp",
    "",
    escapeControls(text.slice(Math.max(0, index - CONTEXT), index)),
    element("mark", "", escapeControls(place) || " "),
    escapeControls(text.slice(after, after + CONTEXT)),
  );
  return element("div", "mistake", sample, sentence);
}

export function viewMistakes(mistakes: Mistake[]): HTMLElement[] {
  return [
    ...mistakes.slice(0, MAX_MISTAKES).map(viewMistake),
    ...more(mistakes.length - MAX_MISTAKES, "mistake"),
  ];
}

export function viewBits({ address, prefix, caption }: Bits): HTMLElement {
  const width = address.length === 4 ? 8 : 16;
  const groups = Array.from({ length: (8 * address.length) / width }, (_, group) => {
    const value = width === 8 ? address[group] : (address[2 * group] << 8) | address[2 * group + 1];
    const bits = [...value.toString(2).padStart(width, "0")].map((digit, i) =>
      element("span", group * width + i < prefix ? "network" : "", digit),
    );
    return element(
      "div",
      "group",
      element("b", "", value.toString(width === 8 ? 10 : 16)),
      element("div", "", ...bits),
    );
  });
  return element(
    "figure",
    `bits of-${width}`,
    element("div", "", ...groups),
    element("figcaption", "note", caption),
  );
}

export function viewRows(rows: ExplainedRow[]): HTMLElement {
  const cells = rows.flatMap(({ label, value, nested }) => [
    element("dt", nested ? "inner" : "", label),
    element("dd", "", String(value)),
  ]);
  return element("dl", "rows", ...cells);
}

export function viewPrefixes(prefixes: string[]): HTMLElement[] {
  const items = prefixes.slice(0, MAX_PREFIXES).map((prefix) => element("li", "", prefix));
  return [
    element("ul", "prefixes", ...items),
    ...more(prefixes.length - MAX_PREFIXES, "prefix", "prefixes"),
  ];
}

/** Colours strings, comments and keywords. */
export function viewCode(code: string): (Node | string)[] {
  const classOf = (token: string): string =>
    token[0] === '"' ? "string" : token[0] === "/" ? "comment" : "keyword";
  return code
    .split(/("[^"\\]*(?:\\.[^"\\]*)*"|\/\/ .*|\b(?:import|from|const)\b)/)
    .map((token, i) => (i % 2 ? element("span", classOf(token), escapeControls(token)) : token));
}
