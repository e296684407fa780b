import type { ExplainedRow } from "@inet/inspect";
import type { Bits, Comparison } from "../answers/types.js";
import { escapeControls, sentenceOf } from "../words.js";
import { element } from "./element.js";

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
    element("dd", "", escapeControls(String(value))),
  ]);
  return element("dl", "rows", ...cells);
}

export function viewComparison({ text, verdicts }: Comparison): HTMLElement {
  const cards = verdicts.map(({ parser, role, address, refusal = "" }) =>
    element(
      "div",
      address ? "verdict" : "verdict refused",
      element("h4", "", parser),
      element("p", "note", role),
      element("output", "", address ?? "rejected"),
      address ? "" : element("p", "note", sentenceOf(refusal)),
    ),
  );
  return element(
    "section",
    "comparison",
    element("h3", "", "How three parsers read ", element("samp", "", escapeControls(text))),
    element("div", "", ...cards),
  );
}
